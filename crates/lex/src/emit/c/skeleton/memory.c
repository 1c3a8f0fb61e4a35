//@ The allocator, which the user may replace piece by piece.
//@ if yyalloc
void *yyalloc(yy_size_t yy_size@{last})
{
    @{guts}
    return malloc(yy_size);
}
//@ end
//@ if yyrealloc

void *yyrealloc(void *yy_block, yy_size_t yy_size@{last})
{
    @{guts}
    return realloc(yy_block, yy_size);
}
//@ end
//@ if yyfree

void yyfree(void *yy_block@{last})
{
    @{guts}
    free(yy_block);
}
//@ end
