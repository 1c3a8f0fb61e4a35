use rcc_peers::{PARSES, read, repeat, tokens};

lalrpop_util::lalrpop_mod!(minic);

fn main() {
    let (tokens, parser) = (tokens::minic(&read()), minic::programParser::new());
    repeat(PARSES, &tokens[..], |tokens| parser.parse(tokens.iter().copied()).unwrap());
}
