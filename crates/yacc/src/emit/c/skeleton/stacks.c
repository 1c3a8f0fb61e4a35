//@ The stacks of states, values and locations, which have an entry each for every symbol read.
//@ YYSTYPE and YYLTYPE may be macros for `char *`, so in every skeleton a declaration with one of
//@ them has a single name, and `const` comes after the type.
//@ unless push
#if defined YYSTACK_USE_ALLOCA && !defined YYSTACK_ALLOC && defined __GNUC__
# if YYSTACK_USE_ALLOCA
#  define YYSTACK_ALLOC __builtin_alloca
#  define YYSTACK_FREE(Memory) YY_USE (Memory)
# endif
#endif
//@ end
#ifndef YYSTACK_ALLOC
# define YYSTACK_ALLOC YYMALLOC
#endif
#ifndef YYSTACK_FREE
# define YYSTACK_FREE YYFREE
#endif
#ifndef YYSTACK_ALLOC_MAXIMUM
# define YYSTACK_ALLOC_MAXIMUM YY_CAST (YYPTRDIFF_T, YY_CAST (yyp_size_t, -1) / 2)
#endif

/* In C++ a value may be an object, which raw memory must be made into and unmade from. */
#ifdef __cplusplus
//@ A debugging allocator makes `new` a macro, and old C code renames the keywords that it uses.
# pragma push_macro ("new")
# undef new
# pragma push_macro ("delete")
# undef delete
# pragma push_macro ("operator")
# undef operator
# pragma push_macro ("template")
# undef template
# pragma push_macro ("typename")
# undef typename
extern "C++" {
template <typename YYItem> struct yyp_entry {
    YYItem yyitem;
    static void *operator new (yyp_size_t, void *yyplace) { return yyplace; }
    static void operator delete (void *, void *) {}
};

template <typename YYItem> static void yyp_make (YYItem *yyitems, YYPTRDIFF_T yycount)
{
    for (YYPTRDIFF_T yyi = 0; yyi < yycount; yyi++)
        new (static_cast<void *> (yyitems + yyi)) yyp_entry<YYItem>;
}

template <typename YYItem> static void yyp_unmake (YYItem *yyitems, YYPTRDIFF_T yycount)
{
    for (YYPTRDIFF_T yyi = 0; yyi < yycount; yyi++)
        yyitems[yyi].~YYItem ();
}
}
# pragma pop_macro ("new")
# pragma pop_macro ("delete")
# pragma pop_macro ("operator")
# pragma pop_macro ("template")
# pragma pop_macro ("typename")
#else
# define yyp_make(Items, Count) ((void) 0)
# define yyp_unmake(Items, Count) ((void) 0)
#endif

/* The stacks start in these arrays, so that a shallow parse allocates nothing. */
#define YYP_FIRST_DEPTH (YYINITDEPTH < 2 ? 2 : YYINITDEPTH)

#define YYP_RELEASE(Stack, First, Size) \
    do { \
        if (Stack != First) { \
            yyp_unmake (Stack, Size); \
            YYSTACK_FREE (Stack); \
        } \
    } while (0)

/* Moves the first Used entries of a stack to fresh Memory for Size entries. */
#define YYP_MOVE(Type, Stack, First, Memory, Size, Used) \
    do { \
//@ A type such as `std::pair<int, int>` would be two arguments of YY_CAST.
        typedef Type yyp_moved_t; \
        yyp_moved_t *yyfresh = YY_CAST (yyp_moved_t *, Memory); \
        YYPTRDIFF_T yyentry; \
        yyp_make (yyfresh, Size); \
        for (yyentry = 0; yyentry < Used; yyentry++) \
            yyfresh[yyentry] = Stack[yyentry]; \
        YYP_RELEASE (Stack, First, yystacksize); \
        Stack = yyfresh; \
    } while (0)

/* Puts the top of each stack at an index. When yyssp is past yyp_limit, the stacks are full. */
#define YYP_SET_TOP(Index) \
    do { \
        yyssp = yyss + (Index); \
        yyvsp = yyvs + (Index); \
//@ if locations
        yylsp = yyls + (Index); \
//@ end
        yyp_limit = yyss + (yystacksize - 2); \
    } while (0)
#define YYPOPSTACK(Count) (yyssp -= (Count), yyvsp -= (Count)@{pop_locations})

#if @{YY}DEBUG
//@ The user's `YYFPRINTF` may name the parser's parameters.
static void yyp_print_stack (const yy_state_t *yybottom, const yy_state_t *yytop@{more_formals})
{
    @{use_params}
    YYFPRINTF (stderr, "Stack now");
    for (; yybottom <= yytop; yybottom++)
        YYFPRINTF (stderr, " %d", YY_CAST (int, *yybottom));
    YYFPRINTF (stderr, "\n");
}

static void yyp_print_rule (int yyrule, const yy_state_t *yyssp, YYSTYPE const *yyvsp@{location_top_formal}@{more_formals})
{
    int yylength = YY_CAST (int, yyr2[yyrule]);
    int yyi;
    YYFPRINTF (stderr, "Reducing stack by rule %d (line %d):\n", yyrule - 1,
               YY_CAST (int, yyrline[yyrule]));
    for (yyi = 1 - yylength; yyi <= 0; yyi++) {
        YYFPRINTF (stderr, "   $%d = ", yylength + yyi);
//@ if locations
        yy_symbol_print (stderr, yystos[yyssp[yyi]], yyvsp + yyi, yylsp + yyi@{more_args});
//@ else
        yy_symbol_print (stderr, yystos[yyssp[yyi]], yyvsp + yyi@{more_args});
//@ end
        YYFPRINTF (stderr, "\n");
    }
}
#endif
#define YY_STACK_PRINT(Bottom, Top) YYP_TRACE (yyp_print_stack (Bottom, Top@{more_args}))
//@ if locations
#define YY_REDUCE_PRINT(Rule) YYP_TRACE (yyp_print_rule (Rule, yyssp, yyvsp, yylsp@{more_args}))
//@ else
#define YY_REDUCE_PRINT(Rule) YYP_TRACE (yyp_print_rule (Rule, yyssp, yyvsp@{more_args}))
//@ end
