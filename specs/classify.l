/* A scanner with no parser: it prints the line, the kind and the text of each token. */
%option yylineno
%{
#define SHOW(kind) printf("%d: %s %s\n", yylineno, kind, yytext)
%}

digits      [0-9]+
exponent    [eE][-+]?{digits}
in_string   ([^"\\\n]|\\.)*
in_comment  ([^*]|"*"+[^*/])*

%%
[A-Za-z_][A-Za-z_0-9]*              SHOW("name");
0|[1-9][0-9]*                       SHOW("decimal");
0[0-7]+                             SHOW("octal");
0[xX][0-9A-Fa-f]+                   SHOW("hex");
{digits}"."{digits}{exponent}?      SHOW("real");
\"{in_string}\"                     SHOW("string");
"/*"{in_comment}"*"+"/"|"//".*      SHOW("comment");
[ \t\r\n]+                          ;

0[0-9]+                             SHOW("bad octal");
\"{in_string}                       SHOW("unclosed string");
"/*"{in_comment}"*"*                SHOW("unclosed comment");
[\x80-\xff]+|.                      SHOW("other");
