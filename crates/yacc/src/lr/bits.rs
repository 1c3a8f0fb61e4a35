//! Bit sets as slices of words, and many of them in one allocation.
//!
//! Lookahead computation unites tens of thousands of small sets, so their rows share a buffer.

const WORD_BITS: usize = u64::BITS as usize;

pub(crate) fn words_for(bits: usize) -> usize {
    bits.div_ceil(WORD_BITS)
}

pub(crate) fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / WORD_BITS] >> (bit % WORD_BITS) & 1 != 0
}

pub(crate) fn insert(set: &mut [u64], bit: usize) {
    set[bit / WORD_BITS] |= 1 << (bit % WORD_BITS);
}

pub(crate) fn remove(set: &mut [u64], bit: usize) {
    set[bit / WORD_BITS] &= !(1 << (bit % WORD_BITS));
}

pub(crate) fn is_empty(set: &[u64]) -> bool {
    set.iter().all(|&word| word == 0)
}

/// Adds `source` to `target`, and says whether that changed it.
pub(crate) fn union(target: &mut [u64], source: &[u64]) -> bool {
    let mut added = 0;
    for (target, source) in target.iter_mut().zip(source) {
        added |= source & !*target;
        *target |= source;
    }
    added != 0
}

pub(crate) fn intersect(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target &= source);
}

/// The members of a set, in increasing order.
pub(crate) fn ones(set: &[u64]) -> Ones<'_> {
    Ones { word: set.first().copied().unwrap_or(0), index: 0, set }
}

pub(crate) struct Ones<'a> {
    /// What is left of `set[index]`.
    word: u64,
    index: usize,
    set: &'a [u64],
}

impl Iterator for Ones<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            self.index += 1;
            self.word = *self.set.get(self.index)?;
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(self.index * WORD_BITS + bit)
    }
}

/// Rows of equal width.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BitMatrix {
    row_words: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub(crate) fn new(rows: usize, columns: usize) -> Self {
        let row_words = words_for(columns);
        Self { row_words, words: vec![0; rows * row_words] }
    }

    pub(crate) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.row_words..][..self.row_words]
    }

    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.row_words..][..self.row_words]
    }

    /// Adds each row of `other` to the same row here, and says whether that changed any.
    pub(crate) fn union_with(&mut self, other: &Self) -> bool {
        union(&mut self.words, &other.words)
    }

    pub(crate) fn intersect_with(&mut self, other: &Self) {
        intersect(&mut self.words, &other.words);
    }

    /// The bits past the last column flip too.
    pub(crate) fn complement(mut self) -> Self {
        self.words.iter_mut().for_each(|word| *word = !*word);
        self
    }

    /// Adds row `source` to row `target`.
    pub(crate) fn union_rows(&mut self, target: usize, source: usize) {
        let range = |row: usize| row * self.row_words..(row + 1) * self.row_words;
        // The rows overlap only when they are the same, and then there is nothing to add.
        if let Ok([target, source]) = self.words.get_disjoint_mut([range(target), range(source)]) {
            union(target, source);
        }
    }
}
