/* The tokens of JSON. A value is the length of its text. */
%language "rust"
%token True "true" False "false" Null "null" OpenList "[" CloseList "]" Open "{" Close "}"
%token Colon ":" Comma ","
%token <u32> Number Text
%%
"true" return True;
"false" return False;
"null" return Null;
"[" return OpenList;
"]" return CloseList;
"{" return Open;
"}" return Close;
":" return Colon;
"," return Comma;
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)? return Number(yyleng as u32);
\"([^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" return Text(yyleng as u32);
[ \t\r\n]+ ;
