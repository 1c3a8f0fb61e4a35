/* The tokens of C, in the order of the same enum for logos. */
%language "rust"
%token Auto Break Case CharWord Const Continue Default Do Double Else Enum Extern Float For Goto
%token If Inline Int Long Register Return Short Signed Sizeof Static Struct Switch Typedef Union
%token Unsigned Void Volatile While Name Integer Real Text Character Assignment Operator Other
D   [0-9]
L   [A-Za-z_]
E   [eE][+-]?{D}+
%%
"auto" return Auto;
"break" return Break;
"case" return Case;
"char" return CharWord;
"const" return Const;
"continue" return Continue;
"default" return Default;
"do" return Do;
"double" return Double;
"else" return Else;
"enum" return Enum;
"extern" return Extern;
"float" return Float;
"for" return For;
"goto" return Goto;
"if" return If;
"inline" return Inline;
"int" return Int;
"long" return Long;
"register" return Register;
"return" return Return;
"short" return Short;
"signed" return Signed;
"sizeof" return Sizeof;
"static" return Static;
"struct" return Struct;
"switch" return Switch;
"typedef" return Typedef;
"union" return Union;
"unsigned" return Unsigned;
"void" return Void;
"volatile" return Volatile;
"while" return While;
{L}({L}|{D})* return Name;
0[xX][0-9a-fA-F]+[uUlL]*|{D}+[uUlL]* return Integer;
({D}+{E}|{D}*"."{D}+({E})?|{D}+"."({E})?)[fFlL]? return Real;
\"([^"\\\n]|\\(.|\n))*\" return Text;
'([^'\\\n]|\\.)+' return Character;
"..."|">>="|"<<="|"+="|"-="|"*="|"/="|"%="|"&="|"^="|"|=" return Assignment;
">>"|"<<"|"++"|"--"|"->"|"&&"|"||"|"<="|">="|"=="|"!="|"##" return Operator;
"/*"([^*]|"*"+[^*/])*"*"+"/" ;
"//"[^\n]* ;
[ \t\r\n\f\v]+ ;
. return Other;
