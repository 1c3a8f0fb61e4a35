//! Numbers sets of terminals, and remembers their unions and intersections.
//!
//! An automaton has far more items than distinct lookahead sets, so most of the work on those sets
//! is the same work again.

use std::ops::Index;

use rcc_base::{IdVec, id};
use rustc_hash::FxHashMap;

use super::TerminalSet;

id!(
    /// A distinct set of terminals.
    pub(super) SetId
);

impl SetId {
    pub(super) const EMPTY: Self = Self::new(0);
}

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Intersection,
}

pub(super) struct SetTable {
    sets: IdVec<SetId, TerminalSet>,
    numbers: FxHashMap<TerminalSet, SetId>,
    /// By operation and operands.
    results: [FxHashMap<Box<[SetId]>, SetId>; 2],
    /// The distinct operands of the operation under way, as a list and by set.
    operands: Vec<SetId>,
    is_operand: IdVec<SetId, bool>,
}

impl Index<SetId> for SetTable {
    type Output = TerminalSet;

    fn index(&self, id: SetId) -> &TerminalSet {
        &self.sets[id]
    }
}

impl SetTable {
    pub(super) fn new() -> Self {
        let (sets, numbers, results, operands, is_operand) = Default::default();
        let mut table = Self { sets, numbers, results, operands, is_operand };
        table.number(TerminalSet::default());
        table
    }

    pub(super) fn number(&mut self, set: TerminalSet) -> SetId {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.is_operand.push(false);
            self.sets.push(set.clone())
        })
    }

    /// The sets themselves, for use once the table is gone.
    pub(super) fn resolve(&self, ids: &[SetId]) -> Vec<TerminalSet> {
        ids.iter().map(|&id| self.sets[id].clone()).collect()
    }

    pub(super) fn union(&mut self, ids: impl IntoIterator<Item = SetId>) -> SetId {
        self.apply(Operation::Union, ids.into_iter().filter(|&id| id != SetId::EMPTY))
    }

    /// That of no sets at all is empty.
    pub(super) fn intersection(&mut self, ids: impl Iterator<Item = SetId>) -> SetId {
        self.apply(Operation::Intersection, ids)
    }

    fn apply(&mut self, operation: Operation, ids: impl Iterator<Item = SetId>) -> SetId {
        self.operands.clear();
        ids.for_each(|id| {
            if !std::mem::replace(&mut self.is_operand[id], true) {
                self.operands.push(id);
            }
        });
        self.operands.iter().for_each(|&id| self.is_operand[id] = false);
        match self.operands[..] {
            [] => SetId::EMPTY,
            [only] => only,
            _ => self.combine_operands(operation),
        }
    }

    fn combine_operands(&mut self, operation: Operation) -> SetId {
        if let Some(&known) = self.results[operation as usize].get(&self.operands[..]) {
            return known;
        }
        let sets = self.operands.iter().map(|&id| &self.sets[id]);
        let result = self.number(match operation {
            Operation::Union => TerminalSet::union(sets),
            Operation::Intersection => {
                sets.cloned().reduce(|common, set| common.intersection(&set)).unwrap_or_default()
            }
        });
        self.results[operation as usize].insert(self.operands[..].into(), result);
        result
    }
}
