//! The JSON example beside serde_json. They differ on purpose in three ways:
//!
//! - The example takes any depth, and serde_json 127 levels.
//! - It keeps every member of an object, and serde_json the last of those with one key.
//! - Its numbers are all `f64`, rounded to the nearest.

use fastrand::Rng;
use rcc_compile::Build;
use serde_json::Value;

use crate::workshop::{Workshop, pick, seeded};

const SEPARATOR: u8 = 0xFF;
const MAIN: &str = r#"
#[allow(dead_code)]
mod json;
fn main() {
    for document in std::fs::read("documents").unwrap().split(|&byte| byte == 0xFF) {
        match json::parse(json::Scanner::from_bytes(document)) {
            Ok(value) => println!("{value}"),
            Err(_) => println!("error"),
        }
    }
}
"#;

fn text(rng: &mut Rng) -> String {
    let pieces = [
        "a",
        "key",
        " ",
        "é",
        "😀",
        "\x7F",
        "\\n",
        "\\\"",
        "\\\\",
        "\\/",
        "\\b",
        "\\f",
        "\\r",
        "\\t",
        "\\u0000",
        "\\u00E9",
        "\\ud83d\\ude00",
        "a long run of plain text",
    ];
    format!("\"{}\"", String::from_iter((0..rng.u8(..5)).map(|_| pick(rng, &pieces))))
}

fn document(rng: &mut Rng, depth: usize) -> String {
    let value = match rng.u8(..if depth == 0 { 4 } else { 8 }) {
        0 => pick(rng, &["null", "true", "false"]).to_owned(),
        1 => text(rng),
        2 => (rng.i64(..) >> rng.u8(..64)).to_string(),
        3 => {
            let parts = [["-0", "7", "12"], ["", ".5", ".001"], ["", "e3", "E-20"]];
            parts.map(|choices| pick(rng, &choices)).concat()
        }
        4 | 5 => {
            let items: Vec<_> = (0..rng.u8(..4)).map(|_| document(rng, depth - 1)).collect();
            format!("[{}]", items.join(","))
        }
        _ => {
            let member = |rng: &mut Rng| format!("{}:{}", text(rng), document(rng, depth - 1));
            format!("{{{}}}", Vec::from_iter((0..rng.u8(..4)).map(|_| member(rng))).join(", "))
        }
    };
    format!("{}{value}{}", pick(rng, &["", "", " ", "\r\n\t"]), pick(rng, &["", "", "  "]))
}

fn mutate(rng: &mut Rng, document: &mut Vec<u8>) {
    let start = rng.usize(..=document.len());
    let end = document.len().min(start + rng.usize(..2));
    let byte = pick(rng, b"{}[]:,\"\\/-+.eE019 \n\x0C\0tnud\xC3\x80");
    document.splice(start..end, rng.bool().then_some(byte));
}

/// serde_json reads what the example printed, and so settles repeated keys for it.
fn is_same(ours: &Value, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Value::Number(ours), Value::Number(theirs)) => {
            let (ours, theirs) = (ours.as_f64().unwrap(), theirs.as_f64().unwrap());
            (ours - theirs).abs() <= theirs.abs() * 1e-15
        }
        (Value::Array(ours), Value::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| is_same(a, b))
        }
        (Value::Object(ours), Value::Object(theirs)) => {
            ours.keys().eq(theirs.keys()) && ours.iter().all(|(key, a)| is_same(a, &theirs[key]))
        }
        _ => ours == theirs,
    }
}

#[test]
fn the_example_agrees_with_serde_json() {
    let mut rng = seeded();
    let mut documents: Vec<Vec<u8>> = (0..6000).map(|_| document(&mut rng, 3).into()).collect();
    for document in &mut documents[2000..] {
        (0..rng.u8(1..3)).for_each(|_| mutate(&mut rng, document));
    }
    let deep = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    let special = [deep.clone(), format!("{deep}]"), r#"{"a":1,"a":2}"#.to_owned()];

    let workshop = Workshop::new();
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    (Build::new().deny_warnings().output(workshop.path("json.rs")))
        .scanner(format!("{examples}/specs/rust/json.l"))
        .grammar(format!("{examples}/grammars/rust/json.y"))
        .try_generate()
        .unwrap();
    let all = [&special.clone().map(String::into_bytes)[..], &documents].concat();
    workshop.write("documents", all.join(&SEPARATOR));
    let printed = workshop.run_rust(MAIN);
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(lines.len(), all.len());
    assert!(lines[..3] == [&special[0], "error", &special[2]]);

    for (document, line) in documents.iter().zip(&lines[3..]) {
        let agree = match serde_json::from_slice(document) {
            Ok(theirs) => serde_json::from_str(line).is_ok_and(|ours| is_same(&ours, &theirs)),
            Err(_) => *line == "error",
        };
        assert!(agree, "{} gave {line}", document.escape_ascii());
    }
    let errors = lines.iter().filter(|&&line| line == "error").count();
    assert!((1000..3800).contains(&errors), "{errors} of the mutated documents are wrong");
}
