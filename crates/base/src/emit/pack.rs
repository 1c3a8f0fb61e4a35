//! Overlays sparse rows in one array: row displacement, first fit, fullest row first (Tarjan and
//! Yao, "Storing a Sparse Table", 1979). Sixty-four displacements are tried at a time.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// How far behind the end of the array a row still looks for room. Looking through all of a huge
/// array would make packing quadratic, to save very little.
const WIDEST_WINDOW: usize = 1 << 16;
const NARROWEST_WINDOW: usize = 1 << 11;
/// Between those bounds, the windows of all rows add up to this.
const ALL_WINDOWS: usize = 1 << 28;

/// Row `r` has `value` in `column` exactly if `slots[bases[r] + column]` is `(column, value)`.
#[derive(Clone, Debug)]
pub struct Packed<T> {
    /// Equal rows share a base; different rows never do, so the column is check enough.
    pub bases: Vec<u32>,
    /// Long enough that no column below the width needs a bounds check.
    pub slots: Vec<Option<(u32, T)>>,
}

impl<T: Copy> Packed<T> {
    pub fn get(&self, row: usize, column: u32) -> Option<T> {
        let (check, value) = (*self.slots.get((self.bases[row] + column) as usize)?)?;
        (check == column).then_some(value)
    }

    /// The column that owns each slot, and `unused` for the gaps.
    pub fn checks(&self, unused: u32) -> Vec<u32> {
        self.slots.iter().map(|slot| slot.map_or(unused, |(column, _)| column)).collect()
    }

    /// The value in each slot, and `unused` for the gaps.
    pub fn values(&self, unused: T) -> Vec<T> {
        self.slots.iter().map(|slot| slot.map_or(unused, |(_, value)| value)).collect()
    }
}

/// Packs rows of `(column, value)`, each sorted by column, with every column below `width`.
/// Rows of greater `urgency` go in first, so those that are read most can share cache lines.
pub fn pack<T: Copy + Eq + Hash>(
    rows: &[impl AsRef<[(u32, T)]>],
    width: usize,
    urgency: impl Fn(usize) -> u32,
) -> Packed<T> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| Reverse((urgency(row), rows[row].as_ref().len())));
    let mut packed = Packed { bases: vec![0; rows.len()], slots: Vec::new() };
    let mut placed: FxHashMap<&[(u32, T)], u32> = FxHashMap::default();
    placed.reserve(rows.len());
    let window = (ALL_WINDOWS / rows.len().max(1)).clamp(NARROWEST_WINDOW, WIDEST_WINDOW);
    let mut space = Space { window, ..Space::default() };
    for number in order {
        let row = rows[number].as_ref();
        packed.bases[number] = *placed.entry(row).or_insert_with(|| {
            let base = space.take(row.iter().map(|&(column, _)| column).collect());
            packed.slots.resize(packed.slots.len().max(base + width), None);
            for &(column, value) in row {
                packed.slots[base + column as usize] = Some((column, value));
            }
            base as u32
        });
    }
    packed
}

#[derive(Default)]
struct Space {
    window: usize,
    slots: Bits,
    bases: Bits,
    /// Every slot below this one is taken.
    first_free: usize,
    /// By the columns of the rows so far.
    shapes: FxHashMap<Vec<u32>, Shape>,
}

struct Shape {
    /// The columns, in the order in which to try them.
    probes: Vec<u32>,
    /// The last base given to such a row. Space only fills, so no lower one fits now.
    last_base: usize,
}

impl Space {
    /// Takes the lowest base at which all the columns are free.
    fn take(&mut self, columns: Vec<u32>) -> usize {
        let lowest = columns.first().map_or(0, |&column| column as usize);
        let shape = self.shapes.entry(columns).or_insert_with_key(|columns| {
            // Far-apart columns rule out more displacements than neighbours do.
            let mut probes = columns.clone();
            probes.sort_unstable_by_key(|&column| column.reverse_bits());
            Shape { probes, last_base: 0 }
        });
        let mut start = (self.first_free.saturating_sub(lowest))
            .max(shape.last_base)
            .max((self.bases.0.len() * 64).saturating_sub(self.window));
        let base = loop {
            let mut blocked = self.bases.window(start);
            for &column in &shape.probes {
                blocked |= self.slots.window(start + column as usize);
                if blocked == u64::MAX {
                    break;
                }
            }
            if blocked != u64::MAX {
                break start + blocked.trailing_ones() as usize;
            }
            start += 64;
        };
        self.bases.insert(base);
        shape.probes.iter().for_each(|&column| self.slots.insert(base + column as usize));
        while self.slots.window(self.first_free) & 1 == 1 {
            self.first_free += 1;
        }
        shape.last_base = base;
        base
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, bit: usize) {
        self.0.resize(self.0.len().max(bit / 64 + 1), 0);
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `start` on.
    fn window(&self, start: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::{btree_map, vec};
    use proptest::prelude::*;

    use super::pack;

    #[test]
    fn urgent_rows_go_in_before_full_ones() {
        let rows = [vec![(0, 'a'), (1, 'b')], vec![(0, 'c')]];
        assert_eq!(pack(&rows, 2, |_| 0).bases, [0, 2]);
        assert_eq!(pack(&rows, 2, |row| row as u32).bases, [1, 0]);
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(64))]

        #[test]
        fn every_cell_reads_back(rows in vec(btree_map(0..90u32, 0..3u8, 0..40), 0..30)) {
            let sparse: Vec<Vec<_>> = rows.iter().map(|row| row.clone().into_iter().collect()).collect();
            let packed = pack(&sparse, 90, |row| row as u32 % 3);
            for (number, row) in rows.iter().enumerate() {
                prop_assert!(packed.bases[number] as usize + 90 <= packed.slots.len());
                for column in 0..90 {
                    prop_assert_eq!(packed.get(number, column), row.get(&column).copied());
                }
            }
        }
    }
}
