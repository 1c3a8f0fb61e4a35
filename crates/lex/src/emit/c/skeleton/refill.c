//@ Making room in the current buffer, and reading into it.
/* Doubles a buffer until it can hold `yy_needed` bytes and the padding. A caller's memory is left
   to the caller, and the text goes on in a copy. Returns 0 if memory runs out. */
static int yy_grow_buffer(YY_BUFFER_STATE yy_buffer, ptrdiff_t yy_needed@{last})
{
    ptrdiff_t yy_size = yy_buffer->yy_buf_size;
    char *yy_grown;

    if (yy_size - YY_PADDING >= yy_needed)
        return 1;
    if (yy_needed > (ptrdiff_t) ((size_t) -1 / 8))
        return 0;
    while (yy_size - YY_PADDING < yy_needed)
        yy_size = 2 * yy_size + YY_PADDING;
    if (yy_buffer->yy_is_our_buffer)
        yy_grown = (char *) yyrealloc(yy_buffer->yy_ch_buf, (yy_size_t) yy_size + 2@{also});
    else if ((yy_grown = (char *) yyalloc((yy_size_t) yy_size + 2@{also})) != NULL)
        memcpy(yy_grown, yy_buffer->yy_ch_buf, (size_t) yy_buffer->yy_buf_size + 2);
    if (!yy_grown)
        return 0;
    yy_buffer->yy_ch_buf = yy_buffer->yy_buf_pos = yy_grown;
    yy_buffer->yy_buf_size = yy_size;
    yy_buffer->yy_is_our_buffer = 1;
    return 1;
}

/* Call it with yy_c_buf_p at the end of the text. It moves the current token to the front of the
   buffer, reads more after it, and returns whether there was any. */
@{static}int @{scope}yy_get_next_buffer(@{only})
{
    @{guts}
    YY_BUFFER_STATE yy_filled = YY_CURRENT_BUFFER_LVALUE;
    int yy_has_token = YY_HOLDS(yy_filled, @{g}yytext_ptr);
    char *yy_from = yy_has_token ? @{g}yytext_ptr : @{g}yy_c_buf_p;
    ptrdiff_t yy_kept = yy_filled->yy_ch_buf + @{g}yy_n_chars - yy_from;
    ptrdiff_t yy_cut_at = @{g}yy_cut ? @{g}yy_cut - yy_from : -1;
    int yy_most = YY_READ_BUF_SIZE, yy_least = 1, yy_got = 0;

    if (yy_filled->yy_buffer_status == YY_BUFFER_NEW) {
        yy_filled->yy_input_file = @{source};
        yy_filled->yy_buffer_status = YY_BUFFER_NORMAL;
    }
    if (!yy_filled->yy_fill_buffer)
        return 0;
#ifdef YY_LONG_READ_SIZE
    if (@{g}yy_n_chars >= YY_READ_BUF_SIZE)
        yy_most = yy_least = YY_LONG_READ_SIZE;
#endif

//@ if tracks_position
    YY_COUNT_UP_TO(yy_from);
    yy_filled->yy_counted -= yy_from - yy_filled->yy_ch_buf;
//@ end
    if (yy_from != yy_filled->yy_ch_buf)
        memmove(yy_filled->yy_ch_buf, yy_from, (size_t) yy_kept);
    if (!yy_grow_buffer(yy_filled, yy_kept + yy_least@{also}))
        YY_FATAL_ERROR("out of dynamic memory in yy_get_next_buffer()");
    if (yy_most > yy_filled->yy_buf_size - YY_PADDING - yy_kept)
        yy_most = (int) (yy_filled->yy_buf_size - YY_PADDING - yy_kept);

    /* YY_INPUT may look at the scanner, or never return. */
    if (yy_has_token)
        @{g}yytext_ptr = yy_filled->yy_ch_buf;
    @{g}yy_cut = yy_cut_at < 0 ? NULL : yy_filled->yy_ch_buf + yy_cut_at;
    @{g}yy_c_buf_p = yy_filled->yy_ch_buf + yy_kept;
    @{g}yy_hold_char = '\0';
    YY_SET_LENGTH(yy_filled, yy_kept);

    if (yy_filled->yy_buffer_status != YY_BUFFER_EOF_PENDING) {
        YY_INPUT((yy_filled->yy_ch_buf + yy_kept), yy_got, yy_most);
    }
    if (yy_got <= 0) {
        yy_got = 0;
        yy_filled->yy_buffer_status = YY_BUFFER_EOF_PENDING;
    }
    YY_SET_LENGTH(yy_filled, yy_kept + yy_got);
    return yy_got > 0;
}
