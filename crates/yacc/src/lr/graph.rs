//! Numbers for all the gotos and all the kernel items of an automaton, so that each can be a node
//! of a relation.

use std::ops::Range;

use rcc_base::IdVec;
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

use super::relation::Relation;
use super::{Nullable, StateId, States, Transition};

pub(super) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) states: &'a States,
    pub(super) nullable: Nullable,
    /// The lists of shifts and of gotos, each once however many states share it.
    pub(super) lists: Vec<&'a [Transition]>,
    /// For each of those, the states that have it.
    owners: Relation,
    /// For each rule, the length of its right side without the symbols at its end that can vanish.
    solid_lengths: IdVec<RuleId, usize>,
    /// For each state, the number of its first goto; then the total.
    goto_starts: Vec<usize>,
    /// For each state, the number of its first kernel item; then the total.
    item_starts: Vec<usize>,
}

/// Where in a state an item's lookahead comes from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The kernel item at this position.
    Kernel(usize),
    /// What follows the goto at this position.
    Goto(usize),
}

impl<'a> Graph<'a> {
    pub(super) fn new(grammar: &'a Grammar, states: &'a States) -> Self {
        let nullable = Nullable::new(grammar);
        let solid_length = |rhs: &[SymbolId]| {
            rhs.iter().rposition(|&symbol| !nullable.contains(symbol)).map_or(0, |last| last + 1)
        };
        let (lists, owners) = distinct_lists(states);
        Self {
            lists,
            owners,
            grammar,
            states,
            solid_lengths: grammar.rules().map(|(_, rule)| solid_length(&rule.rhs)).collect(),
            nullable,
            goto_starts: running_totals(states.iter().map(|state| state.gotos.len())),
            item_starts: running_totals(states.iter().map(|state| state.kernel.len())),
        }
    }

    /// The states that have one of the `lists`.
    pub(super) fn owners(&self, list: usize) -> impl ExactSizeIterator<Item = StateId> + Clone {
        self.owners.targets(list).map(StateId::new)
    }

    /// For each state, the `lists` that lead to it.
    pub(super) fn entrances(&self) -> Relation {
        let edges = self.lists.iter().enumerate().flat_map(|(number, list)| {
            list.iter().map(move |transition| (transition.target.index(), number))
        });
        Relation::new(self.states.len(), edges)
    }

    pub(super) fn goto_count(&self) -> usize {
        self.goto_starts[self.states.len()]
    }

    pub(super) fn item_count(&self) -> usize {
        self.item_starts[self.states.len()]
    }

    pub(super) fn gotos(&self, state: StateId) -> Range<usize> {
        self.goto_starts[state.index()]..self.goto_starts[state.index() + 1]
    }

    pub(super) fn items(&self, state: StateId) -> Range<usize> {
        self.item_starts[state.index()]..self.item_starts[state.index() + 1]
    }

    /// The number of the goto from a state that expects `symbol`.
    pub(super) fn goto(&self, state: StateId, symbol: SymbolId) -> usize {
        self.goto_starts[state.index()] + self.goto_position(state, symbol)
    }

    fn goto_position(&self, state: StateId, symbol: SymbolId) -> usize {
        self.states[state].gotos.partition_point(|goto| goto.symbol < symbol)
    }

    /// The nonterminal whose closure brings `item` into a state, unless it is a kernel item.
    pub(super) fn implied_by(&self, item: Item) -> Option<SymbolId> {
        let is_implied = item.dot == 0 && !self.grammar.is_accept_rule(item.rule);
        is_implied.then(|| self.grammar.rule(item.rule).lhs)
    }

    /// The source of `item`, which is one of the items of `state`.
    pub(super) fn source(&self, state: StateId, item: Item) -> Source {
        match self.implied_by(item) {
            Some(lhs) => Source::Goto(self.goto_position(state, lhs)),
            None => Source::Kernel(self.states[state].kernel.partition_point(|&one| one < item)),
        }
    }

    /// The kernel items of `state`, as every state that leads to it has them.
    pub(super) fn kernel_before(&self, state: StateId) -> impl Iterator<Item = Item> {
        self.states[state].kernel.iter().map(|&item| item.retreated().unwrap_or(item))
    }

    /// The nonterminal after the dot, if whatever follows the item can also follow that.
    pub(super) fn last_expected(&self, item: Item) -> Option<SymbolId> {
        let is_last = item.dot as usize + 1 >= self.solid_lengths[item.rule];
        self.grammar.next_symbol(item).filter(|&next| is_last && !self.grammar.is_terminal(next))
    }

    /// The gotos (p, A) and (p, B) for which there is a rule B → A γ where γ can vanish.
    pub(super) fn goto_edges(&self) -> Vec<(usize, usize)> {
        let passes = self.grammar.rules().filter_map(|(id, rule)| {
            Some((rule.lhs.index(), self.last_expected(Item::start_of(id))?.index()))
        });
        let passes_to = Relation::new(self.grammar.symbol_count(), passes);
        let mut edges = Vec::new();
        for (id, state) in self.states.entries() {
            for (outer, goto) in self.gotos(id).zip(state.gotos.iter()) {
                let inner = passes_to.targets(goto.symbol.index());
                edges.extend(inner.map(|inner| (self.goto(id, SymbolId::new(inner)), outer)));
            }
        }
        edges
    }
}

fn distinct_lists(states: &States) -> (Vec<&[Transition]>, Relation) {
    let (mut lists, mut numbers, mut edges) = (Vec::new(), FxHashMap::default(), Vec::new());
    for (index, state) in states.iter().enumerate() {
        for list in [&*state.shifts, &*state.gotos].into_iter().filter(|list| !list.is_empty()) {
            let number = *numbers.entry(list.as_ptr()).or_insert_with(|| {
                lists.push(list);
                lists.len() - 1
            });
            edges.push((number, index));
        }
    }
    let owners = Relation::new(lists.len(), edges.iter().copied());
    (lists, owners)
}

fn running_totals(sizes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut total = 0;
    let ends = sizes.map(|size| {
        total += size;
        total
    });
    std::iter::once(0).chain(ends).collect()
}
