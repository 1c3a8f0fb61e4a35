//@ The loop that reads the tables. With direct code it runs only until a rule that has a label.
/* Push yystate, and act in it. */
yynewstate:
yyssp++;
yysetstate:
*yyssp = YY_CAST (yy_state_t, yystate);
YYDPRINTF ((stderr, "Entering state %d\n", yystate));
YY_STACK_PRINT (yyss, yyssp);
if (YYP_RARELY (yyssp > yyp_limit)) {
    @{grow}
}
//@ if glr
#if @{YY}DEBUG
yyp_forest.yyread_at.yycount = YY_CAST (int, yyssp - yyss);
if (!YYP_ROOM (long, yyp_forest.yyread_at, 1))
    YYNOMEM;
*YYP_ADD (yyp_forest.yyread_at) = yyp_forest.yytokens_read;
#endif
if (YYP_RARELY (yyp_forest.yyphase == YYP_RESOLVING))
    goto yyp_resolving;
//@ end
yybackup:
if (yypact_value_is_default (yypact[yystate])) {
    yyn = YY_CAST (int, yydefact[yystate]);
    if (YYP_RARELY (yyn <= 1)) {
        if (yyn == 1)
            goto yyp_accept;
        goto yyerrlab;
    }
    goto yyreduce;
}
if (yychar != yyp_known) {
    if (yychar == YYP_EMPTY) {
//@ if push
        if (yyp_token_taken) {
            YYDPRINTF ((stderr, "Return for a new token:\n"));
            yyps->yytop = yyssp - yyss;
            yyps->yyerrstatus = yyerrstatus;
            return YYPUSH_MORE;
        }
yyp_read:
        YYDPRINTF ((stderr, "Reading a token\n"));
        yyp_token_taken = 1;
        yychar = yypushed_char;
//@ if pure
        if (yypushed_val)
            yylval = *yypushed_val;
//@ if locations
        if (yypushed_loc)
            yylloc = *yypushed_loc;
//@ end
//@ else
        yylval = *yypushed_val;
//@ if locations
        yylloc = *yypushed_loc;
//@ end
//@ end
//@ else
        YYDPRINTF ((stderr, "Reading a token\n"));
//@ if repairs
        if (YYP_RARELY (yyp_ahead)) {
            yychar = yyp_ahead->yynumber;
            YYP_LOAD (yyp_ahead);
            yyp_unlink_token (&yyp_ahead);
        } else {
            yychar = yylex (@{lex_args});
        }
//@ else
        yychar = yylex (@{lex_args});
//@ end
//@ end
//@ if lac
        yyp_tried = YYP_EMPTY;
//@ end
    }
//@ if direct
yyp_classify:
//@ end
    if (YYP_RARELY (yychar < 0))
        yychar = YYP_END;
    if (YYP_RARELY (yychar == YYP_FAULT)) {
//@ if glr
yyp_fault:
//@ end
        /* The scanner has reported it, so recovery starts with no message. */
        yychar = YYP_UNKNOWN;
        yyp_known = YYP_STALE;
//@ if locations
        yyerror_range[1] = yylloc;
//@ end
        goto yyerrlab1;
    }
    yyp_known = yychar;
    yytoken = yyp_translate (yychar);
}
if (yytoken == @{SYMBOL}YYEOF)
    YYDPRINTF ((stderr, "Now at end of input.\n"));
else
    YY_SYMBOL_PRINT ("Next token is", yytoken, &yylval, &yylloc);

yyn = yyp_action (yystate, yytoken);
if (yyn > 0) {
//@ if glr
    if (YYP_RARELY (yyn >= YYNSTATES))
        goto yyp_conflict;
#if @{YY}DEBUG
    yyp_forest.yytokens_read++;
#endif
//@ end
    YY_SYMBOL_PRINT ("Shifting", yytoken, &yylval, &yylloc);
//@ if recovers
    yyerrstatus -= yyerrstatus != 0;
//@ end
//@ if panics
    yyerrstatus -= yyerrstatus != 0;
//@ end
    yystate = yyn;
    *++yyvsp = yylval;
//@ if locations
    *++yylsp = yylloc;
//@ end
    yychar = YYP_EMPTY;
//@ if lac
    YY_LAC_DISCARD ("shift");
//@ end
    goto yynewstate;
}
//@ if lac
if (yyp_tried != yychar) {
    int yyverdict;
    YYDPRINTF ((stderr, "LAC: initial context established for %s\n",
                yysymbol_name (YY_CAST (yysymbol_kind_t, yytoken))));
    yyp_tried = yychar;
    yyverdict = yy_lac (yyssp, yytoken);
    if (yyverdict == YYENOMEM)
        YYNOMEM;
    if (yyverdict != 0)
        goto yyerrlab;
}
//@ end
yyn = -yyn;
if (YYP_RARELY (yyn <= 1))
    goto yyerrlab;

/* Reduce by rule yyn. */
yyreduce:
YY_REDUCE_PRINT (yyn);
//@ if direct
if (YYP_MAY_RUN_DIRECT)
    yyp_none = YYP_EMPTY;
else
    yyp_none = yyp_known = YYP_STALE;
switch (yyn) {
@{rule_jumps}
default:
    break;
}
//@ end
yylen = YY_CAST (int, yyr2[yyn]);
yyp_lhs = YY_CAST (int, yyr1[yyn]);
YYP_OPEN_RULE ();
//@ unless direct
switch (yyn) {
@{actions}
default:
    break;
}
//@ end
YYP_CLOSE_RULE ();
//@ if direct

/* The left side is on the stacks, but not yet its state. */
yyp_reduced:
yyp_known = YYP_STALE;
yytoken = @{SYMBOL}YYEMPTY;
//@ end
yylen = 0;
YY_SYMBOL_PRINT ("-> $$ =", yyp_lhs, yyvsp, yylsp);
yystate = yyp_goto (yyssp[-1], yyp_lhs);
goto yysetstate;
