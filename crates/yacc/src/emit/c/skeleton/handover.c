//@ Direct code, and the ways from it back to the tables.
@{direct_pieces}

/* A left side is on the stacks, but not yet its state. */
yyp_reduced:
YY_SYMBOL_PRINT ("-> $$ =", yyp_lhs, yyvsp, yylsp);
yyp_cell = yyp_goto_cell (yyssp[-1], yyp_lhs - YYNTOKENS);
yystate = yyp_cell->yyaction;
YYP_TAKE (yyp_cell->yynext);
goto yyp_hand_over;

/* The state on top of the stack needs the tables. */
yyp_interpret:
yystate = *yyssp;
YYP_TAKE_STATE ();
yyp_hand_over:
yylen = 0;
yyp_known = YYP_STALE;
yytoken = @{SYMBOL}YYEMPTY;
goto yyp_enter;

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
