//@ `unput` and `input`.
//@ if unput
#ifndef YY_NO_UNPUT
@{static}void @{scope}yyunput(int yy_byte, char *yy_text@{last})
{
    @{guts}
    YY_BUFFER_STATE yy_buffer;

    YY_NEED_BUFFER();
    yy_buffer = YY_CURRENT_BUFFER_LVALUE;
    *@{g}yy_c_buf_p = @{g}yy_hold_char;
    if (@{g}yy_c_buf_p == yy_buffer->yy_ch_buf) {
        /* Move the text clear of where it was. A long run of these then takes linear time. */
        ptrdiff_t yy_length = @{g}yy_n_chars, yy_shift = yy_length + 64;
        ptrdiff_t yy_text_at = YY_HOLDS(yy_buffer, yy_text) ? yy_text - yy_buffer->yy_ch_buf : -1;

        if (!yy_grow_buffer(yy_buffer, yy_shift + yy_length@{also}))
            YY_FATAL_ERROR("flex scanner push-back overflow");
        @{g}yy_c_buf_p = yy_buffer->yy_ch_buf + yy_shift;
        memmove(@{g}yy_c_buf_p, yy_buffer->yy_ch_buf, (size_t) yy_length);
        YY_SET_LENGTH(yy_buffer, yy_shift + yy_length);
        if (yy_text_at >= 0)
            @{g}yytext_ptr = @{g}yy_c_buf_p + yy_text_at;
//@ if tracks_position
        yy_buffer->yy_counted += yy_shift;
//@ end
    }
    @{g}yy_hold_char = (char) yy_byte;
    /* When this undoes an input(), the NUL that ends yytext can stay. */
    if (--@{g}yy_c_buf_p == @{g}yy_cut)
        @{g}yy_cut = NULL;
    else
        *@{g}yy_c_buf_p = (char) yy_byte;
//@ if yylineno
    YY_ADD_LINES(-(yy_byte == '\n'));
//@ end
}
#endif
//@ end
//@ if input

#ifndef YY_NO_INPUT
//@ if cpp
int yyFlexLexer::yyinput()
//@ else
#ifdef __cplusplus
static int yyinput(@{only})
#else
static int input(@{only})
#endif
//@ end
{
    @{guts}
    char *yy_at;
    int yy_byte;

//@ unless cpp
    if (!yyin && !YY_CURRENT_BUFFER)
        yyin = stdin;
//@ end
    YY_NEED_BUFFER();
    while (!@{g}yy_hold_char
        && @{g}yy_c_buf_p >= YY_CURRENT_BUFFER_LVALUE->yy_ch_buf + @{g}yy_n_chars) {
        if (yy_get_next_buffer(@{pass})) {
            @{g}yy_hold_char = *@{g}yy_c_buf_p;
            break;
        }
        /* The end of a file, but the buffer is not flushed: the action still needs its token. */
        if (YY_CURRENT_BUFFER_LVALUE->yy_fill_buffer)
            yy_bind_buffer(YY_CURRENT_BUFFER_LVALUE, @{source});
//@ if cpp
        yyin.clear();
//@ end
        @{g}yy_did_buffer_switch_on_eof = 0;
        if (yywrap(@{pass})@{wrap_result})
            return 0;
        if (!@{g}yy_did_buffer_switch_on_eof)
            yy_bind_buffer(YY_CURRENT_BUFFER_LVALUE, @{source});
    }

    yy_at = @{g}yy_c_buf_p++;
    yy_byte = (unsigned char) @{g}yy_hold_char;
    @{g}yy_hold_char = yy_at[1];
    if (@{g}yy_cut && @{g}yy_cut >= @{g}yytext_ptr) {
        *yy_at = (char) yy_byte;
    } else {
//@ if tracks_position
        if (@{g}yy_cut)
            *@{g}yy_cut = (char) @{g}yy_cut_char;
//@ end
        @{g}yy_cut = yy_at;
        @{g}yy_cut_char = yy_byte;
        *yy_at = '\0';
    }
//@ if line_start
    YY_AT_BOL() = yy_byte == '\n';
//@ end
//@ if yylineno
    YY_PASS_LINES(yy_byte == '\n');
//@ end
    return yy_byte;
}
#endif
//@ end
