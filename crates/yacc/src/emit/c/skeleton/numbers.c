//@ The sizes of the tables, their special values, and the scanner's numbers.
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

#define YY_ACCESSING_SYMBOL(State) YY_CAST (yysymbol_kind_t, yystos[State])
#define YYLAST @{last_action}
#define YYPACT_NINF @{no_lookahead}
#define YYTABLE_NINF (-1)
#define yypact_value_is_default(Base) ((Base) == YYPACT_NINF)
#define yytable_value_is_error(Action) ((Action) == YYTABLE_NINF)
