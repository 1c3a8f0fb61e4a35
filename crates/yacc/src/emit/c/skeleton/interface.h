//@ What a parser offers to other files. It stands in the header, and in the parser unless that
//@ includes the header.
//@ if has_header
#ifndef @{guard}
#define @{guard}

//@ end
@{debug_switch}
#if @{YY}DEBUG
extern int @{linked}debug;
#endif
@{requires_code}

/* The numbers that the scanner returns. */
#ifndef @{YY}TOKENTYPE
# define @{YY}TOKENTYPE
enum @{yy}tokentype {
    @{token_kinds}
};
typedef enum @{yy}tokentype @{yy}token_kind_t;
#endif
@{token_macros}

//@ if defines_value_type
/* The value of a symbol. */
#if !defined @{YY}STYPE && !defined @{YY}STYPE_IS_DECLARED
@{value_type}
# define @{YY}STYPE_IS_DECLARED 1
# define @{YY}STYPE_IS_TRIVIAL 1
#endif

//@ end
//@ if locations
/* Where a symbol stands in the input. */
//@ if own_location_type
typedef @{location_type} @{YY}LTYPE;
//@ else
#if !defined @{YY}LTYPE && !defined @{YY}LTYPE_IS_DECLARED
struct @{YY}LTYPE {
    int first_line, first_column;
    int last_line, last_column;
};
typedef struct @{YY}LTYPE @{YY}LTYPE;
# define @{YY}LTYPE_IS_TRIVIAL 1
# define @{YY}LTYPE_IS_DECLARED 1
#endif
//@ end

//@ end
//@ unless pure
extern @{YY}STYPE @{linked}lval;
//@ if locations
extern @{YY}LTYPE @{linked}lloc;
//@ end

//@ end
//@ if posix_prototypes
#if !defined @{linked}lex && !defined @{YY}LEX_IS_DECLARED
int @{linked}lex (@{lex_formals});
#endif
#if !defined @{linked}error && !defined @{YY}ERROR_IS_DECLARED
void @{linked}error (@{error_formals}const char *);
#endif

//@ end
//@ if pull
int @{linked}parse (@{formals});
@{start_declarations}
//@ end
//@ if push

#ifndef YYPUSH_MORE_DEFINED
# define YYPUSH_MORE_DEFINED
enum { YYPUSH_MORE = 4 };
#endif
typedef struct @{linked}pstate @{linked}pstate;
@{linked}pstate *@{linked}pstate_new (void);
void @{linked}pstate_delete (@{linked}pstate *yyps);
int @{linked}push_parse (@{linked}pstate *yyps@{pushed_formals}@{more_formals});
//@ if pull
int @{linked}pull_parse (@{linked}pstate *yyps@{more_formals});
//@ end
//@ end
@{provides_code}
//@ if has_header

#endif /* @{guard} */
//@ end
