//! The pieces of sparse bit sets, whose cost follows their members and not their range.

const WORD_BITS: usize = u64::BITS as usize;

/// The members of a set from `64 * index` up to the next multiple of 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Block {
    pub(super) index: usize,
    pub(super) word: u64,
}

impl Block {
    pub(super) fn of(member: usize) -> Self {
        Self { index: member / WORD_BITS, word: 1 << (member % WORD_BITS) }
    }

    /// In increasing order.
    pub(super) fn members(mut self) -> impl Iterator<Item = usize> + Clone {
        std::iter::from_fn(move || {
            let bit = (self.word != 0).then(|| self.word.trailing_zeros() as usize)?;
            self.word &= self.word - 1;
            Some(self.index * WORD_BITS + bit)
        })
    }
}

/// Sorts one set of numbers after another, all below one bound.
pub(crate) struct Sorter {
    words: Vec<u64>,
    /// The indices of the words that are not zero.
    touched: Vec<usize>,
}

impl Sorter {
    pub(crate) fn below(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(WORD_BITS)], touched: Vec::new() }
    }

    /// Says whether `member` is new.
    pub(crate) fn insert(&mut self, member: usize) -> bool {
        let Block { index, word } = Block::of(member);
        let before = self.words[index];
        if before == 0 {
            self.touched.push(index);
        }
        self.words[index] |= word;
        before & word == 0
    }

    /// Takes the members out, in increasing order.
    pub(crate) fn drain(&mut self, mut take: impl FnMut(usize)) {
        self.touched.sort_unstable();
        for index in self.touched.drain(..) {
            let word = std::mem::take(&mut self.words[index]);
            Block { index, word }.members().for_each(&mut take);
        }
    }
}
