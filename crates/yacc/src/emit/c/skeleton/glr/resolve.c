//@ Running the actions that were put off. They run on the ordinary stack, in the order in which a
//@ parser that always knew what to do would have run them.
enum { YYP_DONE, YYP_PUSH, YYP_POP, YYP_REDUCE, YYP_AMBIGUOUS };

/* Merges the value of a rule into that of the same symbol's other rules. */
static void yyp_merge (int yyrule, YYSTYPE *yy0, YYSTYPE const *yy1)
{
    YY_USE (yy0);
    YY_USE (yy1);
    switch (yyrule) {
    @{mergers}
    default:
        break;
    }
}

static void yyp_add_job (yyp_forest_t *yyf, int yynode)
{
    yyp_job_t *yyjob = YYP_ADD (yyf->yyjobs);
    yyjob->yynode = yynode;
    yyjob->yyway = -1;
    yyjob->yydone = yyjob->yymerges = yyjob->yyholds = 0;
}

/* Sets out to rebuild the stack whose top is yysubject. The ordinary stack's entries over the floor
   become leaves, and the caller must pop them. Returns 0 if memory runs out. */
static int yyp_start_resolving (yyp_forest_t *yyf, YYSTYPE const *yyvs@{location_stack_formal})
{
    int yycount = yyf->yyfirst_leaf - 1 - yyf->yyfloor;
    int yynode = yyf->yysubject, yyi;
    yyp_leaf_t *yyleaves;
    for (; yyf->yynodes.yyat[yynode].yybelow >= 0; yynode = yyf->yynodes.yyat[yynode].yybelow) {
        if (!YYP_ROOM (yyp_job_t, yyf->yyjobs, 1))
            return 0;
        yyp_add_job (yyf, yynode);
    }
    if (!YYP_ROOM (yyp_leaf_t, yyf->yyleaves, yycount))
        return 0;
    yyleaves = yyf->yyleaves.yyat;
    for (yyi = yyf->yyleaves.yycount - 1; yyi >= 0; yyi--)
        yyleaves[yyi + yycount] = yyleaves[yyi];
    yyf->yyleaves.yycount += yycount;
    yyf->yyfirst_leaf -= yycount;
    for (yyi = 0; yyi < yycount; yyi++) {
        yyleaves[yyi].yykind = YY_CAST (int, yystos[yyf->yybase[yyf->yyfirst_leaf + yyi]]);
        yyleaves[yyi].yytaken = 0;
        yyleaves[yyi].yyvalue = yyvs[yyf->yyfirst_leaf + yyi];
//@ if locations
        yyleaves[yyi].yyplace = yyls[yyf->yyfirst_leaf + yyi];
//@ end
    }
    yyf->yyphase = YYP_RESOLVING;
    return 1;
}

#if @{YY}DEBUG
/* Prints an entry, and below it the symbols of a way if one is given. */
static void yyp_print_tree (yyp_forest_t *yyf, int yynode, int yyway, int yyindent)
{
    yyp_node_t *yyentry = &yyf->yynodes.yyat[yynode];
    long yyfirst = yyf->yynodes.yyat[yyentry->yybelow].yytokens_read + 1;
    int yyrule = yyway < 0 ? 0 : yyf->yyways.yyat[yyway].yyrule;
    int yyleft = YY_CAST (int, yyr2[yyrule]);
    YYFPRINTF (stderr, "%*s%s ", yyindent, "", yysymbol_name (YY_ACCESSING_SYMBOL (yyentry->yystate)));
    if (yyway < 0)
        YYFPRINTF (stderr, "<");
    else
        YYFPRINTF (stderr, "-> <Rule %d, ", yyrule - 1);
    if (yyfirst > yyentry->yytokens_read)
        YYFPRINTF (stderr, "empty>\n");
    else
        YYFPRINTF (stderr, "tokens %ld .. %ld>\n", yyfirst, yyentry->yytokens_read);
    while (yyleft-- > 0) {
        int yychild = yyp_down (yyf, yyf->yyways.yyat[yyway].yylast, yyleft);
        yyp_node_t *yypart = &yyf->yynodes.yyat[yychild];
        /* The mark stops at a symbol that derives itself. */
        if (yypart->yyprogress == YYP_UNSEEN) {
            yypart->yyprogress = YYP_IN_HAND;
            yyp_print_tree (yyf, yychild, yypart->yyway, yyindent + 2);
            yypart->yyprogress = YYP_UNSEEN;
        } else {
            yyp_print_tree (yyf, yychild, -1, yyindent + 2);
        }
    }
}
#endif

