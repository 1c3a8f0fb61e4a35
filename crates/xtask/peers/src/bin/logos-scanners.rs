use logos::Logos;
use rcc_peers::tokens::{C, Json};
use rcc_peers::{SCANS, checksum, language, read, repeat};

fn main() {
    match (language(), read()) {
        (language, text) if language == "c" => repeat(SCANS, &text[..], |text| {
            checksum(C::lexer(text).spanned().map(|(token, span)| (token.unwrap() as u32, span)))
        }),
        (_, text) => repeat(SCANS, &text[..], |text| {
            let tokens = Json::lexer(text).spanned();
            checksum(tokens.map(|(token, span)| (token.unwrap().number(), span)))
        }),
    }
}
