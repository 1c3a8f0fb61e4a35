/* The tokens of JSON as a validator scans them: reentrant, with the line and column of each.
   Prints a count and a checksum of (kind, length, line, column). */
%option noyywrap nounput noinput never-interactive 8bit
%option reentrant yylineno extra-type="struct place *"
%{
struct place { int line, first_column, last_column; };
#define YY_USER_ACTION \
  yyextra->line = yylineno; \
  yyextra->first_column = yycolumn; \
  yycolumn += yyleng; \
  yyextra->last_column = yycolumn;
%}
%%
"true" return 1;
"false" return 2;
"null" return 3;
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)? return 4;
\"([^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" return 5;
[][{}:,] return 6;
[ \t\r\n]+ ;
. return 7;
%%
int main(int argc, char **argv) {
  unsigned long count = 0, sum = 0;
  struct place place;
  yyscan_t scanner;
  int kind;
  yylex_init_extra(&place, &scanner);
  yyset_in(fopen(argv[1], "rb"), scanner);
  while ((kind = yylex(scanner)))
    count++, sum += (unsigned long)kind * (place.last_column - place.first_column) + place.line + place.first_column;
  printf("%lu %lu\n", count, sum);
  return 0;
}
