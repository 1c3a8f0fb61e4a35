//@ Scanning text that is already in memory.
//@ if yy_scan_buffer
/* Scans in place. The last two of the `yy_size` bytes must be NUL, and none beyond them is read. */
YY_BUFFER_STATE yy_scan_buffer(char *yy_base, yy_size_t yy_size@{last})
{
    @{guts}
    YY_BUFFER_STATE yy_buffer;

    if (yy_size < 2 || yy_base[yy_size - 1] || yy_base[yy_size - 2])
        return NULL;
    yy_buffer = (YY_BUFFER_STATE) yyalloc(sizeof *yy_buffer@{also});
    if (!yy_buffer)
        YY_FATAL_ERROR("out of dynamic memory in yy_scan_buffer()");
    memset(yy_buffer, 0, sizeof *yy_buffer);
    yy_buffer->yy_ch_buf = yy_buffer->yy_buf_pos = yy_base;
    yy_buffer->yy_buf_size = yy_buffer->yy_n_chars = (ptrdiff_t) yy_size - 2;
    yy_buffer->yy_at_bol = yy_buffer->yy_bs_lineno = 1;
    yy_switch_to_buffer(yy_buffer@{also});
    return yy_buffer;
}
//@ end
//@ if yy_scan_bytes

YY_BUFFER_STATE yy_scan_bytes(const char *yy_bytes, int yy_length@{last})
{
    @{guts}
    YY_BUFFER_STATE yy_buffer;

    if (yy_length < 0)
        YY_FATAL_ERROR("bad buffer in yy_scan_bytes()");
    yy_buffer = yy_create_buffer(NULL, yy_length@{also});
    if (yy_length > 0)
        memcpy(yy_buffer->yy_ch_buf, yy_bytes, (size_t) yy_length);
    memset(yy_buffer->yy_ch_buf + yy_length, 0, YY_PADDING);
    yy_buffer->yy_n_chars = yy_length;
    yy_buffer->yy_fill_buffer = yy_buffer->yy_is_interactive = 0;
    yy_switch_to_buffer(yy_buffer@{also});
    return yy_buffer;
}
//@ end
//@ if yy_scan_string

YY_BUFFER_STATE yy_scan_string(const char *yy_string@{last})
{
    size_t yy_length = strlen(yy_string);

    return yy_scan_bytes(yy_string, yy_length > YY_LONGEST_TOKEN ? -1 : (int) yy_length@{also});
}
//@ end
