use rcc_peers::{SCANS, language, read, repeat};

mod json {
    include!(concat!(env!("GENERATED"), "/json.rs"));
}
mod minic {
    include!(concat!(env!("GENERATED"), "/minic.rs"));
}

fn main() {
    if language() == "json" {
        repeat(SCANS, &read()[..], |text| json::parse(json::Scanner::from_bytes(text)).unwrap());
    } else {
        repeat(SCANS, &read()[..], |text| minic::parse(minic::Scanner::from_bytes(text)).unwrap());
    }
}
