//@ The automaton as data. `plan/tables.rs` lays it out.
/* A state is the place of its row in yy_cells, and 0 means that there is none. The row's first
   cell is twice what the state accepts, plus 1 if no byte leads on. yy_byte_columns gives each byte its
   cell. There NUL, which also ends the buffer, leads nowhere: a real one has YY_NUL_COLUMN. */
#define YY_NUL_COLUMN @{nul_column}
//@ if packed
/* The rows overlap, and yy_cell_checks tells whose a cell is. For the columns that a row lacks, its
   second cell names a row in yy_templates. */
#define YY_STEP(state, column) \
    (yy_cell_checks[(state) + (column)] == (column) ? yy_cells[(state) + (column)] \
        : yy_templates[yy_cells[(state) + 1] + (column)])
//@ else
#define YY_STEP(state, column) yy_cells[(state) + (column)]
//@ end

@{arrays}
//@ if debug

static void yy_trace_match(int act, const char *text, int condition)
{
    if (act < YY_NUM_RULES)
        fprintf(stderr, "--accepting rule at line %ld (\"%s\")\n", (long) yy_rule_linenum[act], text);
    else if (act == YY_NUM_RULES)
        fprintf(stderr, "--accepting default rule (\"%s\")\n", text);
    else if (act != YY_END_OF_BUFFER)
        fprintf(stderr, "--EOF (start condition %d)\n", condition);
}
//@ end
