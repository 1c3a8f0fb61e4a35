//@ What a GLR parser keeps while it follows several stacks at once (Tomita, "Efficient Parsing for
//@ Natural Language", 1985). Stacks share their common bottom, and join when they become equal.
/* A conflict's action is YYNSTATES plus its place here. Each list has the first action, then the
   other reductions, and then 0. */
@{conflicts}

/* Each rule's %dprec, and a number for its %merge function; 0 for none. */
@{rule_choices}

/* A position is a place in the input: first one for each entry of the ordinary stack, and then one
   for each token shifted since the split. A leaf is what stands just before a position. */
typedef struct {
    int yykind, yynumber;
    /* Whether some action has been given the value, so that it is no longer ours to destroy. */
    int yytaken;
    YYSTYPE yyvalue;
//@ if locations
    YYLTYPE yyplace;
//@ end
} yyp_leaf_t;

typedef enum { YYP_UNSEEN, YYP_IN_HAND, YYP_RESOLVED } yyp_progress_t;

/* One entry of one or more stacks. Entries refer to each other by index, and -1 is none. */
typedef struct {
    int yystate, yyposition;
    int yybelow;
    /* The latest entry that a reduction put over this one, and the one before over yybelow. */
    int yyabove, yybeside;
    /* The latest way of deriving the symbol. A leaf has none. */
    int yyway;
    yyp_progress_t yyprogress;
    YYSTYPE yyvalue;
//@ if locations
    YYLTYPE yyplace;
//@ end
#if @{YY}DEBUG
    long yytokens_read;
#endif
} yyp_node_t;

/* A reduction whose action is put off until only one stack is left. */
typedef struct {
    int yyrule;
    /* The entry of the rule's last symbol. */
    int yylast;
    int yysaw_lookahead;
    int yyearlier;
} yyp_way_t;

/* A stack that has yet to act on the lookahead. */
typedef struct {
    /* Its place among the stacks, or -1 if it is new. */
    int yystack;
    int yytop;
    /* 0 until it is looked up. */
    int yyaction;
    int yysaw_lookahead, yytested;
} yyp_move_t;

typedef struct {
    int yytop;
    /* Where it shifts the lookahead to, or 0 if it does not. */
    int yyshift;
} yyp_stack_t;

/* An entry whose value is being worked out. */
typedef struct {
    int yynode;
    /* The way in hand, or -1; and how many of its symbols have their values. */
    int yyway, yydone;
    /* Whether other ways are to be merged in, and whether the entry holds a value so far. */
    int yymerges, yyholds;
} yyp_job_t;

typedef enum { YYP_SINGLE, YYP_SPLIT, YYP_RESOLVING } yyp_phase_t;

#define YYP_LIST(Type) struct { Type *yyat; int yycount, yyroom; }

typedef struct {
    yyp_phase_t yyphase;
    /* Every stack has failed, and the one being resolved is the last that did. */
    int yystuck;
    const yy_state_t *yybase;
    /* The lowest entry of the ordinary stack that has a node, and the first leaf's position. */
    int yyfloor, yyfirst_leaf;
    int yyposition;
    /* The entry, or the way, that the last call was about. */
    int yysubject;
    YYP_LIST (yyp_leaf_t) yyleaves;
    YYP_LIST (yyp_node_t) yynodes;
    YYP_LIST (yyp_way_t) yyways;
    YYP_LIST (yyp_move_t) yymoves;
    YYP_LIST (yyp_stack_t) yystacks;
    YYP_LIST (yyp_job_t) yyjobs;
    /* For each entry of the ordinary stack over the floor: whether an action already has it. */
    YYP_LIST (char) yyborrowed;
    yyp_leaf_t yylookahead;
#if @{YY}DEBUG
    /* How many tokens have been shifted, and how many had been at each entry of the stack. */
    long yytokens_read;
    YYP_LIST (long) yyread_at;
#endif
} yyp_forest_t;

/* A list's items with room for yywanted, or as they were if there is no such room. */
static void *yyp_enlarge (void *yyitems, int *yyroom, int yywanted, yyp_size_t yyitem_size)
{
    void *yyfresh;
    int yysize = 16;
    if (yywanted / 2 > YYMAXDEPTH || yywanted > 0x10000000)
        return yyitems;
    while (yysize < yywanted)
        yysize *= 2;
    yyfresh = YYMALLOC (YY_CAST (yyp_size_t, yysize) * yyitem_size);
    if (!yyfresh)
        return yyitems;
    if (yyitems) {
        memcpy (yyfresh, yyitems, YY_CAST (yyp_size_t, *yyroom) * yyitem_size);
        YYFREE (yyitems);
    }
    *yyroom = yysize;
    return yyfresh;
}

/* Whether a list has, or can be given, room for so many more items. */
#define YYP_ROOM(Type, List, More) \
    ((List).yycount + (More) <= (List).yyroom \
     || ((List).yyat = YY_CAST (Type *, yyp_enlarge ((List).yyat, &(List).yyroom, \
                                                     (List).yycount + (More), sizeof (Type))), \
         (List).yycount + (More) <= (List).yyroom))
#define YYP_ADD(List) (&(List).yyat[(List).yycount++])
#define YYP_LAST(List) (&(List).yyat[(List).yycount - 1])
#define YYP_FREE_LIST(List) do { if ((List).yyat) YYFREE ((List).yyat); } while (0)

static void yyp_free_forest (yyp_forest_t *yyf)
{
    YYP_FREE_LIST (yyf->yyleaves);
    YYP_FREE_LIST (yyf->yynodes);
    YYP_FREE_LIST (yyf->yyways);
    YYP_FREE_LIST (yyf->yymoves);
    YYP_FREE_LIST (yyf->yystacks);
    YYP_FREE_LIST (yyf->yyjobs);
    YYP_FREE_LIST (yyf->yyborrowed);
#if @{YY}DEBUG
    YYP_FREE_LIST (yyf->yyread_at);
#endif
}

/* Adds an entry, for which there must be room. */
static int yyp_add_node (yyp_forest_t *yyf, int yystate, int yyposition, int yybelow)
{
    yyp_node_t *yynode = YYP_ADD (yyf->yynodes);
    yynode->yystate = yystate;
    yynode->yyposition = yyposition;
    yynode->yybelow = yybelow;
    yynode->yyabove = yynode->yybeside = yynode->yyway = -1;
    yynode->yyprogress = YYP_UNSEEN;
#if @{YY}DEBUG
    yynode->yytokens_read = yybelow < 0 ? yyf->yyread_at.yyat[yyposition] : yyf->yytokens_read;
#endif
    return yyf->yynodes.yycount - 1;
}

/* The entry yydepth below another. Those of the ordinary stack get nodes when first reached. */
static int yyp_down (yyp_forest_t *yyf, int yynode, int yydepth)
{
    for (; yydepth > 0; yydepth--) {
        if (yyf->yynodes.yyat[yynode].yybelow < 0) {
            int yylower;
            yyf->yyfloor--;
            yylower = yyp_add_node (yyf, yyf->yybase[yyf->yyfloor], yyf->yyfloor, -1);
            yyf->yynodes.yyat[yynode].yybelow = yylower;
        }
        yynode = yyf->yynodes.yyat[yynode].yybelow;
    }
    return yynode;
}

static yyp_leaf_t *yyp_leaf (yyp_forest_t *yyf, int yyposition)
{
    if (yyposition > yyf->yyposition)
        return &yyf->yylookahead;
    return &yyf->yyleaves.yyat[yyposition - yyf->yyfirst_leaf];
}
