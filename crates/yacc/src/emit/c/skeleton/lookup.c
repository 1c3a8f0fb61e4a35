//@ The packed tables and how to read them.
/* Rules are numbered from 1, those that accept the input first. yyr1 holds the left side of each,
   and yyr2 its length. */
@{rule_tables}

/* yystos holds the symbol that leads to each state. */
@{state_symbols}

/* A state's actions start in yytable at yypact[state], and a cell is the state's own if yycheck
   holds the token there. A positive action shifts to that state, and a negative one reduces by
   that rule. With no action, yydefact[state] is the rule: 0 is an error and 1 accepts. */
@{action_tables}
//@ if templates

/* States with many actions share most of them: a cell that a state lacks is its template's. */
@{template_tables}
//@ end

/* A nonterminal's gotos start in yyp_goto_target at yypgoto[nonterminal], and a cell is its own if
   yyp_goto_check holds the state there. From any other state it goes to yydefgoto[nonterminal]. */
@{goto_tables}

/* Chooses with no branch: which way a table look-up goes is too hard to predict. */
static YYP_INLINE int yyp_either (int yytest, int yyif, int yyelse)
{
    return yyelse ^ ((yyif ^ yyelse) & -yytest);
}

/* The action that a state lists for a token, or 0. */
static YYP_INLINE int yyp_listed_action (int yystate, int yytoken)
{
    int yycell = YY_CAST (int, yypact[yystate]) + yytoken;
//@ if templates
    int yyshared = yyp_templates[YY_CAST (int, yyp_template_base[yystate]) + yytoken];
//@ else
    int yyshared = 0;
//@ end
    return yyp_either (YY_CAST (int, yycheck[yycell]) == yytoken, YY_CAST (int, yytable[yycell]),
                       yyshared);
}

/* What a state does on a token: a shift if positive, a reduction if below -1, or else an error. */
static YYP_INLINE int yyp_action (int yystate, int yytoken)
{
    int yylisted = yyp_listed_action (yystate, yytoken);
    return yyp_either (yylisted != 0, yylisted, -YY_CAST (int, yydefact[yystate]));
}

static YYP_INLINE int yyp_goto (int yystate, int yysymbol)
{
    int yycell = YY_CAST (int, yypgoto[yysymbol - YYNTOKENS]) + yystate;
    return yyp_either (YY_CAST (int, yyp_goto_check[yycell]) == yystate,
                       YY_CAST (int, yyp_goto_target[yycell]),
                       YY_CAST (int, yydefgoto[yysymbol - YYNTOKENS]));
}
