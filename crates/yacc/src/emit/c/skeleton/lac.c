//@ Lookahead correction (Denny, "PSLR(1)", 2010, section 3.5.2).
/* The states that a trial would have pushed over the real stack. */
typedef struct {
    yy_state_t *yystates;
    YYPTRDIFF_T yycount, yycapacity;
    yy_state_t yyfirst[@{lac_capacity}];
} yyp_trial_t;

static int yyp_trial_push (yyp_trial_t *yytrial, int yystate)
{
    if (YYP_RARELY (yytrial->yycount == yytrial->yycapacity)) {
        YYPTRDIFF_T yysize = 2 * (yytrial->yycount + 1), yyi;
        yy_state_t *yyfresh;
        if (yytrial->yycount >= YYMAXDEPTH) {
            YYDPRINTF ((stderr, " (max size exceeded)\n"));
            return YYENOMEM;
        }
        if (yysize > YYMAXDEPTH)
            yysize = YYMAXDEPTH;
        yyfresh = YY_CAST (yy_state_t *, YYMALLOC (YY_CAST (yyp_size_t, yysize) * sizeof *yyfresh));
        if (!yyfresh) {
            YYDPRINTF ((stderr, " (realloc failed)\n"));
            return YYENOMEM;
        }
        for (yyi = 0; yyi < yytrial->yycount; yyi++)
            yyfresh[yyi] = yytrial->yystates[yyi];
        if (yytrial->yystates != yytrial->yyfirst)
            YYFREE (yytrial->yystates);
        yytrial->yystates = yyfresh;
        yytrial->yycapacity = yysize;
//@ if lac_memory_trace
        YYDPRINTF ((stderr, " (realloc to %ld)", YY_CAST (long, yysize)));
//@ end
    }
    yytrial->yystates[yytrial->yycount++] = YY_CAST (yy_state_t, yystate);
    return 0;
}

/* Tries the reductions that a token would cause, with no actions and no change to the stack.
   Returns 0 if the token would then be shifted, 1 if it is an error, or YYENOMEM. */
static int yy_lac (const yy_state_t *yyssp, int yytoken)
{
    yyp_trial_t yytrial;
    int yystate = *yyssp;
    int yyaction, yyverdict = 0;
    YYDPRINTF ((stderr, "LAC: checking lookahead %s:",
                yysymbol_name (YY_CAST (yysymbol_kind_t, yytoken))));
    if (yytoken == @{SYMBOL}YYUNDEF) {
        YYDPRINTF ((stderr, " Always Err\n"));
        return 1;
    }
    yytrial.yystates = yytrial.yyfirst;
    yytrial.yycount = 0;
    yytrial.yycapacity = @{lac_capacity};
    while (!yyverdict && (yyaction = yyp_action (yystate, yytoken)) < -1) {
        yytrial.yycount -= YY_CAST (int, yyr2[-yyaction]);
        if (yytrial.yycount > 0) {
            yystate = yytrial.yystates[yytrial.yycount - 1];
        } else {
            yyssp += yytrial.yycount;
            yytrial.yycount = 0;
            yystate = *yyssp;
        }
        yystate = yyp_goto (yystate, YY_CAST (int, yyr1[-yyaction]));
        YYDPRINTF ((stderr, " R%d", -yyaction - 1));
        yyverdict = yyp_trial_push (&yytrial, yystate);
        if (!yyverdict)
            YYDPRINTF ((stderr, " G%d", yystate));
    }
    if (yytrial.yystates != yytrial.yyfirst)
        YYFREE (yytrial.yystates);
    if (yyverdict)
        return yyverdict;
    if (yyaction > 0)
        YYDPRINTF ((stderr, " S%d\n", yyaction));
    else
        YYDPRINTF ((stderr, " Err\n"));
    return yyaction <= 0;
}

/* One trial holds for a token until the stack changes in a way that it did not foresee. */
#define YY_LAC_DISCARD(Event) \
    do { \
        if (yyp_tried != YYP_EMPTY) \
            YYDPRINTF ((stderr, "LAC: initial context discarded due to " Event "\n")); \
        yyp_tried = YYP_EMPTY; \
    } while (0)
