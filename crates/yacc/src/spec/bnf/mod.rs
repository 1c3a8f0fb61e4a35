//! Reads `.bnf` and `.ebnf` files, in the notations that courses use.
//!
//! There is no standard, so the reader works out from the whole file how it is written: which
//! arrow it uses, whether `aSb` is one symbol or three, whether a bracket is a terminal. Where the
//! file does not settle that, it says so, and a [`Reading`] decides.

mod brackets;
mod letters;
mod lexer;
mod lines;
mod parse;
#[cfg(test)]
mod tests;

use rcc_base::{Diagnostic, Diagnostics, IdVec, Limits, SourceFile, Span, id};

id!(
    /// A symbol of a [`Bnf`].
    pub NameId
);

/// What brackets without quotes mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// They are terminals.
    Bnf,
    /// `{ }` repeats, `[ ]` is optional and `( )` groups.
    Ebnf,
}

/// How a run of letters divides into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// `aSb` is three symbols.
    Letters,
    /// `aSb` is one.
    Words,
}

/// The user's answers for a file that reads two ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub notation: Option<Notation>,
    pub symbols: Option<Symbols>,
}

/// A grammar as it is written. The first rule's left side is the start symbol.
#[derive(Clone, Debug)]
pub struct Bnf {
    /// In the order in which they first appear.
    pub names: IdVec<NameId, Name>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Name {
    /// A terminal without its quotes; a nonterminal as it is written, `<expr>` or `E'`.
    pub text: String,
    pub is_terminal: bool,
    /// Its first rule, or else its first use.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// One nonterminal, except in a grammar of type 0 or 1.
    pub lhs: Vec<NameId>,
    pub lhs_span: Span,
    /// There is none in `A -> ∅`.
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub parts: Vec<Part>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Part {
    Symbol(NameId),
    Group(Times, Vec<Alternative>),
}

/// How often a group occurs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    Once,
    AtMostOnce,
    Any,
    AtLeastOnce,
}

/// Reads a file whose extension says `notation`. Gives `None` after an error.
pub fn read(
    file: &SourceFile,
    notation: Notation,
    reading: Reading,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Bnf> {
    let errors_before = diagnostics.error_count();
    let mut rules = lines::rules(lexer::tokens(file, diagnostics), diagnostics);
    if diagnostics.error_count() > errors_before {
        return None;
    }
    if rules.is_empty() {
        let message = format!("`{}` has no rules", file.name());
        diagnostics
            .push(Diagnostic::error(message).with_note("a rule looks like `S -> a S b | ε`"));
        return None;
    }
    letters::divide(&mut rules, reading.symbols, diagnostics);
    if reading.notation.is_none() {
        brackets::check(&rules, notation, diagnostics);
    }
    if diagnostics.error_count() > errors_before {
        return None;
    }
    let bnf = parse::grammar(&rules, reading.notation.unwrap_or(notation), limits, diagnostics);
    (diagnostics.error_count() == errors_before).then_some(bnf)
}
