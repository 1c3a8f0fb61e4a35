//! Sets of terminals, as sparse bit sets.

use std::sync::Arc;

use crate::grammar::SymbolId;

use super::bits::Block;

/// A set of terminals. It never changes, so clones share their memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    /// By increasing index, and none of them empty.
    blocks: Arc<[Block]>,
}

impl FromIterator<SymbolId> for TerminalSet {
    fn from_iter<Terminals: IntoIterator<Item = SymbolId>>(terminals: Terminals) -> Self {
        Self::from_blocks(terminals.into_iter().map(|terminal| Block::of(terminal.index())))
    }
}

impl TerminalSet {
    /// The blocks may come in any order, overlap or be empty.
    fn from_blocks(blocks: impl Iterator<Item = Block>) -> Self {
        let mut all: Vec<Block> = Vec::new();
        blocks.filter(|block| block.word != 0).for_each(|block| match all.last_mut() {
            Some(last) if last.index == block.index => last.word |= block.word,
            _ => all.push(block),
        });
        all.sort_unstable_by_key(|block| block.index);
        all.dedup_by(|block, kept| {
            kept.word |= if block.index == kept.index { block.word } else { 0 };
            block.index == kept.index
        });
        if all.is_empty() { Self::default() } else { Self { blocks: all.into() } }
    }

    /// The terminals that are in any of `sets`.
    pub fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::from_blocks(sets.into_iter().flat_map(|set| set.blocks.iter().copied()))
    }

    /// The terminals that are in more than one of `sets`.
    pub fn repeated<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut all: Vec<&Block> = sets.into_iter().flat_map(|set| set.blocks.iter()).collect();
        all.sort_unstable_by_key(|block| block.index);
        Self::from_blocks(all.chunk_by(|a, b| a.index == b.index).map(|rivals| {
            let add =
                |(once, twice), block: &&Block| (once | block.word, twice | once & block.word);
            Block { index: rivals[0].index, word: rivals.iter().fold((0, 0), add).1 }
        }))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        match () {
            () if self.is_subset(other) => self.clone(),
            () if other.is_subset(self) => other.clone(),
            () => Self::from_blocks(self.blocks_within(other)),
        }
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        let rest = |block: &Block| Block { word: block.word & !other.word(block.index), ..*block };
        if self.intersects(other) {
            Self::from_blocks(self.blocks.iter().map(rest))
        } else {
            self.clone()
        }
    }

    fn blocks_within(&self, other: &Self) -> impl Iterator<Item = Block> {
        self.blocks
            .iter()
            .map(|block| Block { word: block.word & other.word(block.index), ..*block })
    }

    fn word(&self, index: usize) -> u64 {
        match self.blocks.get(index) {
            // Most sets have no gap.
            Some(block) if block.index == index => block.word,
            _ => {
                let found = self.blocks.binary_search_by_key(&index, |block| block.index);
                found.map_or(0, |position| self.blocks[position].word)
            }
        }
    }

    pub fn contains(&self, terminal: SymbolId) -> bool {
        let Block { index, word } = Block::of(terminal.index());
        self.word(index) & word != 0
    }

    pub(crate) fn intersects(&self, other: &Self) -> bool {
        self.blocks_within(other).any(|block| block.word != 0)
    }

    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.blocks.iter().all(|block| block.word & !other.word(block.index) == 0)
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.word.count_ones() as usize).sum()
    }

    /// The members, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = SymbolId> + Clone {
        self.blocks.iter().flat_map(|block| block.members()).map(SymbolId::new)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn acts_as_an_ordered_set(lists in [vec(0..400_usize, 0..40), vec(0..400_usize, 0..9)]) {
            let lists = lists.map(|list| Vec::from_iter(list.into_iter().map(SymbolId::new)));
            let [left, right] = lists.clone().map(TerminalSet::from_iter);
            let [plain_left, plain_right] = lists.map(BTreeSet::from_iter);
            for (found, wanted) in [
                (TerminalSet::union([&left, &right]), &plain_left | &plain_right),
                (TerminalSet::repeated([&left, &right]), &plain_left & &plain_right),
                (left.intersection(&right), &plain_left & &plain_right),
                (left.without(&right), &plain_left - &plain_right),
            ] {
                prop_assert!(found.iter().eq(wanted.iter().copied()));
                prop_assert!(wanted.iter().all(|&member| found.contains(member)));
                prop_assert_eq!(found.len(), wanted.len());
                prop_assert_eq!(found.is_subset(&right), wanted.is_subset(&plain_right));
                prop_assert_eq!(found.intersects(&right), !wanted.is_disjoint(&plain_right));
                prop_assert_eq!(found, TerminalSet::from_iter(wanted));
            }
        }
    }
}
