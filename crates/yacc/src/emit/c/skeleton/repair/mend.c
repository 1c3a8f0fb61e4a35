//@ `parse.recover repair`: what happens at a syntax error, within the parser's function.
yyp_ahead_t **yylink = &yyp_ahead, yyfault;
//@ if keeps_line
int yyline = yylineno, yyline_ahead;
//@ end
//@ if custom_messages
{
    @{report}
}
//@ end
if (!yyp_searcher)
    yyp_searcher = YY_CAST (yyp_search_t *, YYMALLOC (sizeof (yyp_search_t)));
if (!yyp_searcher)
    YYNOMEM;
yyp_start_search (yyp_searcher, yyss, YY_CAST (int, yyssp - yyss) + 1, yytoken);
yyfault.yynumber = yychar;
YYP_SAVE (&yyfault);
while (yychar != YYP_EMPTY && yyp_search (yyp_searcher)) {
    if (*yylink) {
        /* A scanner goes on from the location that it left. */
        YYP_LOAD (*yylink);
    } else if (yyp_link_token (yylink)) {
        int yynumber = yylex (@{lex_args});
        (*yylink)->yynumber = yynumber < 0 ? YYP_END : yynumber;
        YYP_SAVE (*yylink);
    } else {
        YYP_LOAD (&yyfault);
        YYNOMEM;
    }
    yyp_searcher->yytokens[yyp_searcher->yyread++] =
        yyp_translate ((*yylink)->yynumber == YYP_FAULT ? YYP_UNKNOWN : (*yylink)->yynumber);
    yylink = &(*yylink)->yynext;
}
YYP_LOAD (&yyfault);
//@ if custom_messages
if (yyp_searcher->yyedit_count > 0)
    YYREPAIRED (yyp_with_repair (yyp_searcher, ""));
//@ else
//@ if keeps_line
yyline_ahead = yylineno;
yylineno = yyline;
//@ end
{
    @{report}
}
//@ if keeps_line
yylineno = yyline_ahead;
//@ end
//@ end
if (yyp_searcher->yyedit_count > 0) {
    /* The edits are made to the waiting tokens, which the parser then takes as any others. */
    yylink = &yyp_ahead;
    if (!yyp_link_token (yylink))
        YYNOMEM;
    yyp_ahead->yynumber = yyfault.yynumber;
    YYP_SAVE (yyp_ahead);
    yychar = YYP_EMPTY;
    while (yyp_searcher->yyedit_count > 0) {
        int yyedit = yyp_searcher->yyedits[--yyp_searcher->yyedit_count];
        if (yyedit == YYP_DELETE) {
            YYP_DROP_TOKEN ("Error: deleting", yylink);
            continue;
        }
        if (yyedit != YYP_KEEP) {
            if (!yyp_link_token (yylink))
                YYNOMEM;
            (*yylink)->yynumber = YY_CAST (int, yyp_insertable[yyedit]);
//@ if locations
            (*yylink)->yyplace = (*yylink)->yynext ? (*yylink)->yynext->yyplace : yylloc;
//@ end
        }
        yylink = &(*yylink)->yynext;
    }
    yystate = *yyssp;
    goto yybackup;
}
