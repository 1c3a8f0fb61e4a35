use rcc_peers::{PARSES, SCANS, arguments, repeat};

include!(concat!(env!("GENERATED"), "/json.rs"));

fn main() {
    let (task, text) = arguments();
    if task == "both" {
        return repeat(SCANS, &text[..], |text| parse(Scanner::from_bytes(text)).unwrap());
    }
    let tokens: Vec<_> = Scanner::from_bytes(&text).map(Result::unwrap).collect();
    repeat(PARSES, &tokens[..], |tokens| parse(tokens.iter().cloned()).unwrap());
}
