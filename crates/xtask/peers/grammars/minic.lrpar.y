/* Mini C. The actions fold every token into one checksum. */
/* The tokens are numbered in the order of the enum for logos. */
%token "Const" "Else" "If" "Int" "Return" "Void" "While" "Equal" "Unequal" "AtMost" "AtLeast"
%token "And" "Or" "Increment" "Decrement" "Less" "Greater" "Plus" "Minus" "Times" "Divide"
%token "Modulo" "Not" "Assign" "OpenRound" "CloseRound" "OpenSquare" "CloseSquare" "OpenCurly"
%token "CloseCurly" "Comma" "Semicolon" "Update" "Name" "Number"
%%
program -> u32: external { $1 }
  | program external { mix($1, $2) } ;
external -> u32: function { $1 }
  | declaration { $1 } ;
function -> u32: specifiers "Name" "OpenRound" "CloseRound" block { mix(length($2), $5) }
  | specifiers "Name" "OpenRound" parameters "CloseRound" block { mix($4, $6) } ;
specifiers -> u32: specifier { $1 }
  | specifiers specifier { mix($1, $2) } ;
specifier -> u32: "Const" { 1 }
  | "Int" { 2 }
  | "Void" { 3 } ;
parameters -> u32: parameter { $1 }
  | parameters "Comma" parameter { mix($1, $3) } ;
parameter -> u32: specifiers declarator { mix($1, $2) } ;
declarations -> u32: { 0 }
  | declarations declaration { mix($1, $2) } ;
declaration -> u32: specifiers inits "Semicolon" { mix($1, $2) } ;
inits -> u32: init { $1 }
  | inits "Comma" init { mix($1, $3) } ;
init -> u32: declarator { $1 }
  | declarator "Assign" "Number" { mix($1, length($3)) } ;
declarator -> u32: "Name" { length($1) }
  | "Name" "OpenSquare" "CloseSquare" { mix(length($1), 0) }
  | "Name" "OpenSquare" "Number" "CloseSquare" { mix(length($1), length($3)) } ;
block -> u32: "OpenCurly" declarations statements "CloseCurly" { mix($2, $3) } ;
statements -> u32: { 0 }
  | statements statement { mix($1, $2) } ;
statement -> u32: closed { $1 }
  | open { $1 } ;
closed -> u32: block { $1 }
  | "Semicolon" { 1 }
  | expression "Semicolon" { $1 }
  | "Return" "Semicolon" { 2 }
  | "Return" expression "Semicolon" { $2 }
  | "If" "OpenRound" expression "CloseRound" closed "Else" closed { mix(mix($3, $5), $7) }
  | "While" "OpenRound" expression "CloseRound" closed { mix($3, $5) } ;
open -> u32: "If" "OpenRound" expression "CloseRound" statement { mix($3, $5) }
  | "If" "OpenRound" expression "CloseRound" closed "Else" open { mix(mix($3, $5), $7) }
  | "While" "OpenRound" expression "CloseRound" open { mix($3, $5) } ;
expression -> u32: or { $1 }
  | unary "Assign" expression { mix($1, $3) }
  | unary "Update" expression { mix($3, $1) } ;
or -> u32: and { $1 }
  | or "Or" and { mix($1, $3) } ;
and -> u32: equality { $1 }
  | and "And" equality { mix($1, $3) } ;
equality -> u32: relation { $1 }
  | equality "Equal" relation { mix($1, $3) }
  | equality "Unequal" relation { mix($3, $1) } ;
relation -> u32: sum { $1 }
  | relation "Less" sum { mix($1, $3) }
  | relation "Greater" sum { mix($3, $1) }
  | relation "AtMost" sum { mix($1, $3) }
  | relation "AtLeast" sum { mix($3, $1) } ;
sum -> u32: product { $1 }
  | sum "Plus" product { mix($1, $3) }
  | sum "Minus" product { mix($3, $1) } ;
product -> u32: unary { $1 }
  | product "Times" unary { mix($1, $3) }
  | product "Divide" unary { mix($3, $1) }
  | product "Modulo" unary { mix($1, $3) } ;
unary -> u32: postfix { $1 }
  | "Minus" unary { mix($2, 1) }
  | "Not" unary { mix($2, 2) }
  | "Increment" unary { mix($2, 3) }
  | "Decrement" unary { mix($2, 4) } ;
postfix -> u32: primary { $1 }
  | postfix "OpenSquare" expression "CloseSquare" { mix($1, $3) }
  | postfix "OpenRound" "CloseRound" { mix($1, 0) }
  | postfix "OpenRound" arguments "CloseRound" { mix($1, $3) }
  | postfix "Increment" { mix($1, 5) }
  | postfix "Decrement" { mix($1, 6) } ;
arguments -> u32: expression { $1 }
  | arguments "Comma" expression { mix($1, $3) } ;
primary -> u32: "Name" { length($1) }
  | "Number" { length($1) }
  | "OpenRound" expression "CloseRound" { $2 } ;
%%
use rcc_peers::mix;

use crate::length;
