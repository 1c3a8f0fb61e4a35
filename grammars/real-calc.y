/* A calculator for integers and reals, which warns when an operator is given one of each.
   Its tokens come from specs/real-calc.l. */
%code requires {
typedef struct { int is_real; double value; } Number;
}
%define api.value.type {Number}

%code {
#include <math.h>
#include <stdio.h>

static Number combine(Number left, Number right, double value)
{
    Number result = { left.is_real || right.is_real, value };
    if (left.is_real != right.is_real)
        fputs("warning: mixed operands; the integer is taken as a real\n", stderr);
    if (!result.is_real)
        result.value = trunc(value);
    return result;
}

/* Adding zero turns -0 into 0. */
static void print(Number n) { printf(n.is_real ? "%.15g\n" : "%.0f\n", n.value + 0.0); }
}

%token INTEGER REAL
%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%
input : line
      | input '\n' { yyerrok; } line
      ;

line  : %empty
      | expr                    { print($1); fflush(stdout); }
      | error
      ;

expr  : INTEGER
      | REAL
      | expr '+' expr           { $$ = combine($1, $3, $1.value + $3.value); }
      | expr '-' expr           { $$ = combine($1, $3, $1.value - $3.value); }
      | expr '*' expr           { $$ = combine($1, $3, $1.value * $3.value); }
      | expr '/' expr           { if ($3.value == 0) { yyerror("division by zero"); YYERROR; }
                                  $$ = combine($1, $3, $1.value / $3.value); }
      | '-' expr %prec NEGATE   { $$ = $2; $$.value = -$2.value; }
      | '(' expr ')'            { $$ = $2; }
      ;
