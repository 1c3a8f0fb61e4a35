//! Stores long rows as their differences from a few dense templates.
//!
//! Where hundreds of keywords can also be names, a thousand states shift nearly the same tokens to
//! the same places. Sharing those cells makes the tables small enough to stay in the cache.

use super::tables::{Row, Tables};

/// Tables with fewer cells than this fit in the fastest cache as they are.
pub(super) const WORTH_SHARING: usize = 8192;
/// How many templates a row is compared with, the most recently useful first.
const CANDIDATES: usize = 48;

pub(super) struct Templates {
    /// Where each row's template starts in `cells`.
    pub(super) bases: Vec<u32>,
    /// The templates, each as wide as a row. The first is blank, for the rows that share nothing.
    pub(super) cells: Vec<i32>,
}

impl Templates {
    /// Leaves in each row only what its template lacks, unless that saves too little.
    pub(super) fn extract(rows: &mut [Row], width: usize) -> Option<Self> {
        let size = |rows: &[Row]| rows.iter().map(Vec::len).sum::<usize>();
        if size(rows) < WORTH_SHARING {
            return None;
        }
        let mut finder = Finder { cells: vec![Tables::DEFAULT; width], recent: Vec::new(), width };
        let (mut bases, mut differences) = (Vec::new(), Vec::new());
        let mut room = size(rows);
        for row in rows.iter() {
            let (base, difference) = finder.share(row);
            // A packed cell is a value and a check; a template's cell is a value alone.
            room = room
                .checked_sub(2 * difference.len())
                .filter(|&room| finder.cells.len() <= room)?;
            bases.push(base);
            differences.push(difference);
        }
        rows.iter_mut().zip(differences).for_each(|(row, difference)| *row = difference);
        Some(Self { bases, cells: finder.cells })
    }
}

struct Finder {
    cells: Vec<i32>,
    /// The bases of the templates to try.
    recent: Vec<usize>,
    width: usize,
}

impl Finder {
    /// The base of the row's template, and the cells in which the two differ.
    fn share(&mut self, row: &Row) -> (u32, Row) {
        if row.len() * 8 < self.width {
            return (0, row.clone());
        }
        let mut dense = vec![Tables::DEFAULT; self.width];
        row.iter().for_each(|&(column, value)| dense[column as usize] = value);
        let base = self.nearest(&dense, row.len() / 6).unwrap_or_else(|| self.add(&dense));
        self.recent.retain(|&other| other != base);
        self.recent.insert(0, base);
        self.recent.truncate(CANDIDATES);

        let pairs = (0..).zip(dense.into_iter().zip(&self.cells[base..]));
        let differing = pairs.filter(|(_, (own, shared))| own != *shared);
        let mut difference: Row = differing.map(|(column, (own, _))| (column, own)).collect();
        // An empty row would say that the state needs no lookahead.
        if difference.is_empty() {
            difference.extend(row.first());
        }
        (base as u32, difference)
    }

    fn nearest(&self, dense: &[i32], tolerance: usize) -> Option<usize> {
        let distance = |base: usize| -> u32 {
            dense
                .iter()
                .zip(&self.cells[base..])
                .map(|(own, shared)| u32::from(own != shared))
                .sum()
        };
        let (distance, base) = self.recent.iter().map(|&base| (distance(base), base)).min()?;
        (distance as usize <= tolerance).then_some(base)
    }

    fn add(&mut self, dense: &[i32]) -> usize {
        self.cells.extend_from_slice(dense);
        self.cells.len() - self.width
    }
}
