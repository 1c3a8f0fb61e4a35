/* Turns infix into postfix. A parser reduces operands before their operator, so printing at each
   reduction is all that it takes. Its tokens come from specs/postfix.l. */
%code {
#include <stdio.h>
#include <stdlib.h>

static int printed;
static void print(const char *word) { printf(printed++ ? " %s" : "%s", word); }
static void end_line(void) { if (printed) putchar('\n'); printed = 0; }
}

%define api.value.type {char *}
%token OPERAND
%destructor { free($$); } OPERAND

%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%
input : line
      | input '\n' { yyerrok; } line
      ;

line  : %empty
      | expr                    { end_line(); }
      | error                   { end_line(); }
      ;

expr  : OPERAND                 { print($1); free($1); }
      | expr '+' expr           { print("+"); }
      | expr '-' expr           { print("-"); }
      | expr '*' expr           { print("*"); }
      | expr '/' expr           { print("/"); }
      | '-' expr %prec NEGATE   { print("neg"); }
      | '(' expr ')'
      ;
