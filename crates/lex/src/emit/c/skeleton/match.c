//@ The matcher that can do everything, and so the only one that reads input.
/* Finds the longest match at yy_c_buf_p, and returns its rule or YY_END_OF_BUFFER. The text then
   runs from yytext_ptr to yy_c_buf_p. After a refill it goes on in the same state, so the time is
   linear however the input arrives. */
//@ if direct
YY_OUT_OF_LINE
//@ end
@{static}int @{scope}yy_find_match(@{only})
{
    @{guts}
    char *yy_cp = @{g}yy_c_buf_p, *yy_end = yy_cp;
//@ if line_start
    size_t yy_state = yy_start_rows[@{g}yy_start - !YY_AT_BOL()];
//@ else
    size_t yy_state = yy_start_rows[@{g}yy_start];
//@ end
    unsigned yy_accepted = 0;

    @{g}yytext_ptr = yy_cp - YY_MORE_ADJ;
    for (;;) {
        size_t yy_column = yy_byte_columns[(unsigned char) *yy_cp];
        size_t yy_next = YY_STEP(yy_state, yy_column);

        if (YY_RARELY(!yy_next)) {
            if (*yy_cp || yy_accepted & 1)
                break;
            if (yy_cp >= YY_CURRENT_BUFFER_LVALUE->yy_ch_buf + @{g}yy_n_chars) {
                ptrdiff_t yy_beyond = yy_cp - yy_end;
                int yy_has_more;

                if (yy_cp - @{g}yytext_ptr > YY_LONGEST_TOKEN)
                    YY_FATAL_ERROR("token too large, exceeds the range of yyleng");
//@ if debug
                if (yy_flex_debug)
                    fputs("--(end of buffer or a NUL)\n", stderr);
//@ end
                @{g}yy_c_buf_p = yy_cp;
                yy_has_more = yy_get_next_buffer(@{pass});
                yy_cp = @{g}yy_c_buf_p;
                yy_end = yy_cp - yy_beyond;
                if (yy_has_more)
                    continue;
                if (yy_accepted)
                    break;
                if (YY_CURRENT_BUFFER_LVALUE->yy_fill_buffer)
                    YY_NEW_FILE;
//@ if yymore
                @{g}yy_more_len = (int) (@{g}yy_c_buf_p - @{g}yytext_ptr);
//@ end
                return YY_END_OF_BUFFER;
            }
            if ((yy_next = YY_STEP(yy_state, YY_NUL_COLUMN)) == 0)
                break;
        }
        yy_cp++;
//@ unless reject
        /* In a run, no step waits for the one before. */
        if (yy_next == yy_state)
            while (yy_column = yy_byte_columns[(unsigned char) *yy_cp],
                YY_STEP(yy_state, yy_column) == yy_state)
                yy_cp++;
//@ end
        yy_state = yy_next;
        if (yy_cells[yy_state]) {
            yy_accepted = yy_cells[yy_state];
            yy_end = yy_cp;
        }
//@ if reject
        {
            ptrdiff_t yy_length = yy_cp - @{g}yytext_ptr - YY_MORE_ADJ;

            if (YY_RARELY(yy_length >= @{g}yy_choices_end - @{g}yy_choices)) {
                size_t yy_room = 2 * (size_t) yy_length + 256;
                int *yy_grown = (int *) YY_RESIZE(@{g}yy_choices, yy_room * sizeof(int));

                if (!yy_grown)
                    YY_FATAL_ERROR("out of dynamic memory in yylex()");
                @{g}yy_choices = yy_grown;
                @{g}yy_choices_end = yy_grown + yy_room;
            }
            @{g}yy_choices[yy_length] = (int) (yy_cells[yy_state] / 2);
        }
//@ end
    }
    @{g}yy_c_buf_p = yy_end;
//@ if reject
    @{g}yy_choice_length = (int) (yy_end - @{g}yytext_ptr) - YY_MORE_ADJ;
    @{g}yy_choice = (int) (yy_accepted / 2);
    return 0;
//@ else
    return (int) (yy_accepted / 2);
//@ end
}
