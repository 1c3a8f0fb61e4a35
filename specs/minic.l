/* The tokens of Mini C, with the numbers that compiler courses give them.
   The actions only return tokens, so this spec serves C and Rust alike. */

%token       tnot        0  "!"
%token       tnotequ     1  "!="
%token       tmod        2  "%"
%token       tmodAssign  3  "%="
%token       tident      4  "name"
%token <int> tnumber     5  "number"
%token       tand        6  "&&"
%token       tlparen     7  "("
%token       trparen     8  ")"
%token       tmul        9  "*"
%token       tmulAssign 10  "*="
%token       tplus      11  "+"
%token       tinc       12  "++"
%token       taddAssign 13  "+="
%token       tcomma     14  ","
%token       tminus     15  "-"
%token       tdec       16  "--"
%token       tsubAssign 17  "-="
%token       tdiv       18  "/"
%token       tdivAssign 19  "/="
%token       tsemicolon 20  ";"
%token       tless      21  "<"
%token       tlesse     22  "<="
%token       tassign    23  "="
%token       tequal     24  "=="
%token       tgreat     25  ">"
%token       tgreate    26  ">="
%token       tlbracket  27  "["
%token       trbracket  28  "]"
%eof         teof       29
%token       tconst     30  "const"
%token       telse      31  "else"
%token       tif        32  "if"
%token       tint       33  "int"
%token       treturn    34  "return"
%token       tvoid      35  "void"
%token       twhile     36  "while"
%token       tlbrace    37  "{"
%token       tor        38  "||"
%token       trbrace    39  "}"

%error       tlongName     "a name has at most 11 characters"
%error       tloneAnd      "a lone `&`; did you mean `&&`?"
%error       tloneOr       "a lone `|`; did you mean `||`?"
%error       topenComment  "this comment is never closed"
%error       tstray        "this character is not part of Mini C"

letter      [A-Za-z_]
alnum       [A-Za-z_0-9]
inside      ([^*]|"*"+[^*/])*

%%
"const"                         return tconst;
"else"                          return telse;
"if"                            return tif;
"int"                           return tint;
"return"                        return treturn;
"void"                          return tvoid;
"while"                         return twhile;

{letter}{alnum}{0,10}           return tident;
{letter}{alnum}{11,}            return tlongName;
[1-9][0-9]*|0[0-7]*             return tnumber;
0[xX][0-9A-Fa-f]+               return tnumber;

"!"                             return tnot;
"!="                            return tnotequ;
"%"                             return tmod;
"%="                            return tmodAssign;
"&&"                            return tand;
"("                             return tlparen;
")"                             return trparen;
"*"                             return tmul;
"*="                            return tmulAssign;
"+"                             return tplus;
"++"                            return tinc;
"+="                            return taddAssign;
","                             return tcomma;
"-"                             return tminus;
"--"                            return tdec;
"-="                            return tsubAssign;
"/"                             return tdiv;
"/="                            return tdivAssign;
";"                             return tsemicolon;
"<"                             return tless;
"<="                            return tlesse;
"="                             return tassign;
"=="                            return tequal;
">"                             return tgreat;
">="                            return tgreate;
"["                             return tlbracket;
"]"                             return trbracket;
"{"                             return tlbrace;
"||"                            return tor;
"}"                             return trbrace;

"/*"{inside}"*"+"/"             ;
"//".*                          ;
[ \t\r\n\f\v]+                  ;

"/*"{inside}"*"*                return topenComment;
"&"                             return tloneAnd;
"|"                             return tloneOr;
[\x80-\xff]+|.                  return tstray;
