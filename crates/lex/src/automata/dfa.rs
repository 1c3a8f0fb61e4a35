//! A deterministic automaton over byte classes, with several start states and no dead state.

use std::fmt;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{ByteClasses, ByteSet, ClassId, RuleId};

rcc_base::id! {
    /// A state of a [`Dfa`].
    pub StateId
}

/// Stands for "no transition" in the table.
pub(super) const JAM: u32 = u32::MAX;

/// A partial DFA: where a state has no transition on a byte, the match is over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(super) classes: ByteClasses,
    /// One row a state and one column a class.
    pub(super) table: Vec<u32>,
    /// For each state, an index into `rule_lists`. States with equal lists have equal indices.
    pub(super) labels: Vec<u32>,
    pub(super) rule_lists: Vec<Vec<RuleId>>,
    pub(super) starts: Vec<StateId>,
}

/// Gives equal rule lists equal numbers. The empty list is number 0.
pub(super) struct RuleLists {
    pub(super) lists: Vec<Vec<RuleId>>,
    numbers: FxHashMap<Vec<RuleId>, u32>,
}

impl RuleLists {
    pub(super) fn new() -> Self {
        RuleLists { lists: vec![Vec::new()], numbers: [(Vec::new(), 0)].into_iter().collect() }
    }

    pub(super) fn number(&mut self, rules: &[RuleId]) -> u32 {
        if let Some(&number) = self.numbers.get(rules) {
            return number;
        }
        let number = self.lists.len() as u32;
        self.lists.push(rules.to_vec());
        self.numbers.insert(rules.to_vec(), number);
        number
    }
}

impl Dfa {
    #[inline]
    pub(crate) fn classes(&self) -> &ByteClasses {
        &self.classes
    }

    #[inline]
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Every state. In a minimised automaton they come breadth first from the start states.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start states, in the order in which they were asked for. Several may be one state.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    #[inline]
    pub fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.next_by_class(state, self.classes.of(byte))
    }

    #[inline]
    pub(crate) fn next_by_class(&self, state: StateId, class: ClassId) -> Option<StateId> {
        target(self.table[state.index() * self.classes.count() + class.index()])
    }

    /// Where each class leads from `state`.
    #[inline]
    pub fn row(&self, state: StateId) -> impl Iterator<Item = Option<StateId>> {
        self.raw_row(state.index()).iter().map(|&cell| target(cell))
    }

    /// The state that `text` leads to from `state`.
    pub fn run(&self, state: StateId, text: &[u8]) -> Option<StateId> {
        text.iter().try_fold(state, |state, &byte| self.next(state, byte))
    }

    /// The rules that match on reaching `state`, the winner first.
    #[inline]
    pub fn accepts(&self, state: StateId) -> &[RuleId] {
        &self.rule_lists[self.labels[state.index()] as usize]
    }

    /// The rule that a match ending in `state` belongs to.
    #[inline]
    pub(crate) fn winner(&self, state: StateId) -> Option<RuleId> {
        self.accepts(state).first().copied()
    }

    /// The states that follow `state`, each with the bytes that lead there, by lowest byte.
    pub fn edges(&self, state: StateId) -> Vec<(ByteSet, StateId)> {
        let mut edges: Vec<(ByteSet, StateId)> = Vec::new();
        for byte in 0..=u8::MAX {
            let Some(next) = self.next(state, byte) else { continue };
            match edges.iter_mut().find(|edge| edge.1 == next) {
                Some(edge) => edge.0.insert(byte),
                None => edges.push((ByteSet::from_iter([byte]), next)),
            }
        }
        edges
    }

    /// The same automaton, except that its start states accept nothing and no transition enters
    /// one. So it no longer matches the empty string.
    pub(crate) fn with_fresh_starts(mut self) -> Dfa {
        let mut is_target = vec![false; self.state_count()];
        self.table.iter().filter(|&&to| to != JAM).for_each(|&to| is_target[to as usize] = true);
        let mut copies = FxHashMap::default();
        let width = self.classes.count();
        for start in &mut self.starts {
            let state = start.index();
            if !is_target[state] {
                self.labels[state] = 0;
                continue;
            }
            *start = *copies.entry(state).or_insert_with(|| {
                self.table.extend_from_within(state * width..(state + 1) * width);
                self.labels.push(0);
                StateId::new(self.labels.len() - 1)
            });
        }
        self
    }

    /// Merges the classes whose columns are equal.
    pub(super) fn with_fewest_classes(mut self) -> Dfa {
        let width = self.classes.count();
        let mut hashes = vec![0_u64; width];
        for row in self.table.chunks_exact(width) {
            for (hash, &cell) in hashes.iter_mut().zip(row) {
                *hash = FxBuildHasher.hash_one((*hash, cell));
            }
        }
        let equal = |a: usize, b: usize| {
            hashes[a] == hashes[b] && self.table.chunks_exact(width).all(|row| row[a] == row[b])
        };
        let first_equal: Vec<usize> = (0..width)
            .map(|class| (0..class).find(|&c| equal(c, class)).unwrap_or(class))
            .collect();
        let kept: Vec<usize> = (0..width).filter(|&class| first_equal[class] == class).collect();
        if kept.len() < width {
            let rows = self.table.chunks_exact(width);
            self.table = rows.flat_map(|row| kept.iter().map(|&class| row[class])).collect();
            self.classes =
                ByteClasses::grouped_by(|byte| first_equal[self.classes.of(byte).index()]);
        }
        self
    }

    #[inline]
    pub(super) fn raw_row(&self, state: usize) -> &[u32] {
        let width = self.classes.count();
        &self.table[state * width..][..width]
    }
}

#[inline]
fn target(cell: u32) -> Option<StateId> {
    (cell != JAM).then(|| StateId::new(cell as usize))
}

/// The text dump. Rules are counted from 1.
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("starts:")?;
        self.starts.iter().try_for_each(|start| write!(f, " {}", start.index()))?;
        for state in self.states() {
            write!(f, "\nstate {}", state.index())?;
            for (position, rule) in self.accepts(state).iter().enumerate() {
                write!(f, "{} {}", if position == 0 { " accepts" } else { "," }, rule.index() + 1)?;
            }
            for (bytes, next) in self.edges(state) {
                write!(f, "\n  {bytes} -> {}", next.index())?;
            }
        }
        writeln!(f)
    }
}
