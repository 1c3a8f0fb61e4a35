/* The tokens of the Rust calculator. Its grammar is grammars/rust/calc.y. */
%language "rust"

%token <i64> Number "number"

%%
[0-9]+              return Number;
[-+*/%()]           return yytext[0];
[ \t\r]+            ;
