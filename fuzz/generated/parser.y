/* Each value is on the heap, so the sanitizer sees one that is destroyed twice or never. */
%code requires {
#include "run.h"
}
%code {
int yylex(char **value, void *scanner);
static void yyerror(void *scanner, struct Run *run, const char *message)
{
    (void) scanner;
    note(run, message, (int) strlen(message), 0);
}
static char *join(struct Run *run, char *kept, char *freed)
{
    note(run, freed, (int) strlen(freed), 0);
    free(freed);
    return kept;
}
}
%define api.pure full
%define api.value.type {char *}
%define parse.error verbose
%param {void *scanner}
%parse-param {struct Run *run}

%token NAME IF WHILE
%destructor { free($$); } NAME expr
%precedence THEN
%precedence ELSE
%nonassoc '='
%left '+' '-'
%left '*'

%%
statements : %empty | statements statement ;
statement  : expr ';'                                   { free($1); }
           | '{' statements '}'
           | IF '(' expr ')' statement %prec THEN       { free($3); }
           | IF '(' expr ')' statement ELSE statement   { free($3); }
           | WHILE expr { if (*$2 == 'q') YYABORT; } ':' statement { free($2); }
           | error ';'                                  { yyerrok; }
           ;
expr       : NAME
           | '(' expr ')'       { $$ = $2; }
           | '(' error ')'      { $$ = strdup("error"); }
           | expr '=' expr      { $$ = join(run, $1, $3); }
           | expr '+' expr      { $$ = join(run, $3, $1); }
           | expr '-' expr      { $$ = join(run, $1, $3); if (*$$ == '0') { free($$); YYERROR; } }
           | expr '*' expr      { $$ = join(run, $1, $3); }
           ;

%%
int yylex_init_extra(struct Run *run, void **scanner);
int yylex_destroy(void *scanner);
void *yy_scan_buffer(char *text, size_t size, void *scanner);

/* With a buffer, the scanner works in the caller's memory; without one, it reads. */
void RUN(struct Run *run, char *buffer)
{
    void *scanner;
    yylex_init_extra(run, &scanner);
    if (buffer)
        yy_scan_buffer(buffer, run->left + 2, scanner);
    note(run, "", 0, yyparse(scanner, run));
    yylex_destroy(scanner);
}
