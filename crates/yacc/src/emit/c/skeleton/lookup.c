//@ The packed tables and how to read them.
#define YYNTOKENS @{token_count}
#define YYNNTS @{nonterminal_count}
#define YYNRULES @{rule_count}
#define YYNSTATES @{state_count}
#define YYFINAL @{final_state}
#define YYMAXUTOK @{largest_token}

/* What yychar holds for no token, the end of the input, a fault that the scanner has already
   reported, and a token that the grammar lacks. */
#define YYP_EMPTY (-2)
#define YYP_END @{end_token}
#define YYP_FAULT @{error_token}
#define YYP_UNKNOWN @{undefined_token}

/* The symbol for each number that the scanner can return. */
@{translation}
#define YYTRANSLATE(Number) YY_CAST (yysymbol_kind_t, yyp_translate (Number))

/* Rules are numbered from 1, those that accept the input first. yyr1 holds the left side of each,
   and yyr2 its length. */
@{rule_tables}

/* yystos holds the symbol that leads to each state. */
@{state_symbols}
#define YY_ACCESSING_SYMBOL(State) YY_CAST (yysymbol_kind_t, yystos[State])

/* A state's actions start in yytable at yypact[state], and a cell is the state's own if yycheck
   holds the token there. A positive action shifts to that state, and a negative one reduces by
   that rule. With no action, yydefact[state] is the rule: 0 is an error and 1 accepts. */
@{action_tables}
#define YYLAST @{last_action}
#define YYPACT_NINF @{no_lookahead}
#define YYTABLE_NINF (-1)
#define yypact_value_is_default(Base) ((Base) == YYPACT_NINF)
#define yytable_value_is_error(Action) ((Action) == YYTABLE_NINF)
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
