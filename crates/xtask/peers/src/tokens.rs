//! The scanners of `grammars/*.l`, for logos.

use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(utf8 = false, skip r"[ \t\r\n\f\v]+")]
#[logos(skip br"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(br"//[^\n]*", allow_greedy = true))]
pub enum C {
    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[regex("[A-Za-z_][A-Za-z_0-9]*")] Name,
    #[regex("0[xX][0-9a-fA-F]+[uUlL]*|[0-9]+[uUlL]*")] Integer,
    #[regex(r"([0-9]+[eE][+-]?[0-9]+|([0-9]*\.[0-9]+|[0-9]+\.)([eE][+-]?[0-9]+)?)[fFlL]?")] Real,
    #[regex(br#""([^"\\\n]|\\(?s:.))*""#)] Text,
    #[regex(br"'([^'\\\n]|\\.)+'")] Character,
    #[regex(r"\.\.\.|>>=|<<=|[-+*/%&^|]=")] Assignment,
    #[regex(r">>|<<|\+\+|--|->|&&|\|\||[<>=!]=|##")] Operator,
    #[regex(b".", priority = 0)] Other,
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(utf8 = false, skip r"[ \t\r\n]+")]
pub enum Json {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("[")] OpenList,
    #[token("]")] CloseList,
    #[token("{")] Open,
    #[token("}")] Close,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |at| at.span().len() as u32)]
    Number(u32),
    #[regex(br#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |at| at.span().len() as u32)]
    Text(u32),
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(utf8 = false, skip r"[ \t\r\n]+")]
#[logos(skip br"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(br"//[^\n]*", allow_greedy = true))]
pub enum MiniC {
    #[token("const")] Const,
    #[token("else")] Else,
    #[token("if")] If,
    #[token("int")] Int,
    #[token("return")] Return,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("==")] Equal,
    #[token("!=")] Unequal,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("%")] Modulo,
    #[token("!")] Not,
    #[token("=")] Assign,
    #[token("(")] OpenRound,
    #[token(")")] CloseRound,
    #[token("[")] OpenSquare,
    #[token("]")] CloseSquare,
    #[token("{")] OpenCurly,
    #[token("}")] CloseCurly,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[regex("[-+*/%]=")] Update,
    #[regex("[A-Za-z_][A-Za-z_0-9]*", |at| at.span().len() as u32)] Name(u32),
    #[regex("[0-9]+|0[xX][0-9a-fA-F]+", |at| at.span().len() as u32)] Number(u32),
}

/// Gives a token's place in its enum.
macro_rules! number {
    ($token:ident: $($plain:ident)*; $($valued:ident)*) => {
        impl $token {
            #[inline]
            pub fn number(self) -> u32 {
                enum Kind { $($plain,)* $($valued,)* }
                match self {
                    $(Self::$plain => Kind::$plain as u32,)*
                    $(Self::$valued(_) => Kind::$valued as u32,)*
                }
            }
        }
    };
}

number!(Json: True False Null OpenList CloseList Open Close Colon Comma; Number Text);
number!(MiniC: Const Else If Int Return Void While Equal Unequal AtMost AtLeast And Or Increment
    Decrement Less Greater Plus Minus Times Divide Modulo Not Assign OpenRound CloseRound OpenSquare
    CloseSquare OpenCurly CloseCurly Comma Semicolon Update; Name Number);

/// The tokens of a text, as LALRPOP takes them.
pub fn scan<'a, T>(text: &'a [u8]) -> impl Iterator<Item = (usize, T, usize)>
where
    T: Logos<'a, Source = [u8], Extras = ()>,
{
    T::lexer(text).spanned().map(|(token, span)| (span.start, token.unwrap(), span.end))
}

pub fn json(text: &[u8]) -> Vec<(usize, Json, usize)> {
    scan(text).collect()
}

pub fn minic(text: &[u8]) -> Vec<(usize, MiniC, usize)> {
    scan(text).collect()
}
