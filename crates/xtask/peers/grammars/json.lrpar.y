/* JSON. The actions fold every token into one checksum. */
/* The tokens are numbered in the order of the enum for logos. */
%token "True" "False" "Null" "OpenList" "CloseList" "Open" "Close" "Colon" "Comma" "Number"
%token "Text"
%%
value -> u32: "Null" { 1 }
  | "True" { 2 }
  | "False" { 3 }
  | "Number" { length($1) }
  | "Text" { length($1) }
  | "OpenList" "CloseList" { 4 }
  | "OpenList" items "CloseList" { mix($2, 4) }
  | "Open" "Close" { 5 }
  | "Open" members "Close" { mix($2, 5) } ;
items -> u32: value { $1 }
  | items "Comma" value { mix($1, $3) } ;
members -> u32: member { $1 }
  | members "Comma" member { mix($1, $3) } ;
member -> u32: "Text" "Colon" value { mix(length($1), $3) } ;
%%
use rcc_peers::mix;

use crate::length;
