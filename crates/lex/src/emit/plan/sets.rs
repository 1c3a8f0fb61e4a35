//! Sets of bytes that direct code looks up, eight to each block of 256 cells.

use crate::automata::ByteSet;

const SETS_PER_BLOCK: usize = u8::BITS as usize;

#[derive(Default)]
pub(in crate::emit) struct SetTable(Vec<ByteSet>);

impl SetTable {
    /// The block that holds `set`, and its bit in the cell of each member.
    pub(in crate::emit) fn place(&mut self, set: ByteSet) -> (usize, u8) {
        let index = self.0.iter().position(|&known| known == set).unwrap_or_else(|| {
            self.0.push(set);
            self.0.len() - 1
        });
        (index / SETS_PER_BLOCK, 1 << (index % SETS_PER_BLOCK))
    }

    pub(in crate::emit) fn blocks(&self) -> impl Iterator<Item = Vec<u8>> {
        self.0.chunks(SETS_PER_BLOCK).map(|sets| {
            let cell =
                |byte| sets.iter().rfold(0, |bits, set| 2 * bits + u8::from(set.contains(byte)));
            (0..=u8::MAX).map(cell).collect()
        })
    }
}
