//@ What actions and other user code may call.
#ifdef __GNUC__
#define YY_MAYBE_UNUSED __attribute__((__unused__))
#define YY_INLINE __inline__
#define YY_OUT_OF_LINE __attribute__((__noinline__))
#define YY_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define YY_MAYBE_UNUSED
#define YY_INLINE
#define YY_OUT_OF_LINE
#define YY_RARELY(condition) (condition)
#endif

//@ if reentrant
#define yyin yyg->yyin_r
#define yyout yyg->yyout_r
#define yytext yyg->yytext_r
#define yyleng yyg->yyleng_r
#define yyextra yyg->yyextra_r
#define yy_flex_debug yyg->yy_flex_debug_r
#define yycolumn (YY_CURRENT_BUFFER_LVALUE->yy_bs_column)
#define yylineno (YY_CURRENT_BUFFER_LVALUE->yy_bs_lineno)
//@ end
//@ unless array
#define yytext_ptr @{text_field}
//@ end
//@ if lex_compat
#define YY_FLEX_LEX_COMPAT
//@ end
//@ if debug
#define FLEX_DEBUG
//@ end

#define YY_NULL 0
#define YY_END_OF_BUFFER_CHAR 0
typedef flex_uint8_t YY_CHAR;
#define YY_SC_TO_UI(c) ((YY_CHAR) (c))

/* The values of yy_act: the rules from 1, the end of the input, then each <<EOF>> rule. */
#define YY_NUM_RULES @{rule_count}
#define YY_END_OF_BUFFER (YY_NUM_RULES + 1)
#define YY_STATE_EOF(condition) (YY_END_OF_BUFFER + 1 + (condition))

/* Each condition has two start states, the second for the start of a line. */
#define BEGIN @{g}yy_start = 1 + 2 *
#define YY_START ((@{g}yy_start - 1) / 2)
#define YYSTATE YY_START

#define YY_CURRENT_BUFFER_LVALUE @{g}yy_buffer_stack[@{g}yy_buffer_stack_top]
#define YY_CURRENT_BUFFER (@{g}yy_buffer_stack ? YY_CURRENT_BUFFER_LVALUE : NULL)
#define YY_FLUSH_BUFFER yy_flush_buffer(YY_CURRENT_BUFFER@{also})
#define YY_NEW_FILE yyrestart(yyin@{also})
#define YY_AT_BOL() (YY_CURRENT_BUFFER_LVALUE->yy_at_bol)
#define yy_new_buffer yy_create_buffer

#define YY_NEED_BUFFER() \
    do { \
        if (!YY_CURRENT_BUFFER) { \
            yyensure_buffer_stack(@{pass}); \
            YY_CURRENT_BUFFER_LVALUE = yy_create_buffer(yyin, YY_BUF_SIZE@{also}); \
            yy_load_buffer_state(@{pass}); \
        } \
    } while (0)
#define yy_set_interactive(on) { YY_NEED_BUFFER(); YY_CURRENT_BUFFER_LVALUE->yy_is_interactive = (on); }
#define yy_set_bol(on) { YY_NEED_BUFFER(); YY_AT_BOL() = (on) != 0; }

//@ if yylineno
/* Unsigned, so that the count wraps round in a very long input. */
#define YY_ADD_LINES(count) (yylineno = (int) ((unsigned) yylineno + (unsigned) (count)))
//@ if reentrant
#define YY_PASS_LINES(count) \
    do { \
        int yy_passed = (count); \
        YY_ADD_LINES(yy_passed); \
        yycolumn &= -!yy_passed; \
    } while (0)
//@ else
#define YY_PASS_LINES(count) YY_ADD_LINES(count)
//@ end
#define YY_LINES_IN(from, to) yy_count_lines(from, to, @{g}yy_vector_limit)

//@ end
//@ if yymore
#define yymore() (@{g}yy_more_flag = 1)
#define YY_MORE_ADJ @{g}yy_more_len
//@ else
#define yymore() yymore_used_but_not_detected
#define YY_MORE_ADJ 0
//@ end

/* Ends the token at `end`: the byte there waits in yy_hold_char, and a NUL takes its place. */
#define YY_END_TOKEN(end) \
    do { \
        char yy_held = *(end); \
        *(end) = '\0'; \
        @{g}yy_hold_char = yy_held; \
        @{g}yy_c_buf_p = (end); \
    } while (0)

/* Takes out the NULs that end yytext, so that the buffer is the input again. */
#define YY_MEND_TEXT() \
    do { \
        *@{g}yy_c_buf_p = @{g}yy_hold_char; \
        if (@{g}yy_cut && @{g}yy_cut >= @{g}yytext_ptr) \
            *@{g}yy_cut = (char) @{g}yy_cut_char; \
        @{g}yy_cut = NULL; \
    } while (0)

/* Whether a pointer, which user code may have set to anything, is into a stretch of text. */
#define YY_WITHIN(pointer, from, length) \
    ((uintptr_t) (pointer) - (uintptr_t) (from) <= (uintptr_t) (length))
#define YY_HOLDS(buffer, pointer) YY_WITHIN(pointer, (buffer)->yy_ch_buf, @{g}yy_n_chars)

/* An action may have pointed yytext into the token, or at a string of its own. If it is anywhere
   else in the buffer, input() or unput() has moved the token, and yy_bp is out of date. */
#define YY_FIND_TEXT() \
    if (YY_WITHIN(@{g}yytext_ptr, yy_bp, yy_cp - yy_bp) \
        || !YY_HOLDS(YY_CURRENT_BUFFER_LVALUE, @{g}yytext_ptr)) \
        @{g}yytext_ptr = yy_bp - YY_MORE_ADJ

//@ if yylineno
#define YY_GIVE_BACK_LINES(from) \
    YY_ADD_LINES((from) <= @{g}yy_c_buf_p ? -YY_LINES_IN(from, @{g}yy_c_buf_p) \
        : YY_LINES_IN(@{g}yy_c_buf_p, from))
//@ else
#define YY_GIVE_BACK_LINES(from) (void) 0
//@ end

#define yyless(count) \
    do { \
        int yy_kept = (int) (count); \
        char *yy_rest; \
        YY_FIND_TEXT(); \
        YY_MEND_TEXT(); \
        yy_rest = @{g}yytext_ptr + yy_kept; \
        YY_GIVE_BACK_LINES(yy_rest); \
        YY_END_TOKEN(yy_rest); \
//@ if array
        yytext[yy_kept] = '\0'; \
//@ end
        yyleng = yy_kept; \
    } while (0)

//@ if reject
#define REJECT \
    { \
        YY_FIND_TEXT(); \
        YY_MEND_TEXT(); \
        YY_GIVE_BACK_LINES(@{g}yytext_ptr + YY_MORE_ADJ); \
        goto yy_next_best; \
    }
//@ else
#define REJECT reject_used_but_not_detected
//@ end

#define unput(c) yyunput(c, @{g}yytext_ptr@{also})
//@ unless yywrap

#define YY_SKIP_YYWRAP
//@ unless cpp
#define @{prefix}wrap(@{pass}) 1
//@ end
//@ end
