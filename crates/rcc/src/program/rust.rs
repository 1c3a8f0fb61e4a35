//! Builds a Rust pair with rustc, and leads its messages back to the specs.

use std::fs::File;
use std::ops::Range;
use std::path::Path;

use rcc_base::{CodeWriter, Diagnostic, Filling, Language, Output, Severity, Skeleton};
use rcc_base::{Sources, Span, code, rust};
use rcc_compile::internal::Pair;
use serde_json::Value;

use super::Workplace;
use super::tool::{Compiler, words};
use crate::console::{Console, Outcome, Stop, io_failure};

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
    compiler.run_and_then(console, place, &mut command, |console| {
        let messages = std::fs::read_to_string(place.path(MESSAGES)).unwrap_or_default();
        report(console, &messages, &file, &place.path(&file.name));
    })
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

/// Turns rustc's JSON messages into diagnostics. One in generated code mostly echoes one in the
/// user's, so it is shown only if nothing else explains a failure.
fn report(console: &mut Console, messages: &str, file: &Output, path: &Path) {
    let generated = String::from_utf8_lossy(&file.text);
    let (mut found, mut echoes) = (Vec::new(), Vec::new());
    for line in messages.lines() {
        let Ok(message) = serde_json::from_str::<Value>(line) else {
            found.push(Diagnostic::new(Severity::Note, line));
            continue;
        };
        let mut translator =
            Translator { sources: &mut console.sources, generated: &generated, path };
        match translator.diagnostic(&message) {
            Some((diagnostic, true)) => echoes.push(diagnostic),
            Some((diagnostic, false)) if !found.contains(&diagnostic) => found.push(diagnostic),
            _ => {}
        }
    }
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity == Severity::Error;
    if !found.iter().any(is_error) {
        found.extend(echoes.into_iter().filter(is_error));
    }
    console.diagnostics.extend(found);
}

struct Translator<'a> {
    sources: &'a mut Sources,
    generated: &'a str,
    /// Where rustc found the generated file.
    path: &'a Path,
}

impl Translator<'_> {
    /// The diagnostic, and whether it points only at generated code.
    fn diagnostic(&mut self, message: &Value) -> Option<(Diagnostic, bool)> {
        let text = as_written(message["message"].as_str()?);
        let mut places: Vec<&Value> = message["spans"].as_array()?.iter().collect();
        let severity = match message["level"].as_str()? {
            "error" if !text.starts_with("aborting due to") => Severity::Error,
            "warning" if !places.is_empty() => Severity::Warning,
            _ => return None,
        };
        let mut diagnostic = Diagnostic::new(severity, text);
        places.sort_by_key(|place| place["is_primary"] != true);
        for place in &places {
            if let Some(span) = self.span(place) {
                let label = as_written(place["label"].as_str().unwrap_or_default());
                diagnostic = diagnostic.with_label(span, label);
            }
        }
        let is_echo = diagnostic.labels.is_empty() && !places.is_empty();
        if is_echo {
            let line = places[0]["text"][0]["text"].as_str().unwrap_or_default().trim();
            diagnostic = diagnostic.with_note(format!("in the generated line `{line}`"));
        }
        let children = message["children"].as_array()?.iter();
        let notes = children.filter(|child| child["spans"][0].is_null());
        let notes = notes.filter_map(|child| child["message"].as_str()).map(as_written);
        Some((notes.fold(diagnostic, Diagnostic::with_note), is_echo))
    }

    /// The place in one of the user's files, if need be that of the macro call which led there.
    fn span(&mut self, place: &Value) -> Option<Span> {
        let mut calls = std::iter::successors(Some(place), |inner| inner["expansion"].get("span"));
        calls.find_map(|place| {
            let name = place["file_name"].as_str()?;
            let number = |key: &str| usize::try_from(place[key].as_u64()?).ok();
            let (line, bytes) = (number("line_start")?, number("byte_start")?..number("byte_end")?);
            if Path::new(name) == self.path {
                return self.span_in_spec(line, bytes);
            }
            let is_users = Path::new(name).is_relative() || !name.contains("/library/");
            let text = std::fs::read(name).ok().filter(|_| is_users)?;
            let known = self.sources.find(name).map(|file| file.id());
            Some(Span::new(known.unwrap_or_else(|| self.sources.add_verbatim(name, text)), bytes))
        })
    }

    /// Rewriting moves text along a line, so this takes the nearest copy, or else the whole line.
    fn span_in_spec(&self, line: usize, bytes: Range<usize>) -> Option<Span> {
        let origin = rust::origin_of(self.generated, line)?;
        let file = self.sources.find(origin.file)?;
        let column =
            bytes.start - self.generated.get(..bytes.start)?.rfind('\n').map_or(0, |at| at + 1);
        let wanted = as_written(self.generated.get(bytes)?.lines().next().unwrap_or_default());
        let line = file.line_range(origin.line);
        let text = &file.text()[line.clone()];
        let copies = (0..text.len()).filter(|&at| text[at..].starts_with(wanted.as_bytes()));
        Some(file.span(match copies.min_by_key(|at| at.abs_diff(column)) {
            Some(at) => line.start + at..line.start + at + wanted.len(),
            None => line.end - text.trim_ascii_start().len()..line.end,
        }))
    }
}

/// Text from rustc with `$1` and `$$` for the variables that stand for them.
fn as_written(text: &str) -> String {
    let words = text.split_inclusive(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let original = |word: &str| {
        let rest = word.strip_prefix('_')?;
        let after = rest.trim_start_matches(|digit: char| digit.is_ascii_digit());
        match &rest[..rest.len() - after.len()] {
            _ if after.starts_with(|letter: char| letter.is_alphanumeric() || letter == '_') => {
                None
            }
            "" => None,
            "0" => Some(format!("$${after}")),
            _ => Some(format!("${rest}")),
        }
    };
    words.map(|word| original(word).unwrap_or_else(|| word.to_owned())).collect()
}
