/* Parses each line of token numbers, and prints everything that the parser let it see. */
static const int *next;
static char trace[1 << 16];
static size_t used;
static int column;
static unsigned folded;
static char seen[4093];

/* An action that loops with the help of error recovery gives up when the trace is full. */
static int tired(void) { return used >= sizeof trace - 1024; }

static void note(const char *what, unsigned first, unsigned second)
{
    /* In what order, and how often, the actions of merged rules run is not defined. */
    if (GLR && (!strcmp(what, "r") || !strcmp(what, "sees"))) {
        unsigned slot = (first * 31 + second) % sizeof seen;
        folded += seen[slot] ? 0 : slot + 1;
        seen[slot] = 1;
    } else if (!tired()) {
        used += (size_t) sprintf(trace + used, " %.800s%u=%u", what, first, second);
    }
}

#if PURE && LOCATIONS
int yylex(YYSTYPE *value, YYLTYPE *place)
{
#elif PURE
int yylex(YYSTYPE *value)
{
#else
int yylex(void)
{
    YYSTYPE *value = &yylval;
# if LOCATIONS
    YYLTYPE *place = &yylloc;
# endif
#endif
    int token = *next;
    next += token != 0;
    *value = (unsigned) (token * 7 + ++column);
#if LOCATIONS
    place->first_line = place->last_line = 1;
    place->first_column = 2 * column;
    place->last_column = 2 * column + 1;
#endif
    note("t", (unsigned) token, 0);
    return token;
}

#if PURE && LOCATIONS
void yyerror(YYLTYPE *place, const char *message) { note(message, WHERE(*place), 0); }
#else
void yyerror(const char *message) { note(message, 0, 0); }
#endif

#if CUSTOM
static int yyreport_syntax_error(const yypcontext_t *context)
{
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    note("found", (unsigned) yypcontext_token(context), 0);
    while (count-- > 0)
        note(yysymbol_name(expected[count]), 0, 0);
    return 0;
}
#endif

int main(void)
{
    static int tokens[1 << 16];
    int count = 0, result;
    while (scanf("%d", &tokens[count]) == 1) {
        if (tokens[count++] != 0)
            continue;
        next = tokens, used = 0, trace[0] = 0, count = 0, column = 0, folded = 0;
        memset(seen, 0, sizeof seen);
#if TRACE
        yydebug = tokens[0] % 2;
#endif
        result = yyparse();
        /* Nor is which stack outlives a syntax error. */
        if (!strstr(trace, "syntax") && !strstr(trace, "found"))
            note("actions", folded, 0);
        printf("%d%s\n", result, result == 2 || tired() ? "" : trace);
    }
    return 0;
}
