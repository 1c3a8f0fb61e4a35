//! Numbers for all the gotos and all the kernel items of an automaton, so that sets of them fit in
//! one matrix.

use std::ops::Range;

use crate::grammar::{Grammar, Item, SymbolId};

use super::relation::Relation;
use super::{Nullable, StateId, States};

pub(crate) struct Graph<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) states: &'a States,
    pub(crate) nullable: Nullable,
    /// For each state, the number of its first goto; then the total.
    goto_starts: Vec<usize>,
    /// For each state, the number of its first kernel item; then the total.
    item_starts: Vec<usize>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(grammar: &'a Grammar, states: &'a States) -> Self {
        Self {
            grammar,
            states,
            nullable: Nullable::new(grammar),
            goto_starts: running_totals(states.iter().map(|state| state.gotos.len())),
            item_starts: running_totals(states.iter().map(|state| state.kernel.len())),
        }
    }

    pub(crate) fn state_ids(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub(crate) fn goto_count(&self) -> usize {
        self.goto_starts[self.states.len()]
    }

    pub(crate) fn item_count(&self) -> usize {
        self.item_starts[self.states.len()]
    }

    pub(crate) fn gotos(&self, state: StateId) -> Range<usize> {
        self.goto_starts[state.index()]..self.goto_starts[state.index() + 1]
    }

    pub(crate) fn items(&self, state: StateId) -> Range<usize> {
        self.item_starts[state.index()]..self.item_starts[state.index() + 1]
    }

    /// The place of a nonterminal among the gotos of a state that expects it.
    pub(crate) fn goto_position(&self, state: StateId, symbol: SymbolId) -> usize {
        self.states[state].gotos.partition_point(|goto| goto.symbol < symbol)
    }

    /// The number of the goto from a state that expects `symbol`.
    pub(crate) fn goto(&self, state: StateId, symbol: SymbolId) -> usize {
        self.goto_starts[state.index()] + self.goto_position(state, symbol)
    }

    /// The place of an item in a kernel that holds it.
    pub(crate) fn item_position(&self, state: StateId, item: Item) -> usize {
        self.states[state].kernel.partition_point(|&other| other < item)
    }

    /// The number of an item in a kernel that holds it.
    pub(crate) fn item(&self, state: StateId, item: Item) -> usize {
        let items = self.items(state);
        // Most kernels have one item, and then the state itself need not be fetched.
        items.start + if items.len() == 1 { 0 } else { self.item_position(state, item) }
    }

    /// The nonterminal after the dot, if whatever follows the item can also follow that.
    pub(crate) fn last_expected(&self, item: Item) -> Option<SymbolId> {
        let (&next, rest) = self.grammar.after_dot(item).split_first()?;
        (!self.grammar.is_terminal(next) && self.nullable.all(rest)).then_some(next)
    }
}

/// For each state, the states with a transition to it.
pub(crate) fn predecessors(states: &States) -> Relation {
    let edges = states.iter().enumerate().flat_map(|(source, state)| {
        state.transitions().map(move |transition| (transition.target.index(), source))
    });
    Relation::new(states.len(), edges)
}

fn running_totals(sizes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut total = 0;
    let ends = sizes.map(|size| {
        total += size;
        total
    });
    std::iter::once(0).chain(ends).collect()
}
