/* JSON. The actions fold every token into one checksum. */
%language "rust"
%{
use rcc_peers::mix;
%}
%type <u32> value items members member
%%
value: "null" { 1 }
  | "true" { 2 }
  | "false" { 3 }
  | Number
  | Text
  | "[" "]" { 4 }
  | "[" items "]" { mix($2, 4) }
  | "{" "}" { 5 }
  | "{" members "}" { mix($2, 5) } ;
items: value
  | items "," value { mix($1, $3) } ;
members: member
  | members "," member { mix($1, $3) } ;
member: Text ":" value { mix($1, $3) } ;
