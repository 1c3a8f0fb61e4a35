//@ Where this goes depends on whether the user's definitions set the size or read it.
#ifndef YYLMAX
#define YYLMAX 8192
#endif
//@ unless reentrant
char yytext[YYLMAX];
//@ end
