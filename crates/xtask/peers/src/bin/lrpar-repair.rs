//! Parses a broken Mini C program with lrpar's own CPCT+, and prints how many errors it found and
//! how many of those it could not repair.

use cfgrammar::NewlineCache;
use logos::Logos;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme};
use rcc_peers::tokens::MiniC;

include!(concat!(env!("OUT_DIR"), "/lrpar_minic.rs"));

fn length(lexeme: Result<DefaultLexeme, DefaultLexeme>) -> u32 {
    lexeme.map_or(0, |lexeme| lexeme.span().len() as u32)
}

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).expect("a file")).unwrap();
    let lexemes = MiniC::lexer(text.as_bytes()).spanned().map(|(token, span)| {
        Ok(DefaultLexeme::new(token.unwrap().number(), span.start, span.len()))
    });
    let lexer: LRNonStreamingLexer<DefaultLexerTypes> =
        LRNonStreamingLexer::new(&text, lexemes.collect(), NewlineCache::new());
    let (_, errors) = minic::parse(&lexer);
    let unrepaired = errors.iter().filter(|error| match error {
        LexParseError::ParseError(error) => error.repairs().is_empty(),
        LexParseError::LexError(_) => true,
    });
    println!("{} {}", errors.len(), unrepaired.count());
}
