/* The tokens of JSON, as RFC 8259 has them. The grammar is grammars/rust/json.y. */
%language "rust"

%{
use std::borrow::Cow;
%}

%token <Cow<'input, str>> Text   "string"
%token <f64>              Number "number"
%token True "true" False "false" Null "null"
%error BadText "this string is not closed, or holds a bad escape or a control character"

plain       [^"\\\0-\x1f]
escape      \\(["\\/bfnrt]|u[[:xdigit:]]{4})
number      -?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?

%%
\"{plain}*\"                return Text(Cow::Borrowed(&yytext[1..yyleng - 1]));
\"({plain}|{escape})*\"     return Text(Cow::Owned(unescape(&yytext[1..yyleng - 1])?));
\"({plain}|{escape})*       return BadText;
{number}                    return Number;
"true"                      return True;
"false"                     return False;
"null"                      return Null;
[][{}:,]                    return yytext[0];
[ \t\r\n]+                  ;

%%
/// JSON's escapes stand for UTF-16 code units, so a pair of them may make one character.
fn unescape(text: &str) -> Result<String, &'static str> {
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some((before, escape)) = rest.split_once('\\') {
        units.extend(before.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).map_err(|_| "a bad escape")?, 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).map_err(|_| "this string holds half of a surrogate pair")
}
