//@ Within the parser's function, because alloca and yyoverflow need its frame.
YYPTRDIFF_T yyused = yyssp - yyss + 1;
#ifdef yyoverflow
//@ The user's code takes the addresses of copies, so that the originals can stay in registers.
yy_state_t *yystates = yyss;
YYSTYPE *yyvalues = yyvs;
//@ if locations
YYLTYPE *yyplaces = yyls;
//@ end
YYPTRDIFF_T yysize = yystacksize;
yyoverflow (YY_("memory exhausted"), &yystates, yyused * YYSIZEOF (*yyss),
            &yyvalues, yyused * YYSIZEOF (*yyvs),
//@ if locations
            &yyplaces, yyused * YYSIZEOF (*yyls),
//@ end
            &yysize);
yystacksize = yysize;
yyss = yystates;
yyvs = yyvalues;
//@ if locations
yyls = yyplaces;
//@ end
#else
YYPTRDIFF_T yysize = yystacksize < YYMAXDEPTH / 2 ? 2 * yystacksize : YYMAXDEPTH;
YYPTRDIFF_T yyentry_size = YYSIZEOF (*yyvs)@{plus_location_size} + YYSIZEOF (*yyss);
void *yystates, *yyvalues;
//@ if locations
void *yyplaces;
//@ end
if (yysize <= yystacksize || yysize > YYSTACK_ALLOC_MAXIMUM / yyentry_size)
    YYNOMEM;
yystates = YYSTACK_ALLOC (YY_CAST (yyp_size_t, yysize) * sizeof *yyss);
yyvalues = YYSTACK_ALLOC (YY_CAST (yyp_size_t, yysize) * sizeof *yyvs);
//@ if locations
yyplaces = YYSTACK_ALLOC (YY_CAST (yyp_size_t, yysize) * sizeof *yyls);
if (!yystates || !yyvalues || !yyplaces) {
    if (yyplaces)
        YYSTACK_FREE (yyplaces);
//@ else
if (!yystates || !yyvalues) {
//@ end
    if (yyvalues)
        YYSTACK_FREE (yyvalues);
    if (yystates)
        YYSTACK_FREE (yystates);
    YYNOMEM;
}
YYP_MOVE (yy_state_t, yyss, @{owner}yyssa, yystates, yysize, yyused);
YYP_MOVE (YYSTYPE, yyvs, @{owner}yyvsa, yyvalues, yysize, yyused);
//@ if locations
YYP_MOVE (YYLTYPE, yyls, @{owner}yylsa, yyplaces, yysize, yyused);
//@ end
yystacksize = yysize;
#endif
YYP_SET_TOP (yyused - 1);
YYDPRINTF ((stderr, "Stack size increased to %ld\n", YY_CAST (long, yystacksize)));
if (yyssp > yyp_limit)
    YYABORT;
