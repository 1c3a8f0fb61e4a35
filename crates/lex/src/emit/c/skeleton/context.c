//@ Trailing context where neither side has a fixed length.
/* An automaton in rlex_context_cells is the column of each byte, its start state, then its rows. A
   row's first cell says whether it accepts. */
#define RLEX_CONTEXT_STEP(base, state, byte) \
    rlex_context_cells[(base) + (state) + rlex_context_cells[(base) + (unsigned char) (byte)]]

/* The last place at which a head ends and a tail starts, or NULL if memory runs out. */
static char *rlex_split_match(char *rlex_from, char *rlex_to, size_t rlex_head, size_t rlex_tail@{last})
{
    char rlex_short[256];
    size_t rlex_length = (size_t) (rlex_to - rlex_from), rlex_at = 0, rlex_row = rlex_context_cells[rlex_head + 256];
    char *rlex_head_ends = rlex_short;

    if (rlex_length >= sizeof rlex_short)
        rlex_head_ends = (char *) yyalloc(rlex_length + 1@{also});
    if (!rlex_head_ends)
        return NULL;
    memset(rlex_head_ends, 0, rlex_length + 1);
    while (rlex_row) {
        rlex_head_ends[rlex_at] = (char) rlex_context_cells[rlex_head + rlex_row];
        rlex_row = rlex_at < rlex_length ? RLEX_CONTEXT_STEP(rlex_head, rlex_row, rlex_from[rlex_at++]) : 0;
    }
    rlex_row = rlex_context_cells[rlex_tail + 256];
    rlex_at = rlex_length;
    while (rlex_at && !(rlex_head_ends[rlex_at] && rlex_context_cells[rlex_tail + rlex_row]))
        rlex_row = RLEX_CONTEXT_STEP(rlex_tail, rlex_row, rlex_from[--rlex_at]);
    if (rlex_head_ends != rlex_short)
        yyfree(rlex_head_ends@{also});
    return rlex_from + rlex_at;
}

#define RLEX_SPLIT(head, tail) \
    do { \
        if ((yy_cp = rlex_split_match(yy_bp, yy_cp, head, tail@{also})) == NULL) \
            YY_FATAL_ERROR("out of dynamic memory in yylex()"); \
    } while (0)