/* Picks the way with the highest %dprec, and notes whether there are equals to merge with it.
   Returns 0 if neither settles it. */
static int yyp_choose (yyp_forest_t *yyf, yyp_job_t *yyjob)
{
    const yyp_way_t *yyways = yyf->yyways.yyat;
    int yybest = yyf->yynodes.yyat[yyjob->yynode].yyway, yyother;
    for (yyother = yyways[yybest].yyearlier; yyother >= 0; yyother = yyways[yyother].yyearlier) {
        int yyone = yyways[yybest].yyrule, yytwo = yyways[yyother].yyrule;
        int yyties = yydprec[yyone] == yydprec[yytwo];
        if (yyties ? !yymerger[yyone] || yymerger[yyone] != yymerger[yytwo]
                   : !yydprec[yyone] || !yydprec[yytwo]) {
#if @{YY}DEBUG
            YYFPRINTF (stderr, "Ambiguity detected.\nOption 1,\n");
            yyp_print_tree (yyf, yyjob->yynode, yybest, 2);
            YYFPRINTF (stderr, "\nOption 2,\n");
            yyp_print_tree (yyf, yyjob->yynode, yyother, 2);
            YYFPRINTF (stderr, "\n");
#endif
            return 0;
        }
        if (yyties || yydprec[yytwo] > yydprec[yyone]) {
            yyjob->yymerges = yyties;
            yybest = yyties ? yybest : yyother;
        }
    }
    yyjob->yyway = yybest;
    return 1;
}

/* Takes in the value that a way's action has left on the stack. Returns the next way to merge, or
   -1 if the stack now has the symbol's whole value. */
static int yyp_collect (yyp_forest_t *yyf, yyp_job_t *yyjob, YYSTYPE *yyvsp@{location_cursor_formal})
{
    yyp_node_t *yynode = &yyf->yynodes.yyat[yyjob->yynode];
    const yyp_way_t *yyways = yyf->yyways.yyat;
    int yyrule = yyways[yyjob->yyway].yyrule;
    int yynext = yyjob->yymerges ? yyways[yyjob->yyway].yyearlier : -1;
    if (yyjob->yyholds) {
        yyp_merge (yyrule, &yynode->yyvalue, yyvsp);
    } else {
        yynode->yyvalue = *yyvsp;
//@ if locations
        yynode->yyplace = *yylsp;
//@ end
    }
    yyjob->yyholds = 1;
    while (yynext >= 0 && yydprec[yyways[yynext].yyrule] != yydprec[yyrule])
        yynext = yyways[yynext].yyearlier;
    *yyvsp = yynode->yyvalue;
//@ if locations
    *yylsp = yynode->yyplace;
//@ end
    return yynext;
}

/* Says what the caller must do next to the ordinary stack, with yysubject as the entry to push, the
   way to reduce by, or the entry that is ambiguous. */
