//@ The trace that set_debug_level turns on.
#if @{YY}DEBUG
/* Prints a symbol's name, and its value if it has a %printer. */
void @{parser}::yyp_print (const char *yytitle, int yykind, const value_type *yyvaluep@{const_location_pointer})
{
    std::ostream &yyo = *yycdebug_, &yyoutput = yyo;
    YY_USE (yyoutput);
    YY_USE (yyvaluep);
    yyo << yytitle << (yykind < YYNTOKENS ? " token " : " nterm ")
        << symbol_name (static_cast<symbol_kind_type> (yykind)) << " (";
//@ if locations
    yyo << *yylocationp << ": ";
//@ end
    @{before_printer}
    switch (yykind) {
    @{printers}
    default:
        break;
    }
    @{after_printer}
    yyo << ")\n";
}

namespace yyp_@{parser} {

/* The line in the grammar of each rule. */
@{rule_lines}

static void yyp_print_stack (std::ostream &yyo, const @{state_type} *yybottom, const @{state_type} *yytop)
{
    yyo << "Stack now";
    while (yybottom <= yytop)
        yyo << ' ' << *yybottom++;
    yyo << '\n';
}

}

# define YYP_TRACING (yydebug_ != 0)
# define YYP_TRACE(Call) do { if (YYP_RARELY (yydebug_)) Call; } while (0)
# define YYCDEBUG if (yydebug_) (*yycdebug_)
#else
# define YYP_TRACING false
# define YYP_TRACE(Call) ((void) 0)
# define YYCDEBUG if (false) std::cerr
#endif

#define YYP_SAY(Text) YYP_TRACE (*yycdebug_ << Text)
#define YYP_PRINT(Title, Kind, Value, Location) YYP_TRACE (yyp_print (Title, Kind, Value@{macro_location}))
#define YY_SYMBOL_PRINT(Title, Symbol) YYP_PRINT (Title, (Symbol).kind (), &(Symbol).value, &(Symbol).location)
#define YY_STACK_PRINT() YYP_TRACE (yyp_print_stack (*yycdebug_, YYP_BOTTOM, yyssp))
