//@ The names of the symbols, and their destructors.
//@ unless always_names
#if @{YY}DEBUG
//@ end
//@ if quoted_names
/* The name of each symbol as the grammar spells it. */
YYP_UNUSED static const char *const yytname[] = {
    @{quoted_names}
    YY_NULLPTR
};

//@ end
//@ if plain_names
//@ if translates_names
#ifndef N_
# define N_(Text) Text
#endif
//@ end
/* The name of a symbol as messages give it. */
YYP_UNUSED static const char *yysymbol_name (yysymbol_kind_t yysymbol)
{
    static const char *const yynames[] = {
        @{plain_names}
    };
//@ if translates_names
    @{translatable}
    if (yysymbol < YYNTOKENS && yytranslatable[yysymbol])
        return _(yynames[yysymbol]);
//@ end
    return yynames[yysymbol];
}
//@ else
YYP_UNUSED static const char *yysymbol_name (yysymbol_kind_t yysymbol)
{
    return yytname[yysymbol];
}
//@ end
//@ unless always_names
#endif
//@ end

/* Runs the %destructor of a symbol that the parser gives up. */
static void yyp_destroy (int yykind, YYSTYPE *yyvaluep@{location_formal}@{more_formals})
{
    YY_USE (yyvaluep);
//@ if locations
    YY_USE (yylocationp);
//@ end
    @{use_params}
    switch (yykind) {
    @{destructors}
    default:
        break;
    }
}

#define yydestruct(Why, Kind, Value@{macro_location}@{more_macro_formals}) \
    do { \
        YY_SYMBOL_PRINT (Why, Kind, Value, Location); \
        yyp_destroy (Kind, Value@{macro_location}@{more_macro_formals}); \
    } while (0)
#define YYP_DISCARD(Why, Kind, Value, Location) \
    yydestruct (Why, Kind, Value@{macro_location}@{more_args})
