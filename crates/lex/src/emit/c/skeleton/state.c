//@ What user code in the definitions section may already use.
//@ if cpp
@{include_class}
#ifndef yyFlexLexer
#define yyFlexLexer yyFlexLexer
#endif

/* Any FlexLexer.h must do, so the scanner keeps its state in the members that all of them have. */
#define yy_find_match yy_get_previous_state
#define yy_vector_limit yy_last_accepting_cpos
#define yy_cut yy_full_match
#define yy_cut_char yy_full_lp
#define yy_choices yy_state_buf
#define yy_choices_end yy_state_ptr
#define yy_choice_length yy_last_accepting_state
#define yy_choice yy_lp
typedef int yy_count_t;
//@ if interactive
#define YY_INTERACTIVE
//@ end
//@ if yyclass
#define YY_DECL int @{yyclass}::yylex()
//@ end

@{buffer_functions}
//@ else
typedef int yy_state_type;
typedef ptrdiff_t yy_count_t;

@{buffer_functions}

static void yyensure_buffer_stack(@{only});
static void yy_load_buffer_state(@{only});
static void yy_init_buffer(YY_BUFFER_STATE yy_buffer, FILE *yy_file@{last});
static int yy_get_next_buffer(@{only});
static int yy_find_match(@{only});
static void yynoreturn yy_fatal_error(const char *yy_message@{last}) YY_MAYBE_UNUSED;
//@ unless reentrant

//@ unless array
char *yytext;
//@ end
int yyleng;
int yylineno = 1;
int yy_flex_debug = @{debug};
FILE *yyin = NULL, *yyout = NULL;

@{fields}
//@ if stdinit

/* stdin and stdout need not be constants. */
#ifdef __GNUC__
__attribute__((__constructor__)) static void yy_init_streams(void)
{
    yyin = stdin;
    yyout = stdout;
}
#endif
//@ end
//@ end
//@ if array
//@ unless own_array_size

@{array}
//@ end
//@ end
//@ end
