use rcc_peers::ours::{c, json};
use rcc_peers::{SCANS, checksum, language, read, repeat};

fn main() {
    match (language(), read()) {
        (language, text) if language == "c" => repeat(SCANS, &text[..], |text| {
            let tokens = c::Scanner::from_bytes(text).map(Result::unwrap);
            checksum(tokens.map(|(token, span)| (token as u32, span)))
        }),
        (_, text) => repeat(SCANS, &text[..], |text| {
            let tokens = json::Scanner::from_bytes(text).map(Result::unwrap);
            checksum(tokens.map(|(token, span)| (token.kind().number() as u32 - 258, span)))
        }),
    }
}
