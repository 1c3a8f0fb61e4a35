/* A calculator for integers and truth values, which checks the type of each operand.
   Its tokens come from specs/logic.l. */
%code requires {
typedef enum { INTEGER, TRUTH } Type;
typedef struct { Type type; int number; } Value;
}
%define api.value.type {Value}

%code {
#include <limits.h>
#include <stdio.h>

static Value integer(int number) { return (Value) { INTEGER, number }; }
static Value truth(int number) { return (Value) { TRUTH, number }; }

/* These leave the action, so they must be macros. */
#define REQUIRE(holds, message) do if (!(holds)) { yyerror(message); YYERROR; } while (0)
#define INTEGERS(a, b) REQUIRE(a.type == INTEGER && b.type == INTEGER, "this operator needs integers")
#define TRUTHS(a, b) REQUIRE(a.type == TRUTH && b.type == TRUTH, "this operator needs truth values")
#define ALIKE(a, b) REQUIRE(a.type == b.type, "an integer cannot be compared with a truth value")
}

%token NUMBER
%left '|'
%left '&'
%precedence '!'
%nonassoc "==" "!=" '<' '>' "<=" ">="
%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%
input : line
      | input '\n' { yyerrok; } line
      ;

line  : %empty
      | expr                    { if ($1.type == TRUTH)
                                      puts($1.number ? "true" : "false");
                                  else
                                      printf("%d\n", $1.number); }
      | error
      ;

expr  : NUMBER                  { $$ = integer($1.number); }
      | "true"                  { $$ = truth(1); }
      | "false"                 { $$ = truth(0); }
      | '(' expr ')'            { $$ = $2; }
      | expr '|' expr           { TRUTHS($1, $3); $$ = truth($1.number || $3.number); }
      | expr '&' expr           { TRUTHS($1, $3); $$ = truth($1.number && $3.number); }
      | '!' expr                { REQUIRE($2.type == TRUTH, "`!` needs a truth value, not an integer");
                                  $$ = truth(!$2.number); }
      | expr "==" expr          { ALIKE($1, $3); $$ = truth($1.number == $3.number); }
      | expr "!=" expr          { ALIKE($1, $3); $$ = truth($1.number != $3.number); }
      | expr '<' expr           { INTEGERS($1, $3); $$ = truth($1.number < $3.number); }
      | expr '>' expr           { INTEGERS($1, $3); $$ = truth($1.number > $3.number); }
      | expr "<=" expr          { INTEGERS($1, $3); $$ = truth($1.number <= $3.number); }
      | expr ">=" expr          { INTEGERS($1, $3); $$ = truth($1.number >= $3.number); }
      | expr '+' expr           { INTEGERS($1, $3); $$ = integer($1.number + $3.number); }
      | expr '-' expr           { INTEGERS($1, $3); $$ = integer($1.number - $3.number); }
      | expr '*' expr           { INTEGERS($1, $3); $$ = integer($1.number * $3.number); }
      | expr '/' expr           { INTEGERS($1, $3);
                                  REQUIRE($3.number != 0, "division by zero");
                                  REQUIRE($1.number != INT_MIN || $3.number != -1, "overflow");
                                  $$ = integer($1.number / $3.number); }
      | '-' expr %prec NEGATE   { INTEGERS($2, $2); $$ = integer(-$2.number); }
      ;
