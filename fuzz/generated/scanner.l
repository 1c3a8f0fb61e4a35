/* Every fast path and every way to edit the input, in one scanner. */
%option reentrant bison-bridge yylineno stack noyywrap never-interactive nodefault
%option extra-type="struct Run *"
%top{
#include "run.h"
}
%{
#include "parser.h"
#define YY_INPUT(to, got, most) got = feed(yyextra, to, most)
#define YY_USER_ACTION note(yyextra, yytext, yyleng, yylineno);
#define VALUE(token) do { *yylval = strdup(yytext); return token; } while (0)
%}
%x COMMENT

%%
"if"                        return IF;
"else"                      return ELSE;
(?i:while|until|repeat)     return WHILE;
[A-Za-z_][A-Za-z_0-9]*      VALUE(NAME);
[0-9]+/[0-9]*"%"            VALUE(NAME);
[0-9]+("."[0-9]+)?          VALUE(NAME);
\"([^"\\\n]|\\(.|\n))*\"    VALUE(NAME);
^"#".*$                     ;
[ \t\n]+                    ;
<*>"/*"                     yy_push_state(COMMENT, yyscanner);
<COMMENT>"*/"               yy_pop_state(yyscanner);
<COMMENT>[^*/]+|.           ;
"$"+                        yymore();
"<"[a-z]+                   yyless(1);
"@"                         { char byte = (char) input(yyscanner); note(yyextra, &byte, 1, 0); }
"~"                         { for (int n = 0; n < 40; n++) unput(n % 8 ? 'u' : '\n'); }
.                           return (unsigned char) yytext[0] | !yytext[0];
