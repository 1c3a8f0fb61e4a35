//@ What an error report can ask about the parser.
/* Lists the tokens that could come next over a stack, at most yyargn of them. Returns how many
   there are, 0 if there are too many, or YYENOMEM. With no list, only counts them. */
static int yyp_expected_tokens (const yy_state_t *yyssp, yysymbol_kind_t yyarg[], int yyargn)
{
    int yycount = 0, yytoken;
    for (yytoken = 0; yytoken < YYNTOKENS; yytoken++) {
        int yyanswer;
        if (yytoken == @{SYMBOL}YYerror || yytoken == @{SYMBOL}YYUNDEF)
            continue;
//@ if lac
        yyanswer = yy_lac (yyssp, yytoken);
        if (yyanswer == YYENOMEM)
            return YYENOMEM;
        if (yyanswer != 0)
            continue;
//@ else
        yyanswer = yyp_listed_action (*yyssp, yytoken);
        if (yyanswer == 0 || yytable_value_is_error (yyanswer))
            continue;
//@ end
        if (yyarg && yycount == yyargn)
            return 0;
        if (yyarg)
            yyarg[yycount] = YY_CAST (yysymbol_kind_t, yytoken);
        yycount++;
    }
    if (yyarg && yyargn > 0 && yycount == 0)
        yyarg[0] = @{SYMBOL}YYEMPTY;
    return yycount;
}

/* The circumstances of a syntax error. */
typedef struct {
    yy_state_t *yyssp;
    yysymbol_kind_t yytoken;
//@ if locations
    YYLTYPE *yylloc;
//@ end
} yypcontext_t;

YYP_UNUSED static int
yypcontext_expected_tokens (const yypcontext_t *yyctx, yysymbol_kind_t yyarg[], int yyargn)
{
    return yyp_expected_tokens (yyctx->yyssp, yyarg, yyargn);
}

YYP_UNUSED static yysymbol_kind_t yypcontext_token (const yypcontext_t *yyctx)
{
    return yyctx->yytoken;
}
//@ if locations

YYP_UNUSED static YYLTYPE *yypcontext_location (const yypcontext_t *yyctx)
{
    return yyctx->yylloc;
}
//@ end
//@ if custom_messages

static int yyreport_syntax_error (const yypcontext_t *yyctx@{more_formals});
//@ end
