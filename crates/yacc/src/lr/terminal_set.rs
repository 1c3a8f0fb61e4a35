//! Sets of terminals, as bit sets.

use std::sync::Arc;

use crate::grammar::{Grammar, SymbolId};

use super::bits;

/// A set of the terminals of one grammar. Clones share their memory until one is changed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(Arc<[u64]>);

impl TerminalSet {
    pub fn empty(grammar: &Grammar) -> Self {
        Self(std::iter::repeat_n(0, bits::words_for(grammar.terminal_count())).collect())
    }

    pub fn of(grammar: &Grammar, terminals: impl IntoIterator<Item = SymbolId>) -> Self {
        let mut set = Self::empty(grammar);
        let words = set.words_mut();
        terminals.into_iter().for_each(|terminal| bits::insert(words, terminal.index()));
        set
    }

    pub(crate) fn from_words(words: &[u64]) -> Self {
        Self(words.into())
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    fn words_mut(&mut self) -> &mut [u64] {
        Arc::make_mut(&mut self.0)
    }

    pub fn contains(&self, terminal: SymbolId) -> bool {
        bits::contains(&self.0, terminal.index())
    }

    pub fn insert(&mut self, terminal: SymbolId) {
        bits::insert(self.words_mut(), terminal.index());
    }

    pub fn remove(&mut self, terminal: SymbolId) {
        bits::remove(self.words_mut(), terminal.index());
    }

    /// Adds the members of `other`, and says whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        bits::union(self.words_mut(), &other.0)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(other.words()).any(|(own, other)| own & other != 0)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(other.words()).all(|(own, other)| own & !other == 0)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_shares_memory_until_it_changes() {
        let original = TerminalSet::from_words(&[0b110]);
        let mut clone = original.clone();
        assert!(std::ptr::eq(original.words(), clone.words()));
        clone.remove(SymbolId::new(1));
        assert_eq!((original.words(), clone.words()), (&[0b110][..], &[0b100][..]));
    }
}