static int yyp_resolve (yyp_forest_t *yyf, YYSTYPE *yyvsp@{location_cursor_formal})
{
    while (yyf->yyjobs.yycount > 0) {
        yyp_job_t *yyjob;
        yyp_node_t *yynode;
        const yyp_way_t *yyway;
        int yyleft;
        if (!YYP_ROOM (yyp_job_t, yyf->yyjobs, 1) || !YYP_ROOM (char, yyf->yyborrowed, 1))
            return YYENOMEM;
        yyjob = YYP_LAST (yyf->yyjobs);
        yynode = &yyf->yynodes.yyat[yyjob->yynode];
        yyf->yysubject = yyjob->yynode;
#if @{YY}DEBUG
        yyf->yytokens_read = yynode->yytokens_read;
#endif
        if (yynode->yyway < 0 || yynode->yyprogress == YYP_RESOLVED) {
            *YYP_ADD (yyf->yyborrowed) = 1;
            if (yynode->yyway < 0) {
                yyp_leaf_t *yyleaf = yyp_leaf (yyf, yynode->yyposition);
                *YYP_LAST (yyf->yyborrowed) = yyleaf->yytaken != 0;
                yyleaf->yytaken = 1;
                yynode->yyvalue = yyleaf->yyvalue;
//@ if locations
                yynode->yyplace = yyleaf->yyplace;
//@ end
            }
            yyf->yyjobs.yycount--;
            return YYP_PUSH;
        }
        if (yyjob->yyway < 0) {
            /* A symbol that is needed for its own value has endless derivations. */
            if (yynode->yyprogress == YYP_IN_HAND || !yyp_choose (yyf, yyjob))
                return YYP_AMBIGUOUS;
            yynode->yyprogress = YYP_IN_HAND;
        }
        yyway = &yyf->yyways.yyat[yyjob->yyway];
        yyleft = YY_CAST (int, yyr2[yyway->yyrule]) - yyjob->yydone++;
        if (yyleft > 0) {
            yyp_add_job (yyf, yyp_down (yyf, yyway->yylast, yyleft - 1));
        } else if (yyleft == 0) {
            yyf->yyborrowed.yycount -= YY_CAST (int, yyr2[yyway->yyrule]);
            yyf->yysubject = yyjob->yyway;
            return YYP_REDUCE;
        } else if ((yyjob->yyway = yyp_collect (yyf, yyjob, yyvsp@{location_cursor_arg})) >= 0) {
            yyjob->yydone = 0;
            return YYP_POP;
        } else {
            *YYP_ADD (yyf->yyborrowed) = 0;
            yynode->yyprogress = YYP_RESOLVED;
            yyf->yyjobs.yycount--;
        }
    }
    return YYP_DONE;
}

/* Goes back to one stack before every action has run, and destroys the values that none has been
   given. Returns how many entries the caller must pop, with no destructors. */
static int yyp_abandon (yyp_forest_t *yyf, int yytop, const yy_state_t *yyss, YYSTYPE *yyvs@{location_stack_formal}@{more_formals})
{
    const char *yyborrowed = yyf->yyborrowed.yyat;
    int yykept = 0, yypopped = 0, yyi;
    for (yyi = yyf->yyleaves.yycount - 1; yyi >= 0; yyi--) {
        yyp_leaf_t *yyleaf = &yyf->yyleaves.yyat[yyi];
        if (!yyleaf->yytaken)
            YYP_DISCARD ("Cleanup: popping", yyleaf->yykind, &yyleaf->yyvalue, &yyleaf->yyplace);
    }
    while (yykept < yyf->yyborrowed.yycount && !yyborrowed[yykept])
        yykept++;
    for (yyi = yytop; yykept < yyf->yyborrowed.yycount && yyi > yyf->yyfloor + yykept; yyi--) {
        int yyover_floor = yyi - yyf->yyfloor - 1;
        if (yyover_floor >= yyf->yyborrowed.yycount || !yyborrowed[yyover_floor])
            YYP_DISCARD ("Cleanup: popping", yystos[yyss[yyi]], &yyvs[yyi], &yyls[yyi]);
        yypopped++;
    }
    for (yyi = yyf->yyjobs.yycount - 1; yyi >= 0; yyi--) {
        yyp_node_t *yynode = &yyf->yynodes.yyat[yyf->yyjobs.yyat[yyi].yynode];
        if (yyf->yyjobs.yyat[yyi].yyholds)
            YYP_DISCARD ("Cleanup: discarding incompletely merged value for",
                         yystos[yynode->yystate], &yynode->yyvalue, &yynode->yyplace);
    }
    return yypopped;
}

//@ if locations
#define YYP_LOOK_AT(Leaf) \
    (yychar = (Leaf)->yynumber, yylval = (Leaf)->yyvalue, yylloc = (Leaf)->yyplace)
//@ else
#define YYP_LOOK_AT(Leaf) (yychar = (Leaf)->yynumber, yylval = (Leaf)->yyvalue)
//@ end

/* For an action or an error that ends the parse, or starts recovery, in the midst of a split. */
#define YYP_ABANDON() \
    do { \
        if (yyp_forest.yyphase != YYP_SINGLE) { \
            int yypopped = yyp_abandon (&yyp_forest, YY_CAST (int, yyssp - yyss), yyss, \
                                        yyvs@{location_stack_arg}@{more_args}); \
            YYPOPSTACK (yypopped); \
            YYP_LOOK_AT (&yyp_forest.yylookahead); \
            yyp_forest.yyphase = YYP_SINGLE; \
        } \
    } while (0)
