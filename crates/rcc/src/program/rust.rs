//! Builds a Rust pair with rustc.

use std::fs::File;
use std::path::Path;

use rcc_base::{CodeWriter, Diagnostic, Filling, Language, Output, Skeleton, Sources, code};
use rcc_compile::internal::Pair;

use super::tool::{Compiler, words};
use super::{Workplace, rustc_messages};
use crate::console::{Console, Outcome, Stop, io_failure, with_progress};

const MAIN: Skeleton = Skeleton(include_str!("skeleton/main.rs"));
const MESSAGES: &str = "messages.json";

/// What makes a program of the generated file.
#[derive(Clone, Copy)]
pub(crate) enum Root<'a> {
    /// The file itself, with our `main` if the specs have none.
    Generated,
    /// The user's file, which includes the generated one from `OUT_DIR` as it would under cargo.
    User(&'a Path),
    /// The file itself, and this code after it. Its own `main` is not the program's.
    Harness(Skeleton, &'a Filling<'a>),
}

/// Leaves the program at [`Workplace::program`]. `flags` are for rustc.
pub(crate) fn build_rust(
    console: &mut Console,
    place: &Workplace,
    pair: &Pair,
    root: Root,
    flags: &[String],
) -> Outcome {
    let file = pair.to_rust(Path::new(""), &console.sources, &mut console.diagnostics);
    let mut file = file.ok_or(Stop::Fault)?;
    match root {
        Root::Generated if !defines_main(&file.text) => {
            let filling = main_filling(pair).map_err(|fault| console.fail(fault))?;
            append(&mut file, MAIN, &filling);
        }
        Root::Harness(skeleton, filling) => {
            file.text.splice(..0, *b"#![no_main]\n#![allow(warnings)]\n");
            append(&mut file, skeleton, filling);
        }
        Root::Generated | Root::User(_) => {}
    }
    place.write(console, &file)?;

    let compiler = Compiler::find(console, "RUSTC", "rustc")?;
    let mut command = compiler.command();
    let messages = File::create(place.path(MESSAGES))
        .map_err(|error| console.fail(io_failure("cannot keep the compiler's messages", &error)))?;
    command.env("OUT_DIR", place.path("")).stderr(messages);
    command.args(["--edition=2024", "--crate-name=program", "--error-format=json"]);
    command.args((!matches!(root, Root::Harness(..))).then_some("-Copt-level=3"));
    command.args(words(console, "RUSTFLAGS")?).args(flags).arg("-o").arg(place.program());
    command.arg(if let Root::User(path) = root { path.to_owned() } else { place.path(&file.name) });
    let report = |console: &mut Console| {
        let messages = std::fs::read_to_string(place.path(MESSAGES)).unwrap_or_default();
        rustc_messages::report(console, &messages, &file, &place.path(&file.name));
    };
    console.show_diagnostics();
    with_progress("compiling", || compiler.run_and_then(console, place, &mut command, report))
}

fn append(file: &mut Output, skeleton: Skeleton, filling: &Filling) {
    let sources = Sources::new();
    let mut out = CodeWriter::new(&sources, "", false);
    skeleton.write(filling, &mut out);
    file.text.extend(out.finish().text);
}

fn defines_main(text: &[u8]) -> bool {
    let names: Vec<_> = code::names(text, Language::Rust).collect();
    names.windows(2).any(|pair| pair == ["fn", "main"])
}

fn main_filling(pair: &Pair) -> Result<Filling<'static>, Diagnostic> {
    let grammar = pair.parser.as_ref().map(|model| &model.spec);
    let lacking = |why: &str| {
        let error = Diagnostic::error(format!("the program needs a `main` of its own, {why}"));
        Err(error.with_note("write `fn main` after the second `%%`, or in a `.rs` file"))
    };
    if pair.scanner.is_none() {
        return lacking("as there is no scanner");
    }
    if grammar.is_some_and(|spec| !spec.options.parse_params.is_empty()) {
        return lacking("to give the parser its parameters");
    }
    if grammar.is_some_and(|spec| spec.starts.len() > 1) {
        return lacking("to choose a start symbol");
    }
    let mut filling = Filling::new();
    filling.section("parser", grammar.is_some()).text("extra", extra_argument(pair));
    Ok(filling)
}

/// What a call of the scanner's constructors needs after the input.
pub(crate) fn extra_argument(pair: &Pair) -> &'static str {
    let has_extra = pair.scanner.iter().any(|scanner| scanner.spec.options.extra_type.is_some());
    if has_extra { ", Default::default()" } else { "" }
}
