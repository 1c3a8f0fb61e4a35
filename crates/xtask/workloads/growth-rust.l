/* Reads standard input as a stream, and prints the line that its last token ends on. */
%language "rust"
%token <usize> Line
%x PIECES
%%
[a-z]+|\"[^"]*\"  return Line(yylineno);
"<"               { BEGIN(PIECES); yymore(); }
<PIECES>[^>]      yymore();
<PIECES>">"       { BEGIN(INITIAL); return Line(yylineno); }
[ \n]             ;
%%
fn main() {
    let mut input = std::io::stdin().lock();
    let tokens = Stream::new(|buffer| std::io::Read::read(&mut input, buffer));
    let (Token::Line(line), _) = tokens.last().unwrap().unwrap();
    println!("{line}");
}
