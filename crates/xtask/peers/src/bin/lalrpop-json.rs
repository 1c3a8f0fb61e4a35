use logos::Logos;
use rcc_peers::tokens::Json;
use rcc_peers::{PARSES, SCANS, arguments, repeat};

lalrpop_util::lalrpop_mod!(json);

fn scan(text: &[u8]) -> impl Iterator<Item = (usize, Json, usize)> {
    Json::lexer(text).spanned().map(|(token, span)| (span.start, token.unwrap(), span.end))
}

fn main() {
    let ((task, text), parser) = (arguments(), json::valueParser::new());
    if task == "both" {
        return repeat(SCANS, &text[..], |text| parser.parse(scan(text)).unwrap());
    }
    let tokens: Vec<_> = scan(&text).collect();
    repeat(PARSES, &tokens[..], |tokens| parser.parse(tokens.iter().copied()).unwrap());
}
