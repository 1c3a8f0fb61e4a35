//! Draws an example's tree under its tokens:
//!
//! ```text
//! i + i • * i
//! └─E─┘
//! └─E───────┘
//! ```

use unicode_width::UnicodeWidthStr;

use crate::grammar::{Grammar, SymbolId};

use super::Example;

/// A tree with more columns and phrases than this would fit on no screen.
const LARGEST_DRAWN: usize = 400;

/// The part of a tree that bears on a conflict, laid out in columns.
#[derive(Clone, Debug, Default)]
pub(super) struct Outline {
    columns: Vec<Column>,
    /// Inner phrases come first.
    phrases: Vec<Phrase>,
}

#[derive(Clone, Debug)]
enum Column {
    Tokens(Vec<SymbolId>),
    /// Where an empty rule applies.
    Empty,
    Point,
}

#[derive(Clone, Debug)]
struct Phrase {
    symbol: SymbolId,
    first: usize,
    last: usize,
    row: usize,
}

impl Outline {
    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }

    fn is_too_large(&self) -> bool {
        self.columns.len() + self.phrases.len() > LARGEST_DRAWN
    }

    pub(super) fn mark_point(&mut self) {
        self.columns.push(Column::Point);
    }

    pub(super) fn add_tokens(&mut self, tokens: &[SymbolId]) {
        self.columns.extend((!tokens.is_empty()).then(|| Column::Tokens(tokens.to_vec())));
    }

    /// Brackets the columns from `first` to the last so far.
    pub(super) fn add_phrase(&mut self, symbol: SymbolId, first: usize) {
        if self.is_too_large() {
            return;
        }
        if first == self.columns.len() {
            self.columns.push(Column::Empty);
        }
        let inner = self.phrases.iter().rev().take_while(|inner| inner.first >= first);
        let row = inner.map(|inner| inner.row + 1).max().unwrap_or(0);
        // A phrase that ends at the point does not include it.
        let is_text = |column: &Column| !matches!(column, Column::Point);
        let last = first + self.columns[first..].iter().rposition(is_text).unwrap_or(0);
        self.phrases.push(Phrase { symbol, first, last, row });
    }
}

impl Example {
    /// The input, with `•` where the parser must choose.
    pub fn marked_input(&self, spell: &dyn Fn(SymbolId) -> String) -> String {
        let mut words: Vec<String> = self.input.iter().map(|&token| spell(token)).collect();
        words.insert(self.point, "•".to_owned());
        words.join(" ")
    }

    /// The lines of the tree: the tokens, and under them a bracket for each phrase.
    pub(crate) fn diagram(
        &self,
        grammar: &Grammar,
        spell: &dyn Fn(SymbolId) -> String,
    ) -> Vec<String> {
        let Outline { columns, phrases } = &self.outline;
        if self.outline.is_too_large() {
            return vec!["(too large to draw)".to_owned()];
        }
        let text = |column: &Column| match column {
            Column::Tokens(tokens) => {
                tokens.iter().map(|&t| spell(t)).collect::<Vec<_>>().join(" ")
            }
            Column::Empty => "ε".to_owned(),
            Column::Point => "•".to_owned(),
        };
        let texts: Vec<String> = columns.iter().map(text).collect();
        let label = |phrase: &Phrase| format!("└{}", grammar.name(phrase.symbol));

        // Each width includes the blank after the column.
        let mut widths: Vec<usize> = texts.iter().map(|text| text.width() + 1).collect();
        for phrase in phrases {
            let room: usize = widths[phrase.first..=phrase.last].iter().sum();
            widths[phrase.last] += (label(phrase).width() + "┘ ".width()).saturating_sub(room);
        }
        let offset = |column: usize| widths[..column].iter().sum::<usize>();
        let rows = phrases.iter().map(|phrase| phrase.row + 1).max().unwrap_or(0);
        let mut lines = vec![String::new(); rows + 1];
        for (column, text) in texts.iter().enumerate() {
            pad(&mut lines[0], ' ', offset(column));
            lines[0].push_str(text);
        }
        for phrase in phrases {
            let line = &mut lines[phrase.row + 1];
            pad(line, ' ', offset(phrase.first));
            line.push_str(&label(phrase));
            pad(line, '─', offset(phrase.last + 1) - "┘ ".width());
            line.push('┘');
        }
        lines
    }
}

fn pad(line: &mut String, filling: char, width: usize) {
    line.extend(std::iter::repeat_n(filling, width.saturating_sub(line.width())));
}
