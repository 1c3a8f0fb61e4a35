/* Mini C. The actions fold every token into one checksum. */
%language "rust"
%{
use rcc_peers::mix;
%}
%type <u32> program external function specifiers specifier parameters parameter declarations
%type <u32> declaration inits init declarator block statements statement closed open expression
%type <u32> or and equality relation sum product unary postfix arguments primary
%%
program: external
  | program external { mix($1, $2) } ;
external: function
  | declaration ;
function: specifiers Name "(" ")" block { mix($2, $5) }
  | specifiers Name "(" parameters ")" block { mix($4, $6) } ;
specifiers: specifier
  | specifiers specifier { mix($1, $2) } ;
specifier: "const" { 1 }
  | "int" { 2 }
  | "void" { 3 } ;
parameters: parameter
  | parameters "," parameter { mix($1, $3) } ;
parameter: specifiers declarator { mix($1, $2) } ;
declarations: %empty { 0 }
  | declarations declaration { mix($1, $2) } ;
declaration: specifiers inits ";" { mix($1, $2) } ;
inits: init
  | inits "," init { mix($1, $3) } ;
init: declarator
  | declarator "=" Number { mix($1, $3) } ;
declarator: Name
  | Name "[" "]" { mix($1, 0) }
  | Name "[" Number "]" { mix($1, $3) } ;
block: "{" declarations statements "}" { mix($2, $3) } ;
statements: %empty { 0 }
  | statements statement { mix($1, $2) } ;
statement: closed
  | open ;
closed: block
  | ";" { 1 }
  | expression ";" { $1 }
  | "return" ";" { 2 }
  | "return" expression ";" { $2 }
  | "if" "(" expression ")" closed "else" closed { mix(mix($3, $5), $7) }
  | "while" "(" expression ")" closed { mix($3, $5) } ;
open: "if" "(" expression ")" statement { mix($3, $5) }
  | "if" "(" expression ")" closed "else" open { mix(mix($3, $5), $7) }
  | "while" "(" expression ")" open { mix($3, $5) } ;
expression: or
  | unary "=" expression { mix($1, $3) }
  | unary Update expression { mix($3, $1) } ;
or: and
  | or "||" and { mix($1, $3) } ;
and: equality
  | and "&&" equality { mix($1, $3) } ;
equality: relation
  | equality "==" relation { mix($1, $3) }
  | equality "!=" relation { mix($3, $1) } ;
relation: sum
  | relation "<" sum { mix($1, $3) }
  | relation ">" sum { mix($3, $1) }
  | relation "<=" sum { mix($1, $3) }
  | relation ">=" sum { mix($3, $1) } ;
sum: product
  | sum "+" product { mix($1, $3) }
  | sum "-" product { mix($3, $1) } ;
product: unary
  | product "*" unary { mix($1, $3) }
  | product "/" unary { mix($3, $1) }
  | product "%" unary { mix($1, $3) } ;
unary: postfix
  | "-" unary { mix($2, 1) }
  | "!" unary { mix($2, 2) }
  | "++" unary { mix($2, 3) }
  | "--" unary { mix($2, 4) } ;
postfix: primary
  | postfix "[" expression "]" { mix($1, $3) }
  | postfix "(" ")" { mix($1, 0) }
  | postfix "(" arguments ")" { mix($1, $3) }
  | postfix "++" { mix($1, 5) }
  | postfix "--" { mix($1, 6) } ;
arguments: expression
  | arguments "," expression { mix($1, $3) } ;
primary: Name
  | Number
  | "(" expression ")" { $2 } ;
