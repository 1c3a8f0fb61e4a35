use rcc_peers::ours::minic::{self, ScanError, Token, TokenKind};
use rcc_peers::{PARSES, read, repeat};

include!(concat!(env!("GENERATED"), "/minic.parser.rs"));

fn main() {
    repeat(PARSES, &minic::tokens(&read())[..], |tokens| parse(tokens.iter().cloned()).unwrap());
}
