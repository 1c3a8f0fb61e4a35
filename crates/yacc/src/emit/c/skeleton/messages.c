//@ The text of a syntax error that names the token found and the tokens expected.
//@ The user's `yytnamerr` and `YYMALLOC` may be macros that name the parser's parameters.
#ifndef yystrlen
YYP_UNUSED static YYPTRDIFF_T yystrlen (const char *yystring)
{
    const char *yyend = yystring;
    while (*yyend)
        yyend++;
    return yyend - yystring;
}
#endif

#ifndef yystpcpy
YYP_UNUSED static char *yystpcpy (char *yyto, const char *yyfrom)
{
    for (; (*yyto = *yyfrom) != '\0'; yyto++)
        yyfrom++;
    return yyto;
}
#endif

//@ if unquotes_names
#ifndef yytnamerr
/* Copies a name from yytname, unless there is nowhere to copy it to, and returns its length. A
   string loses its quotes if it is as clear without them. */
static YYPTRDIFF_T yytnamerr (char *yyto, const char *yyname)
{
    YYPTRDIFF_T yylength = 0;
    const char *yyat;
    int yyclear = *yyname == '"';
    for (yyat = yyname + 1; yyclear && *yyat != '"'; yyat++)
        yyclear = *yyat == '\\' ? *++yyat == '\\' : *yyat != '\'' && *yyat != ',';
    if (!yyclear)
        return yyto ? yystpcpy (yyto, yyname) - yyto : yystrlen (yyname);
    for (yyat = yyname + 1; *yyat != '"'; yyat++, yylength++) {
        yyat += *yyat == '\\';
        if (yyto)
            yyto[yylength] = *yyat;
    }
    if (yyto)
        yyto[yylength] = '\0';
    return yylength;
}
#endif

//@ end
/* Writes a message about some tokens, or with no buffer only measures it. */
static YYPTRDIFF_T yyp_write_message (char *yyto, const yysymbol_kind_t *yytokens, int yycount@{more_formals})
{
    YYPTRDIFF_T yylength = 0;
    const char *yyformat =
        @{message_formats}
    @{use_params}
    while (*yyformat) {
        char *yyat = yyto ? yyto + yylength : yyto;
        if (yycount > 0 && yyformat[0] == '%' && yyformat[1] == 's') {
//@ if unquotes_names
            yylength += YY_CAST (YYPTRDIFF_T, yytnamerr (yyat, yytname[*yytokens]));
//@ else
            const char *yyname = yysymbol_name (*yytokens);
            yylength += yyat ? yystpcpy (yyat, yyname) - yyat : yystrlen (yyname);
//@ end
            yytokens++;
            yycount--;
            yyformat += 2;
        } else {
            if (yyat)
                *yyat = *yyformat;
            yylength++;
            yyformat++;
        }
    }
    if (yyto)
        yyto[yylength] = '\0';
    return yylength;
}

/* The message for a syntax error: in the buffer if it fits, or else in memory from YYMALLOC.
   Returns null when memory runs out. */
static char *yyp_message (const yypcontext_t *yyctx, char *yybuffer, YYPTRDIFF_T yycapacity@{more_formals})
{
    yysymbol_kind_t yytokens[5];
    YYPTRDIFF_T yylength;
    int yycount = 0;
    yytokens[0] = yypcontext_token (yyctx);
    if (yytokens[0] != @{SYMBOL}YYEMPTY) {
//@ if lac
        YYDPRINTF ((stderr, "Constructing syntax error message\n"));
//@ end
        yycount = yypcontext_expected_tokens (yyctx, yytokens + 1, 4);
        if (yycount == YYENOMEM)
            return YY_NULLPTR;
//@ if lac
        if (yycount == 0)
            YYDPRINTF ((stderr, "No expected tokens.\n"));
//@ end
        yycount++;
    }
    yylength = yyp_write_message (YY_NULLPTR, yytokens, yycount@{more_args});
    if (yylength >= yycapacity)
        yybuffer = YY_CAST (char *, YYMALLOC (YY_CAST (yyp_size_t, yylength) + 1));
    if (yybuffer)
        yyp_write_message (yybuffer, yytokens, yycount@{more_args});
    return yybuffer;
}
