//! Gives the tokens that a scanner finds in an input: in process where every action can be read,
//! and otherwise by compiling and running the scanner. It never guesses.

mod compiled;
mod compiled_rust;
mod in_process;
mod value;

use std::path::PathBuf;

pub(crate) use in_process::straight_effect;
use rcc_base::{Diagnostic, FileId, Language, Role, Span};
use rcc_compile::internal::Pair;
pub(crate) use value::Value;
use value::Vocabulary;

use crate::console::{Console, Outcome};

/// How much of what the actions do matters to the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// Only which tokens there are. An action that also prints or sets `yylval` can be read.
    Tokens,
    /// Also their values, and what the actions print.
    Everything,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) number: i32,
    /// The scanner's name for it.
    pub(crate) name: Option<String>,
    pub(crate) text: Vec<u8>,
    pub(crate) value: Value,
    pub(crate) span: Span,
    /// How much of [`Scan::printed`] came before it.
    pub(crate) printed: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Scan {
    /// Every token before the end of the input, but for the `%error` ones.
    pub(crate) tokens: Vec<Token>,
    /// What the actions printed, and what the default rule echoed.
    pub(crate) printed: Vec<u8>,
    /// The lexical errors, for the caller to report.
    pub(crate) errors: Vec<Diagnostic>,
}

/// Scans `input` with the pair's scanner. `include_folders` are for the compiler, if it is needed.
pub(crate) fn scan(
    console: &mut Console,
    pair: &Pair,
    input: FileId,
    need: Need,
    include_folders: &[PathBuf],
) -> Outcome<Scan> {
    let vocabulary = Vocabulary::of(pair);
    match in_process::scan(pair, &console.sources[input], need, &vocabulary) {
        Some(scan) => Ok(scan),
        None if pair.language == Language::Rust => {
            compiled_rust::scan(console, pair, input, &vocabulary)
        }
        None => compiled::scan(console, pair, input, include_folders, &vocabulary),
    }
}

/// What a scanner returned once.
struct Found<'a> {
    number: i32,
    text: &'a [u8],
    span: Span,
    /// What the action left in an `int yylval`.
    stored: Option<i64>,
}

impl Scan {
    fn add(&mut self, found: Found, printed: usize, vocabulary: &Vocabulary) {
        let declared = vocabulary.token(found.number);
        if let Some(Role::Error(message)) = declared.map(|token| &token.role) {
            return self.errors.push(Diagnostic::error(message).at(found.span));
        }
        self.tokens.push(Token {
            number: found.number,
            name: declared.map(|token| token.name.clone()),
            text: found.text.to_vec(),
            value: vocabulary.value(&found),
            span: found.span,
            printed,
        });
    }
}
