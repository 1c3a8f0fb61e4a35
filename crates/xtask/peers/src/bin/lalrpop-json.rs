use rcc_peers::{PARSES, read, repeat, tokens};

lalrpop_util::lalrpop_mod!(json);

fn main() {
    let (tokens, parser) = (tokens::json(&read()), json::valueParser::new());
    repeat(PARSES, &tokens[..], |tokens| parser.parse(tokens.iter().copied()).unwrap());
}
