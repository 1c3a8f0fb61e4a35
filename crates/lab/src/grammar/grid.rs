//! A parsing table, with a column for each symbol while that is readable.

use rcc_yacc::grammar::{Grammar, SymbolId};
use rustc_hash::FxHashMap;

use crate::show::{Table, joined};

/// A larger table lists the entries of each row, since nearly all its cells are empty.
const MOST_CELLS: usize = 200_000;

pub(super) struct Grid<'a> {
    grammar: &'a Grammar,
    /// `None` if the entries are listed.
    columns: Option<Vec<SymbolId>>,
    pub(super) table: Table,
}

impl<'a> Grid<'a> {
    /// `title` heads the entries if they are listed.
    pub(super) fn new(
        grammar: &'a Grammar,
        columns: Vec<SymbolId>,
        rows: usize,
        title: &str,
    ) -> Self {
        let columns = (columns.len().saturating_mul(rows) <= MOST_CELLS).then_some(columns);
        let names = columns.iter().flatten().map(|&symbol| grammar.name(symbol));
        let header = [""].into_iter().chain(names).chain(columns.is_none().then_some(title));
        Self { grammar, table: Table::new(header), columns }
    }

    pub(super) fn row(&mut self, name: &str, filled: impl Iterator<Item = (SymbolId, String)>) {
        let Some(columns) = &self.columns else {
            let entries =
                filled.map(|(symbol, text)| format!("{} {text}", self.grammar.name(symbol)));
            return self.table.row([name, &joined(entries, ", ")]);
        };
        let mut filled: FxHashMap<SymbolId, String> = filled.collect();
        let cells = columns.iter().map(|symbol| filled.remove(symbol).unwrap_or_default());
        self.table.row([name.to_owned()].into_iter().chain(cells));
    }
}
