//@ Lines and columns for the programs that rcc builds. They are counted only on request, and over
//@ text that is about to be dropped, so matching pays nothing for them.
static void yy_count_text(YY_BUFFER_STATE yy_buffer, const char *yy_to, char **yy_nul, int yy_hidden)
{
    const char *yy_from = yy_buffer->yy_ch_buf + yy_buffer->yy_counted, *yy_line_end;

    if (yy_from >= yy_to)
        return;
    if (*yy_nul && *yy_nul < yy_to) {
        **yy_nul = (char) yy_hidden;
        *yy_nul = NULL;
    }
    while ((yy_line_end = (const char *) memchr(yy_from, '\n', (size_t) (yy_to - yy_from))) != NULL) {
        yy_buffer->yy_lines_counted++;
        yy_buffer->yy_columns_counted = 0;
        yy_from = yy_line_end + 1;
    }
    for (; yy_from < yy_to; yy_from++)
        yy_buffer->yy_columns_counted += (*yy_from & 0xC0) != 0x80;
    yy_buffer->yy_counted = yy_to - yy_buffer->yy_ch_buf;
}

//@ A C++ scanner's class can have no more members, so what reaches its state is a macro.
#define YY_COUNT_UP_TO(to) yy_count_text(YY_CURRENT_BUFFER_LVALUE, to, &@{g}yy_cut, @{g}yy_cut_char)

/* Where yytext starts, counted from 1. A column is a UTF-8 character. */
#define YY_GET_POSITION(line, column) \
    do { \
        YY_BUFFER_STATE yy_buffer = YY_CURRENT_BUFFER; \
        if (yy_buffer && YY_HOLDS(yy_buffer, @{g}yytext_ptr)) \
            YY_COUNT_UP_TO(@{g}yytext_ptr); \
        *(line) = 1 + (yy_buffer ? yy_buffer->yy_lines_counted : 0); \
        *(column) = 1 + (yy_buffer ? yy_buffer->yy_columns_counted : 0); \
    } while (0)
//@ unless cpp

void yyget_position(unsigned long *yy_line, unsigned long *yy_column@{last})
{
    @{guts}
    YY_GET_POSITION(yy_line, yy_column);
}
//@ end
