//! A finite automaton with named states. One type serves for ε-NFAs, NFAs and DFAs.

use std::collections::BTreeMap;

use rcc_base::{IdVec, id};
use rustc_hash::{FxHashMap, FxHashSet};

use super::letter::{Letter, partition};

id!(pub(super) StateId);
id!(
    /// A letter of an automaton's alphabet.
    pub(super) Column
);

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub(super) name: String,
    /// The rule that matches here, counted from 0. Only a scanner has more than one.
    pub(super) accepts: Option<usize>,
    /// In order. A move on no letter is an ε-move.
    pub(super) moves: Vec<(Option<Column>, StateId)>,
}

impl State {
    pub(super) fn targets(&self, letter: Option<Column>) -> impl Iterator<Item = StateId> {
        let from = self.moves.partition_point(|&(other, _)| other < letter);
        self.moves[from..].iter().take_while(move |one| one.0 == letter).map(|one| one.1)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Automaton {
    /// No two letters overlap.
    pub(super) alphabet: IdVec<Column, Letter>,
    pub(super) states: IdVec<StateId, State>,
    /// In order.
    pub(super) starts: Vec<StateId>,
}

impl Automaton {
    pub(super) fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    /// For each state, those that have a move to it.
    pub(super) fn sources(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut sources = IdVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.entries() {
            state.moves.iter().for_each(|&(_, target)| sources[target].push(id));
        }
        sources
    }

    pub(super) fn name(&self, state: StateId) -> &str {
        &self.states[state].name
    }

    pub(super) fn names(&self, states: &[StateId]) -> Vec<&str> {
        states.iter().map(|&state| self.name(state)).collect()
    }

    pub(super) fn has_empty_moves(&self) -> bool {
        self.states.iter().any(|state| state.targets(None).next().is_some())
    }

    pub(super) fn is_deterministic(&self) -> bool {
        let has_no_choice = |state: &State| state.moves.is_sorted_by(|a, b| a.0 < b.0);
        self.starts.len() == 1 && !self.has_empty_moves() && self.states.iter().all(has_no_choice)
    }

    /// The states that `states` lead to by ε-moves, themselves included, in order.
    pub(super) fn closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let (mut pending, mut seen) = (Vec::from_iter(states), FxHashSet::default());
        let mut closure = Vec::new();
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                closure.push(state);
                pending.extend(self.states[state].targets(None));
            }
        }
        closure.sort_unstable();
        closure
    }

    /// The first rule that any of `states` accepts.
    pub(super) fn accepted(&self, states: &[StateId]) -> Option<usize> {
        states.iter().filter_map(|&state| self.states[state].accepts).min()
    }

    /// A state's moves, with the characters that lead to one target joined into one letter.
    pub(super) fn edges(&self, state: StateId) -> Vec<(Option<Letter>, StateId)> {
        let (mut edges, mut ranges) = (Vec::new(), BTreeMap::<StateId, Vec<(char, char)>>::new());
        for &(column, target) in &self.states[state].moves {
            match column.map(|column| &self.alphabet[column]) {
                Some(Letter::Characters(more)) => ranges.entry(target).or_default().extend(more),
                other => edges.push((other.cloned(), target)),
            }
        }
        for (target, ranges) in ranges {
            let letter = Letter::of_ranges(ranges);
            // A few characters read better one by one.
            let members = letter.ranges().iter().flat_map(|&(low, high)| low..=high);
            match members.clone().nth(3) {
                None => {
                    edges.extend(members.map(|member| (Some(Letter::character(member)), target)))
                }
                Some(_) => edges.push((Some(letter), target)),
            }
        }
        edges.sort();
        edges
    }

    /// Drops the states from which nothing is accepted, other than start states. Gives the old
    /// ids of those that are left.
    pub(super) fn drop_dead_states(&mut self) -> Vec<StateId> {
        let mut sources = self.sources();
        let mut is_live = IdVec::filled(false, self.states.len());
        let mut pending: Vec<StateId> =
            self.states.ids().filter(|&id| self.states[id].accepts.is_some()).collect();
        while let Some(state) = pending.pop() {
            is_live[state] = true;
            pending.append(&mut sources[state]);
        }
        let kept: Vec<StateId> =
            self.states.ids().filter(|&id| is_live[id] || self.is_start(id)).collect();
        let renumbered = |old: StateId| StateId::new(kept.partition_point(|&other| other < old));
        let mut old = std::mem::take(&mut self.states);
        for &id in &kept {
            let mut state = std::mem::take(&mut old[id]);
            state.moves.retain(|&(_, target)| is_live[target]);
            state.moves.iter_mut().for_each(|(_, target)| *target = renumbered(*target));
            self.states.push(state);
        }
        self.starts.iter_mut().for_each(|start| *start = renumbered(*start));
        kept
    }
}

/// An automaton whose letters may still overlap.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) states: IdVec<StateId, State>,
    pub(super) starts: Vec<StateId>,
    letters: Vec<Letter>,
    indices: FxHashMap<Letter, usize>,
    edges: Vec<(StateId, Option<usize>, StateId)>,
}

impl Builder {
    pub(super) fn state(&mut self, name: impl Into<String>) -> StateId {
        self.states.push(State { name: name.into(), ..State::default() })
    }

    /// Makes a letter part of the alphabet.
    pub(super) fn letter(&mut self, letter: &Letter) -> usize {
        self.indices.get(letter).copied().unwrap_or_else(|| {
            self.indices.insert(letter.clone(), self.letters.len());
            self.letters.push(letter.clone());
            self.letters.len() - 1
        })
    }

    pub(super) fn edge(&mut self, from: StateId, letter: Option<&Letter>, to: StateId) {
        let letter = letter.map(|letter| self.letter(letter));
        self.edges.push((from, letter, to));
    }

    pub(super) fn finish(mut self) -> Automaton {
        let (alphabet, parts) = partition(&self.letters);
        for (from, letter, to) in self.edges {
            match letter {
                None => self.states[from].moves.push((None, to)),
                Some(letter) => self.states[from]
                    .moves
                    .extend(parts[letter].iter().map(|&part| (Some(Column::new(part)), to))),
            }
        }
        for state in self.states.iter_mut() {
            state.moves.sort_unstable();
            state.moves.dedup();
        }
        self.starts.sort_unstable();
        self.starts.dedup();
        Automaton { alphabet: alphabet.into(), states: self.states, starts: self.starts }
    }
}
