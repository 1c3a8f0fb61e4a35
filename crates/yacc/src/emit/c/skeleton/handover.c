//@ Direct code, and the ways from it back to the tables.
@{direct_pieces}

/* A left side is on the stacks, but not yet its state. */
yyp_reduced:
YY_SYMBOL_PRINT ("-> $$ =", yyp_lhs, yyvsp, yylsp);
*yyssp = YY_CAST (yy_state_t, yyp_goto (yyssp[-1], yyp_lhs));

/* The state on top of the stack needs the tables. */
yyp_interpret:
yystate = *yyssp;
yylen = 0;
yyp_known = YYP_STALE;
yytoken = @{SYMBOL}YYEMPTY;
goto yysetstate;

/* So does the token that it has just been given. */
yyp_interpret_token:
yystate = *yyssp;
yylen = 0;
YYP_TAKE_STATE ();
goto yyp_classify;
//@ A grammar can be so small that its direct code has no use for one of these.
if (0)
    goto yyp_interpret;
if (0)
    goto yyp_interpret_token;
if (0)
    goto yyp_reduced;
YY_USE (yyp_none);
