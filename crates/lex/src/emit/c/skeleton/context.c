//@ Trailing context where neither side has a fixed length.
/* An automaton in yy_context_cells is the column of each byte, its start state, then its rows. A
   row's first cell says whether it accepts. */
#define YY_CONTEXT_STEP(base, state, byte) \
    yy_context_cells[(base) + (state) + yy_context_cells[(base) + (unsigned char) (byte)]]

/* The last place at which a head ends and a tail starts, or NULL if memory runs out. */
static char *yy_split_match(char *yy_from, char *yy_to, size_t yy_head, size_t yy_tail@{last})
{
    char yy_short[256];
    size_t yy_length = (size_t) (yy_to - yy_from), yy_at = 0, yy_row = yy_context_cells[yy_head + 256];
    char *yy_head_ends = yy_short;

    if (yy_length >= sizeof yy_short)
        yy_head_ends = (char *) yyalloc(yy_length + 1@{also});
    if (!yy_head_ends)
        return NULL;
    memset(yy_head_ends, 0, yy_length + 1);
    while (yy_row) {
        yy_head_ends[yy_at] = (char) yy_context_cells[yy_head + yy_row];
        yy_row = yy_at < yy_length ? YY_CONTEXT_STEP(yy_head, yy_row, yy_from[yy_at++]) : 0;
    }
    yy_row = yy_context_cells[yy_tail + 256];
    yy_at = yy_length;
    while (yy_at && !(yy_head_ends[yy_at] && yy_context_cells[yy_tail + yy_row]))
        yy_row = YY_CONTEXT_STEP(yy_tail, yy_row, yy_from[--yy_at]);
    if (yy_head_ends != yy_short)
        yyfree(yy_head_ends@{also});
    return yy_from + yy_at;
}

#define YY_SPLIT(head, tail) \
    do { \
        if ((yy_cp = yy_split_match(yy_bp, yy_cp, head, tail@{also})) == NULL) \
            YY_FATAL_ERROR("out of dynamic memory in yylex()"); \
    } while (0)
