use rcc_peers::tokens::scan;
use rcc_peers::{SCANS, language, read, repeat};

lalrpop_util::lalrpop_mod!(json);
lalrpop_util::lalrpop_mod!(minic);

fn main() {
    if language() == "json" {
        repeat(SCANS, &read()[..], |text| json::valueParser::new().parse(scan(text)).unwrap());
    } else {
        repeat(SCANS, &read()[..], |text| minic::programParser::new().parse(scan(text)).unwrap());
    }
}
