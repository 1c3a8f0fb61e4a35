/* An integer calculator: one expression a line. Its tokens come from specs/calc.l. */
%{
#include <limits.h>
#include <stdio.h>
%}

%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%
input : line
      | input '\n' { yyerrok; } line
      ;

line  : %empty
      | expr                    { printf("%d\n", $1); }
      | error
      ;

expr  : NUMBER
      | expr '+' expr           { $$ = $1 + $3; }
      | expr '-' expr           { $$ = $1 - $3; }
      | expr '*' expr           { $$ = $1 * $3; }
      | expr '/' expr           { if ($3 == 0 || ($1 == INT_MIN && $3 == -1)) {
                                      yyerror($3 == 0 ? "division by zero" : "overflow");
                                      YYERROR;
                                  }
                                  $$ = $1 / $3; }
      | '-' expr %prec NEGATE   { $$ = -$2; }
      | '(' expr ')'            { $$ = $2; }
      ;
