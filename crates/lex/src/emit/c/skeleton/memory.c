//@ The allocator, which the user may replace piece by piece.
//@ if yyalloc
void *yyalloc(yy_size_t rlex_size@{last})
{
    @{guts}
    return malloc(rlex_size);
}
//@ end
//@ if yyrealloc

void *yyrealloc(void *rlex_block, yy_size_t rlex_size@{last})
{
    @{guts}
    return realloc(rlex_block, rlex_size);
}
//@ end
//@ if yyfree

void yyfree(void *rlex_block@{last})
{
    @{guts}
    free(rlex_block);
}
//@ end
