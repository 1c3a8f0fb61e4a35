use rcc_peers::ours::json::{self, ScanError, Token, TokenKind};
use rcc_peers::{PARSES, read, repeat};

include!(concat!(env!("GENERATED"), "/json.parser.rs"));

fn main() {
    repeat(PARSES, &json::tokens(&read())[..], |tokens| parse(tokens.iter().cloned()).unwrap());
}
