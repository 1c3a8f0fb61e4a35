//@ `parse.recover repair` in a grammar with no `error` rule, when no repair was found.
/* Go back to the nearest state that can shift the token; if there is none, drop the token. */
if (yychar != YYP_EMPTY) {
    yy_state_t *yyready = yyssp;
    while (yyready != yyss && yyp_listed_action (*yyready, yytoken) <= 0)
        yyready--;
    if (yyp_listed_action (*yyready, yytoken) > 0) {
        for (; yyssp != yyready; YYPOPSTACK (1))
            YYP_DISCARD ("Error: popping", yystos[*yyssp], yyvsp, yylsp);
    } else if (yychar == YYP_END) {
        YYABORT;
    } else {
        YYP_DISCARD ("Error: discarding", yytoken, &yylval, &yylloc);
        yychar = YYP_EMPTY;
    }
    yyerrstatus = 3;
    yystate = *yyssp;
    goto yybackup;
}
