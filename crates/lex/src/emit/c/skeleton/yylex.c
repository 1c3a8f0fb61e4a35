//@ The scanning function. Direct code, where there is any, finds most matches. It hands the rest to
//@ `rlex_find_match` and the tables: any with a NUL in or after it, which may be the end of the
//@ buffer, and any that reaches a state without code.
//@ if direct
@{direct_macros}

//@ end
//@ if variable_context
@{context}

//@ end
//@ if array
/* Makes the match from yy_bp to yy_cp the current token. */
#define YY_DO_BEFORE_ACTION \
    do { \
        RLEX_END_TOKEN(yy_cp); \
        @{g}yytext_ptr = yy_bp - YY_MORE_ADJ; \
        if (yy_cp - @{g}yytext_ptr >= YYLMAX) \
            YY_FATAL_ERROR("token too large, exceeds YYLMAX"); \
        yyleng = (int) (yy_cp - @{g}yytext_ptr); \
        memcpy(yytext + YY_MORE_ADJ, yy_bp, (size_t) (yy_cp - yy_bp) + 1); \
    } while (0)
//@ else
/* Makes the match from yy_bp to yy_cp the current token. */
#define YY_DO_BEFORE_ACTION \
    do { \
        RLEX_END_TOKEN(yy_cp); \
        yytext = yy_bp - YY_MORE_ADJ; \
        yyleng = (int) (yy_cp - yy_bp) + YY_MORE_ADJ; \
    } while (0)
//@ end

#define YY_RULE_SETUP YY_USER_ACTION

YY_DECL
{
    @{guts}
    char *yy_bp, *yy_cp;
    int yy_act;
//@ if direct
    unsigned yy_c;
    char *rlex_mark RLEX_MAYBE_UNUSED = NULL;
    rlex_vector rlex_v RLEX_MAYBE_UNUSED;
    rlex_lanes rlex_stops RLEX_MAYBE_UNUSED;
//@ end
//@ if reject
    int rlex_unlisted = -1; /* the start of the match, until its choices have been listed */
//@ end
//@ if bison_bridge
//@ unless reentrant
    YYSTYPE *yylval;
//@ if bison_locations
    YYLTYPE *yylloc;
//@ end
//@ end

    yylval = yylval_param;
    (void) yylval;
//@ if bison_locations
    yylloc = yylloc_param;
    (void) yylloc;
//@ end
//@ end

    if (RLEX_RARELY(@{g}yy_init != 1)) {
        if (!@{g}yy_init) {
            @{g}yy_init = 1;
#ifdef YY_USER_INIT
            YY_USER_INIT;
#endif
        }
        if (!@{g}yy_start)
            @{g}yy_start = 1;
//@ if cpp
        if (!yyin.rdbuf())
            yyin.rdbuf(std::cin.rdbuf());
        if (!yyout.rdbuf())
            yyout.rdbuf(std::cout.rdbuf());
//@ else
        if (!yyin)
            yyin = stdin;
        if (!yyout)
            yyout = stdout;
//@ end
        RLEX_NEED_BUFFER();
//@ unless cpp
        if (YY_CURRENT_BUFFER_LVALUE->yy_input_file || !YY_CURRENT_BUFFER_LVALUE->yy_fill_buffer)
            yyin = YY_CURRENT_BUFFER_LVALUE->yy_input_file;
//@ end
        @{g}yy_init = 1;
    }

    {
        @{entry}

        for (;;) {
//@ if yymore
            @{g}yy_more_len = 0;
            if (@{g}yy_more_flag) {
                @{g}yy_more_flag = 0;
                RLEX_MEND_TEXT();
                if (@{g}yytext_ptr < @{g}yy_c_buf_p)
                    @{g}yy_more_len = (int) (@{g}yy_c_buf_p - @{g}yytext_ptr);
//@ if array
                if (@{g}yy_more_len > yyleng)
                    @{g}yy_more_len = yyleng;
//@ end
            }
//@ end
            yy_cp = @{g}yy_c_buf_p;
//@ if direct
            yy_c = (unsigned char) @{g}yy_hold_char;
            *yy_cp = (char) yy_c;
        @{direct_code}

        rlex_tables:
            @{g}yy_c_buf_p = yy_bp;
//@ else
//@ if reject
            rlex_unlisted = RLEX_START_INDEX;
//@ end
            *yy_cp = @{g}yy_hold_char;
//@ end
            yy_act = rlex_find_match(@{pass});
            yy_bp = @{g}yytext_ptr + YY_MORE_ADJ;
            yy_cp = @{g}yy_c_buf_p;

//@ if direct_finds
        rlex_found:
//@ end
//@ if reject
            @{reject}
//@ end
            @{trim_context}
//@ if yylineno
            if (rlex_rule_spans_lines[yy_act])
                RLEX_PASS_LINES(RLEX_LINES_IN(yy_bp, yy_cp));
//@ end
//@ if line_start
            if (yy_cp > yy_bp - YY_MORE_ADJ && yy_act != YY_END_OF_BUFFER)
                YY_AT_BOL() = yy_cp[-1] == '\n';
//@ end
            YY_DO_BEFORE_ACTION;

        rlex_do_action:
//@ if debug
            if (yy_flex_debug)
                rlex_trace_match(yy_act, yytext, YY_START);
//@ end
            switch (yy_act) {
            @{actions}

            case YY_END_OF_BUFFER:
                yyleng = YY_MORE_ADJ + 1; /* as in flex, where the end is a one-byte match */
                @{g}yy_did_buffer_switch_on_eof = 0;
                if (yywrap(@{pass})@{wrap_result}) {
                    yy_act = YY_STATE_EOF(YY_START);
                    goto rlex_do_action;
                }
                if (!@{g}yy_did_buffer_switch_on_eof)
                    YY_NEW_FILE;
                break;

            default:
                YY_FATAL_ERROR("fatal flex scanner internal error--no action found");
            }
        }
    }
}
