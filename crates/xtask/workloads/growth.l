/* Reads standard input, as C or as a C++ class, and prints the line that its last token ends on. */
%option noyywrap yylineno
%x PIECES
%{
static int last_line;
%}
%%
[a-z]+|\"[^"]*\"  last_line = yylineno;
"<"               { BEGIN(PIECES); yymore(); }
<PIECES>[^>]      yymore();
<PIECES>">"       { BEGIN(INITIAL); last_line = yylineno; }
[ \n]             ;
%%
int main(void) {
#ifdef __cplusplus
  yyFlexLexer().yylex();
#else
  yylex();
#endif
  printf("%d\n", last_line);
  return 0;
}
