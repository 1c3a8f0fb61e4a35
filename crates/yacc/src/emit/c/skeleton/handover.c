//@ Direct code, and the ways from it back to the tables.
@{direct_pieces}

/* The state on top of the stack needs the tables. */
yyp_interpret:
yystate = *yyssp;
yylen = 0;
yyp_known = YYP_STALE;
yytoken = @{SYMBOL}YYEMPTY;
goto yysetstate;
//@ if direct_reads

yyp_odd_token:
yystate = *yyssp;
yylen = 0;
goto yyp_classify;
//@ end
//@ A grammar can be so small that its direct code has no use for one of these.
if (0)
    goto yyp_interpret;
if (0)
    goto yyp_reduced;
YY_USE (yyp_none);
