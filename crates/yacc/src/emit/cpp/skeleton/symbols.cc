//@ The names of the symbols, and their destructors.
//@ unless always_names
#if @{YY}DEBUG
//@ end
//@ if quoted_names
/* The name of each symbol as the grammar spells it. */
const char *const @{parser}::yytname_[] = {
    @{quoted_names}
    nullptr
};

//@ end
//@ if unquotes_names
/* A string loses its quotes if it is as clear without them. */
std::string @{parser}::yytnamerr_ (const char *yyname)
{
    std::string yybare;
    if (*yyname != '"')
        return yyname;
    for (const char *yyat = yyname + 1; *yyat != '"'; yyat++) {
        if (*yyat == '\\' ? *++yyat != '\\' : *yyat == '\'' || *yyat == ',')
            return yyname;
        yybare += *yyat;
    }
    return yybare;
}

//@ end
//@ if translates_names
#ifndef N_
# define N_(Text) Text
#endif

//@ end
@{name_type}@{parser}::symbol_name (symbol_kind_type yysymbol)
{
    if (yysymbol < 0)
        return "empty symbol";
//@ if plain_names
    static const char *const yynames[] = {
        @{plain_names}
    };
//@ if translates_names
    @{translatable}
    if (yysymbol < YYNTOKENS && yytranslatable[yysymbol])
        return _(yynames[yysymbol]);
//@ end
    return yynames[yysymbol];
//@ else
//@ if unquotes_names
    return yytnamerr_ (yytname_[yysymbol]);
//@ else
    return yytname_[yysymbol];
//@ end
//@ end
}
//@ unless always_names
#endif
//@ end

//@ if has_destructors
/* Runs the %destructor of a symbol that the parser gives up. */
void @{parser}::yyp_destroy (int yykind, value_type *yyvaluep@{location_pointer})
{
    YY_USE (yyvaluep);
//@ if locations
    YY_USE (yylocationp);
//@ end
    switch (yykind) {
    @{destructors}
    default:
        break;
    }
}

#define YYP_DESTROY(Kind, Value, Location) yyp_destroy (Kind, Value@{macro_location})
//@ else
#define YYP_DESTROY(Kind, Value, Location) ((void) 0)
//@ end
