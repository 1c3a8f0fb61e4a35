//@ Where `REJECT` goes. Matching keeps no record, so this runs the tables over the text again to list
//@ the choices. It does that before an action that names `REJECT`, which may go on to change the
//@ text, and otherwise only when a macro turns out to have hidden one.
if (rlex_rule_rejects[yy_act]) {
    yy_act = 0; /* no choice has been tried */
    goto rlex_next_best;
rlex_next_best:
    if (rlex_unlisted >= 0) {
        size_t rlex_state = rlex_start_rows[rlex_unlisted];
        ptrdiff_t rlex_length = 0, rlex_most = YY_CURRENT_BUFFER_LVALUE->yy_ch_buf + @{g}yy_n_chars - yy_bp;

        @{g}rlex_choice = 0;
        while (rlex_length < rlex_most) {
            unsigned char rlex_byte = (unsigned char) yy_bp[rlex_length];
            size_t rlex_column = rlex_byte ? (size_t) rlex_byte_columns[rlex_byte] : RLEX_NUL_COLUMN;

            if ((rlex_state = RLEX_STEP(rlex_state, rlex_column)) == 0)
                break;
            if (RLEX_RARELY(++rlex_length >= @{g}rlex_choices_end - @{g}rlex_choices)) {
                size_t rlex_room = 2 * (size_t) rlex_length + 256;
                int *rlex_grown = (int *) RLEX_RESIZE(@{g}rlex_choices, rlex_room * sizeof(int));

                if (!rlex_grown)
                    YY_FATAL_ERROR("out of dynamic memory in yylex()");
                @{g}rlex_choices = rlex_grown;
                @{g}rlex_choices_end = rlex_grown + rlex_room;
            }
            @{g}rlex_choices[rlex_length] = (int) (rlex_cells[rlex_state] / 2);
        }
        while (rlex_length > 0 && !@{g}rlex_choices[rlex_length])
            rlex_length--;
        if (rlex_length > 0)
            @{g}rlex_choice = @{g}rlex_choices[rlex_length] + (yy_act != 0);
        @{g}rlex_choice_length = (int) rlex_length;
        rlex_unlisted = -1;
    }
    while ((yy_act = (int) rlex_rule_lists[@{g}rlex_choice++]) == 0) {
        if (--@{g}rlex_choice_length <= 0)
            YY_FATAL_ERROR("flex scanner jammed");
        @{g}rlex_choice = @{g}rlex_choices[@{g}rlex_choice_length];
    }
    yy_cp = yy_bp + @{g}rlex_choice_length;
}
