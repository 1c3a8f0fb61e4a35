/* The syntax of Mini C. Its tokens and their spellings come from specs/minic.l.
   It has no actions, so the program built from it only says whether its input is Mini C.
   Each `=> NAME` makes a node of the tree that `rcc parse --show ast` prints. */

%precedence THEN
%precedence "else"

%left "||"
%left "&&"
%left "==" "!="
%left "<" ">" "<=" ">="
%left "+" "-"
%left "*" "/" "%"

%%
program     : externals                                     => PROGRAM ;
externals   : external | externals external ;
external    : function | variables ;

function    : specs tident "(" parameters ")" block         => FUNCTION ;
parameters  : %empty | parameter_list ;
parameter_list : parameter | parameter_list "," parameter ;
parameter   : specs declarator                              => PARAMETER ;

variables   : specs items ";"                               => VARIABLES ;
specs       : spec | specs spec ;
spec        : "const"                                       => CONST
            | "int"                                         => INT
            | "void"                                        => VOID
            ;
items       : item | items "," item ;
item        : declarator
            | declarator "=" tnumber                        => INITIALISE
            ;
declarator  : tident
            | tident "[" "]"                                => ARRAY
            | tident "[" tnumber "]"                        => ARRAY
            ;

block       : "{" locals statements "}"                     => BLOCK ;
locals      : %empty | locals variables ;
statements  : %empty | statements statement ;
statement   : block
            | ";"                                           => NOTHING
            | expr ";"
            | "return" ";"                                  => RETURN
            | "return" expr ";"                             => RETURN
            | "if" "(" expr ")" statement %prec THEN        => IF
            | "if" "(" expr ")" statement "else" statement  => IF_ELSE
            | "while" "(" expr ")" statement                => WHILE
            ;

expr        : binary
            | prefixed "=" expr                             => ASSIGN
            | prefixed "+=" expr                            => ADD_ASSIGN
            | prefixed "-=" expr                            => SUB_ASSIGN
            | prefixed "*=" expr                            => MUL_ASSIGN
            | prefixed "/=" expr                            => DIV_ASSIGN
            | prefixed "%=" expr                            => MOD_ASSIGN
            ;
binary      : prefixed
            | binary "||" binary                            => OR
            | binary "&&" binary                            => AND
            | binary "==" binary                            => EQ
            | binary "!=" binary                            => NE
            | binary "<" binary                             => LT
            | binary ">" binary                             => GT
            | binary "<=" binary                            => LE
            | binary ">=" binary                            => GE
            | binary "+" binary                             => ADD
            | binary "-" binary                             => SUB
            | binary "*" binary                             => MUL
            | binary "/" binary                             => DIV
            | binary "%" binary                             => MOD
            ;
prefixed    : postfixed
            | "-" prefixed                                  => NEGATE
            | "!" prefixed                                  => NOT
            | "++" prefixed                                 => PRE_INC
            | "--" prefixed                                 => PRE_DEC
            ;
postfixed   : atom
            | postfixed "[" expr "]"                        => INDEX
            | postfixed "(" ")"                             => CALL
            | postfixed "(" arguments ")"                   => CALL
            | postfixed "++"                                => POST_INC
            | postfixed "--"                                => POST_DEC
            ;
arguments   : expr | arguments "," expr ;
atom        : tident | tnumber | "(" expr ")" ;
