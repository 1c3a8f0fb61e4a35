/* The ambiguous expression grammar, with its conflicts settled by precedence. */
%token i
%left '+'
%left '*'

%%
E : E '+' E | E '*' E | '(' E ')' | i ;
