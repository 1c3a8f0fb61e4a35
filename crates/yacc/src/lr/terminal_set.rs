//! Sets of terminals, as bit sets.

use crate::grammar::{Grammar, SymbolId};

use super::bits;

/// A set of the terminals of one grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(Box<[u64]>);

impl TerminalSet {
    pub fn empty(grammar: &Grammar) -> Self {
        Self(vec![0; bits::words_for(grammar.terminal_count())].into())
    }

    pub fn of(grammar: &Grammar, terminals: impl IntoIterator<Item = SymbolId>) -> Self {
        let mut set = Self::empty(grammar);
        terminals.into_iter().for_each(|terminal| set.insert(terminal));
        set
    }

    pub(crate) fn from_words(words: &[u64]) -> Self {
        Self(words.into())
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    pub(crate) fn into_words(self) -> Box<[u64]> {
        self.0
    }

    pub fn contains(&self, terminal: SymbolId) -> bool {
        bits::contains(&self.0, terminal.index())
    }

    pub fn insert(&mut self, terminal: SymbolId) {
        bits::insert(&mut self.0, terminal.index());
    }

    pub fn remove(&mut self, terminal: SymbolId) {
        bits::remove(&mut self.0, terminal.index());
    }

    /// Adds the members of `other`, and says whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        bits::union(&mut self.0, &other.0)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own & !other == 0)
    }

    pub fn is_empty(&self) -> bool {
        bits::is_empty(&self.0)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = SymbolId> {
        bits::ones(&self.0).map(SymbolId::new)
    }
}
