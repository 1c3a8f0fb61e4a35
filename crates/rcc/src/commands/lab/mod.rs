//! The commands for course work, and the flags that they share with `rcc parse`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rcc_lab::grammar::{Notation, Reading, Symbols};
use rcc_lab::show::{Document, Format};

use crate::console::{Console, Outcome};

/// Settles a `.bnf` or `.ebnf` file that reads two ways.
#[derive(clap::Args, Clone, Copy, Debug)]
pub(super) struct ReadingFlags {
    /// In a .bnf or .ebnf file, whether bare brackets are terminals (bnf) or operators (ebnf)
    #[arg(long, value_parser = one_of(&[("bnf", Notation::Bnf), ("ebnf", Notation::Ebnf)]))]
    notation: Option<Notation>,
    /// Whether `aSb` is three symbols (letters) or one (words)
    #[arg(long, value_parser = one_of(&[("letters", Symbols::Letters), ("words", Symbols::Words)]))]
    symbols: Option<Symbols>,
}

impl ReadingFlags {
    pub(super) fn reading(self) -> Reading {
        Reading { notation: self.notation, symbols: self.symbols }
    }
}

#[derive(clap::Args, Clone, Copy, Debug)]
pub(super) struct FormatFlag {
    /// How to show the result; dot and svg are for graphs and trees
    #[arg(long, default_value = "text", value_parser = one_of(&Format::NAMES))]
    pub(super) format: Format,
}

impl FormatFlag {
    pub(super) fn document(self) -> Document {
        Document::new(self.format)
    }
}

/// Reads a value that has one of a few names, which `--help` and completions then list.
pub(super) fn one_of<T: Copy + Send + Sync>(
    named: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(named.iter().map(|&(name, _)| name)).try_map(|given| {
        let found = named.iter().find(|&&(name, _)| name == given);
        found.map(|&(_, value)| value).ok_or("no such value")
    })
}

pub(super) fn print_document(console: &mut Console, document: Document) -> Outcome {
    let text = document.finish().map_err(|reason| console.wrong_call(reason.to_string()))?;
    console.show_diagnostics();
    console.print(text)
}
