/* The tokens of Mini C. A value is the length of its text. */
%language "rust"
%token Const "const" Else "else" If "if" Int "int" Return "return" Void "void" While "while"
%token Equal "==" Unequal "!=" AtMost "<=" AtLeast ">=" And "&&" Or "||" Increment "++"
%token Decrement "--" Less "<" Greater ">" Plus "+" Minus "-" Times "*" Divide "/" Modulo "%"
%token Not "!" Assign "=" OpenRound "(" CloseRound ")" OpenSquare "[" CloseSquare "]"
%token OpenCurly "{" CloseCurly "}" Comma "," Semicolon ";"
%token Update
%token <u32> Name Number
%%
"const" return Const;
"else" return Else;
"if" return If;
"int" return Int;
"return" return Return;
"void" return Void;
"while" return While;
"==" return Equal;
"!=" return Unequal;
"<=" return AtMost;
">=" return AtLeast;
"&&" return And;
"||" return Or;
"++" return Increment;
"--" return Decrement;
"<" return Less;
">" return Greater;
"+" return Plus;
"-" return Minus;
"*" return Times;
"/" return Divide;
"%" return Modulo;
"!" return Not;
"=" return Assign;
"(" return OpenRound;
")" return CloseRound;
"[" return OpenSquare;
"]" return CloseSquare;
"{" return OpenCurly;
"}" return CloseCurly;
"," return Comma;
";" return Semicolon;
[-+*/%]"=" return Update;
[A-Za-z_][A-Za-z_0-9]* return Name(yyleng as u32);
[0-9]+|0[xX][0-9a-fA-F]+ return Number(yyleng as u32);
"/*"([^*]|"*"+[^*/])*"*"+"/" ;
"//".* ;
[ \t\r\n]+ ;
