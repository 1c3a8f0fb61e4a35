/* The tokens of C as a compiler scans them: reentrant, with the line and column of each.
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
D   [0-9]
L   [A-Za-z_]
E   [eE][+-]?{D}+
%%
"auto" return 1;
"break" return 2;
"case" return 3;
"char" return 4;
"const" return 5;
"continue" return 6;
"default" return 7;
"do" return 8;
"double" return 9;
"else" return 10;
"enum" return 11;
"extern" return 12;
"float" return 13;
"for" return 14;
"goto" return 15;
"if" return 16;
"inline" return 17;
"int" return 18;
"long" return 19;
"register" return 20;
"return" return 21;
"short" return 22;
"signed" return 23;
"sizeof" return 24;
"static" return 25;
"struct" return 26;
"switch" return 27;
"typedef" return 28;
"union" return 29;
"unsigned" return 30;
"void" return 31;
"volatile" return 32;
"while" return 33;
{L}({L}|{D})* return 40;
0[xX][0-9a-fA-F]+[uUlL]*|{D}+[uUlL]* return 41;
({D}+{E}|{D}*"."{D}+({E})?|{D}+"."({E})?)[fFlL]? return 42;
\"([^"\\\n]|\\(.|\n))*\" return 43;
'([^'\\\n]|\\.)+' return 44;
"..."|">>="|"<<="|"+="|"-="|"*="|"/="|"%="|"&="|"^="|"|=" return 45;
">>"|"<<"|"++"|"--"|"->"|"&&"|"||"|"<="|">="|"=="|"!="|"##" return 46;
"/*"([^*]|"*"+[^*/])*"*"+"/" ;
"//"[^\n]* ;
[ \t\r\n\f\v]+ ;
. return 47;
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
