use rcc_peers::{SCANS, arguments, checksum, repeat};

mod c {
    include!(concat!(env!("GENERATED"), "/scanners/c.rs"));
}
mod json {
    include!(concat!(env!("GENERATED"), "/scanners/json.rs"));
}

fn main() {
    match arguments() {
        (task, text) if task == "c" => repeat(SCANS, &text[..], |text| {
            let tokens = c::Scanner::from_bytes(text).map(Result::unwrap);
            checksum(tokens.map(|(token, span)| (token as u32, span)))
        }),
        (_, text) => repeat(SCANS, &text[..], |text| {
            let tokens = json::Scanner::from_bytes(text).map(Result::unwrap);
            checksum(tokens.map(|(token, span)| (token.kind().number() as u32 - 258, span)))
        }),
    }
}
