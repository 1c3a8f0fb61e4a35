//! Gives symbols their order and tokens their numbers, as bison does.

use std::collections::hash_map::Entry;

use rcc_base::{Diagnostic, FileId, TokenTable};
use rustc_hash::FxHashMap;

use super::scanner;
use super::symbols::Symbols;
use crate::grammar::SymbolId;
use crate::spec::{Origin, Symbol};
use crate::warnings::{Reporter, placed};

/// POSIX's number for `error`.
const ERROR_NUMBER: u32 = 256;

/// The tokens and then the nonterminals: the built-in ones first, and the rest by where they are
/// declared or defined. Tokens that only the scanner knows come last among the tokens.
pub(super) fn order(symbols: &Symbols, file: FileId) -> Vec<SymbolId> {
    let mut order: Vec<SymbolId> = symbols.entries.ids().collect();
    order.sort_by_key(|&id| {
        let entry = &symbols.entries[id];
        let places = entry.symbol.span.into_iter().chain(entry.alias_span);
        let place = places.map(|span| (span.file != file, span.start())).min();
        (!entry.is_token(), place.filter(|_| entry.symbol.origin != Origin::BuiltIn))
    });
    order
}

/// Numbers every token, and gives the scanner's table with the grammar's numbers honoured.
pub(super) fn number_tokens(
    symbols: &mut Symbols,
    tokens: &[SymbolId],
    raw: bool,
    table: Option<&TokenTable>,
    reporter: &mut Reporter,
) -> Option<TokenTable> {
    if raw {
        number_raw(symbols, tokens, reporter);
    }
    let table = table.map(|table| scanner::reconcile(table, symbols, reporter));
    symbols.entries[SymbolId::END].symbol.token_number.get_or_insert(0);
    let owners = owners(symbols, tokens, reporter);
    let mut highest = owners.keys().copied().fold(ERROR_NUMBER, u32::max);
    for &id in tokens {
        let entry = &mut symbols.entries[id];
        entry.symbol.number_is_fixed = entry.numbered.is_some();
        let usual = match id {
            SymbolId::ERROR => Some(ERROR_NUMBER),
            SymbolId::UNDEFINED if table.is_some() => Some(ERROR_NUMBER + 1),
            _ => None,
        };
        let number =
            entry.symbol.token_number.or(usual.filter(|usual| !owners.contains_key(usual)));
        let number = number.unwrap_or(highest + 1);
        highest = highest.max(number);
        entry.symbol.token_number = Some(number);
    }
    if i32::try_from(highest).is_err() {
        let largest = owners.iter().max().and_then(|(_, &id)| symbols.entries[id].numbered);
        reporter.push(placed(
            Diagnostic::error("this number leaves no room for the tokens that have none"),
            largest,
        ));
    }
    table
}

/// `api.token.raw`: a token's number is its place among the symbols.
fn number_raw(symbols: &mut Symbols, tokens: &[SymbolId], reporter: &mut Reporter) {
    for (number, &id) in (0..).zip(tokens) {
        let entry = &mut symbols.entries[id];
        if let Symbol { origin: Origin::Character(_), span: Some(span), .. } = entry.symbol {
            reporter.error(span, "a character cannot be a token under `api.token.raw`");
        }
        (entry.symbol.token_number, entry.numbered) = (Some(number), entry.symbol.span);
    }
}

/// The token of each number that is given, with clashes reported.
fn owners(
    symbols: &Symbols,
    tokens: &[SymbolId],
    reporter: &mut Reporter,
) -> FxHashMap<u32, SymbolId> {
    let already_failed = reporter.failed();
    let mut owners = FxHashMap::default();
    for &id in tokens {
        let entry = &symbols.entries[id];
        let Some(number) = entry.symbol.token_number else { continue };
        match owners.entry(number) {
            Entry::Vacant(vacant) => _ = vacant.insert(id),
            // The scanner's table has shown this clash.
            Entry::Occupied(_) if already_failed => {}
            Entry::Occupied(first) => {
                let first = &symbols.entries[*first.get()];
                let (name, other) = (&entry.symbol.name, &first.symbol.name);
                let error = Diagnostic::error(format!(
                    "`{name}` and `{other}` both have the number {number}"
                ));
                let error = placed(error, entry.numbered);
                reporter.push(match first.numbered {
                    Some(span) => error.with_label(span, format!("`{other}` is {number} here")),
                    None => error
                        .with_note("0 is the end of the input, unless the scanner has an `%eof`"),
                });
            }
        }
    }
    owners
}
