/* Mini C as a C++ compiler would parse it: variants, token constructors, locations, and a tree on
   the heap for each declaration and function. Tokens are replayed from a file of their numbers. */
%language "c++"
%locations
%define api.value.type variant
%define api.value.automove
%define api.token.constructor
%code requires {
#include <cstdio>
#include <memory>
#include <string>
#include <vector>
struct Node;
using Tree = std::unique_ptr<Node>;
using Trees = std::vector<Tree>;
struct Node { int kind; Tree left, right; std::string name; Trees list; };
}
%code {
static yy::parser::symbol_type yylex();
static unsigned checksum;
static Tree node(int kind, Tree left = {}, Tree right = {}) { return Tree(new Node{kind, std::move(left), std::move(right), {}, {}}); }
static Tree named(std::string name, Tree left = {}, Tree right = {}) { return Tree(new Node{0, std::move(left), std::move(right), std::move(name), {}}); }
static Tree listed(int kind, Trees list, Tree left = {}) { return Tree(new Node{kind, std::move(left), {}, {}, std::move(list)}); }
static unsigned fold(const Tree &tree) {
  if (!tree) return 1;
  unsigned sum = (tree->kind + tree->name.size()) * 31 + fold(tree->left) * 7 + fold(tree->right);
  for (const Tree &item : tree->list) sum = sum * 31 + fold(item);
  return sum;
}
}
%token <std::string> IDENT 300
%token <int> NUMBER 301
%token CONST 302 ELSE 303 IF 304 INT 305 RETURN 306 VOID 307 WHILE 308
%token EQ 309 NE 310 LE 311 GE 312 AND 313 OR 314 INC 315 DEC 316 OP_ASSIGN 317
%nonassoc THEN
%nonassoc ELSE
%type <int> specifiers specifier
%type <Trees> opt_params params declarations inits statements arguments
%type <Tree> external function param declaration init declarator block statement
%type <Tree> expression or and equality relation sum product unary postfix primary
%%
program: %empty | program external { checksum = checksum * 31 + fold($2) + @2.end.column - @2.begin.column; } ;
external: function | declaration ;
function: specifiers IDENT '(' opt_params ')' block { $$ = named($2, listed($1, $4), $6); } ;
specifiers: specifier | specifiers specifier { $$ = $1 | $2; } ;
specifier: CONST { $$ = 1; } | INT { $$ = 2; } | VOID { $$ = 4; } ;
opt_params: %empty {} | params ;
params: param { $$.push_back($1); } | params ',' param { $$ = $1; $$.push_back($3); } ;
param: specifiers declarator { $$ = node($1, $2); } ;
declarations: %empty {} | declarations declaration { $$ = $1; $$.push_back($2); } ;
declaration: specifiers inits ';' { $$ = listed($1, $2); } ;
inits: init { $$.push_back($1); } | inits ',' init { $$ = $1; $$.push_back($3); } ;
init: declarator | declarator '=' NUMBER { $$ = node($3, $1); } ;
declarator: IDENT { $$ = named($1); } | IDENT '[' ']' { $$ = named($1, node(0)); }
  | IDENT '[' NUMBER ']' { $$ = named($1, node($3)); } ;
block: '{' declarations statements '}' { $$ = listed('{', $3, listed('}', $2)); } ;
statements: %empty {} | statements statement { $$ = $1; $$.push_back($2); } ;
statement: block | ';' {} | expression ';'
  | IF '(' expression ')' statement %prec THEN { $$ = node(token::IF, $3, $5); }
  | IF '(' expression ')' statement ELSE statement { $$ = node(token::IF, $3, node(token::ELSE, $5, $7)); }
  | WHILE '(' expression ')' statement { $$ = node(token::WHILE, $3, $5); }
  | RETURN ';' { $$ = node(token::RETURN); } | RETURN expression ';' { $$ = node(token::RETURN, $2); } ;
expression: or | unary '=' expression { $$ = node('=', $1, $3); }
  | unary OP_ASSIGN expression { $$ = node(token::OP_ASSIGN, $1, $3); } ;
or: and | or OR and { $$ = node(token::OR, $1, $3); } ;
and: equality | and AND equality { $$ = node(token::AND, $1, $3); } ;
equality: relation | equality EQ relation { $$ = node(token::EQ, $1, $3); }
  | equality NE relation { $$ = node(token::NE, $1, $3); } ;
relation: sum | relation '<' sum { $$ = node('<', $1, $3); } | relation '>' sum { $$ = node('>', $1, $3); }
  | relation LE sum { $$ = node(token::LE, $1, $3); } | relation GE sum { $$ = node(token::GE, $1, $3); } ;
sum: product | sum '+' product { $$ = node('+', $1, $3); } | sum '-' product { $$ = node('-', $1, $3); } ;
product: unary | product '*' unary { $$ = node('*', $1, $3); } | product '/' unary { $$ = node('/', $1, $3); }
  | product '%' unary { $$ = node('%', $1, $3); } ;
unary: postfix | '-' unary { $$ = node('-', $2); } | '!' unary { $$ = node('!', $2); }
  | INC unary { $$ = node(token::INC, $2); } | DEC unary { $$ = node(token::DEC, $2); } ;
postfix: primary | postfix '[' expression ']' { $$ = node('[', $1, $3); } | postfix '(' ')' { $$ = node('(', $1); }
  | postfix '(' arguments ')' { $$ = listed('(', $3, $1); }
  | postfix INC { $$ = node(token::INC, {}, $1); } | postfix DEC { $$ = node(token::DEC, {}, $1); } ;
arguments: expression { $$.push_back($1); } | arguments ',' expression { $$ = $1; $$.push_back($3); } ;
primary: IDENT { $$ = named($1); } | NUMBER { $$ = node($1); } | '(' expression ')' { $$ = $2; } ;
%%
void yy::parser::error(const location_type &, const std::string &message) { std::cerr << message << '\n'; std::exit(1); }
static const short *next;
__attribute__((noinline)) static yy::parser::symbol_type yylex() {
  static yy::location where;
  where.step();
  where.columns();
  switch (int token = *next++) {
  case yy::parser::token::IDENT: return yy::parser::make_IDENT("name", where);
  case yy::parser::token::NUMBER: return yy::parser::make_NUMBER(42, where);
  default: return {token, where};
  }
}
int main(int, char **argv) {
  static short tokens[1 << 24];
  const short *end = tokens + fread(tokens, sizeof *tokens, 1 << 24, fopen(argv[1], "rb"));
  for (next = tokens; next < end;) yy::parser().parse();
  printf("%u\n", checksum);
}
