//@ The tests by which direct code, in C and in C++, hands the parse to the tables.
/* Between two of these checks there is room for one shift and one empty rule. */
#define YYP_NEED_ROOM() do { if (YYP_RARELY (yyssp >= yyp_limit)) goto yyp_interpret; } while (0)

/* After a rule: lets the tables take the goto of its left side. */
#define YYP_LEAVE_IF(Test, Symbol) \
    do { \
        if (YYP_RARELY ((Test) || YYP_TRACING)) { \
            yyp_lhs = Symbol; \
            goto yyp_reduced; \
        } \
    } while (0)
