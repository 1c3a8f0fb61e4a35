use std::ops::Range;

use cfgrammar::NewlineCache;
use logos::Logos;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::Lexeme;
use rcc_peers::tokens::{Json, MiniC};
use rcc_peers::{PARSES, language, read, repeat};

include!(concat!(env!("OUT_DIR"), "/lrpar_json.rs"));
include!(concat!(env!("OUT_DIR"), "/lrpar_minic.rs"));

fn length(lexeme: Result<DefaultLexeme, DefaultLexeme>) -> u32 {
    lexeme.map_or(0, |lexeme| lexeme.span().len() as u32)
}

/// Hands tokens that logos has found to lrpar.
fn replay(
    text: &str,
    tokens: impl Iterator<Item = (u32, Range<usize>)>,
) -> LRNonStreamingLexer<'_, '_, DefaultLexerTypes> {
    let lexemes =
        tokens.map(|(number, span)| Ok(DefaultLexeme::new(number, span.start, span.len())));
    LRNonStreamingLexer::new(text, lexemes.collect(), NewlineCache::new())
}

fn main() {
    let bytes = read();
    let text = std::str::from_utf8(&bytes).unwrap();
    if language() == "json" {
        let tokens = Json::lexer(&bytes).spanned().map(|(t, span)| (t.unwrap().number(), span));
        repeat(PARSES, &replay(text, tokens), |lexer| json::parse(lexer).0.unwrap());
    } else {
        let tokens = MiniC::lexer(&bytes).spanned().map(|(t, span)| (t.unwrap().number(), span));
        repeat(PARSES, &replay(text, tokens), |lexer| minic::parse(lexer).0.unwrap());
    }
}
