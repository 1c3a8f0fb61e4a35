//! Surrounds an item with a sentence: first a path of states that leads to it, then the items along
//! that path that enclose it.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rcc_base::IdVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Item, SymbolId};
use crate::lr::{Automaton, Relation, Sets, StateId};

use super::SEARCH_STEPS;
use super::shortest::{Shortest, Size};

/// The items that all searches for a prefix in one grammar may look at.
const PREFIX_STEPS: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum NoPrefix {
    /// On no path can the token follow all the items.
    Impossible,
    /// The steps ran out, or no path leads to the states at all.
    Unknown,
}

/// What comes after a phrase inside an item, as far as one token is concerned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    StartsWithToken,
    CanVanish,
    Blocks,
}

/// For each item that the token has yet to follow, the kernel items through which it still could.
type Needs = Vec<Vec<Item>>;

pub(super) struct Context<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) automaton: &'a Automaton,
    pub(super) sets: &'a Sets,
    pub(super) shortest: &'a Shortest<'a>,
    predecessors: Relation,
    /// The size of the shortest input that leads to each state, and the state before it then.
    approaches: IdVec<StateId, Option<(Size, StateId)>>,
    /// How much of `PREFIX_STEPS` is gone.
    spent: Cell<usize>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        sets: &'a Sets,
        shortest: &'a Shortest<'a>,
    ) -> Self {
        let mut approaches = IdVec::filled(None, automaton.states.len());
        approaches[StateId::START] = Some((Size::default(), StateId::START));
        let mut queue = BinaryHeap::from([Reverse((Size::default(), StateId::START))]);
        while let Some(Reverse((size, state))) = queue.pop() {
            for next in automaton.states[state].transitions() {
                let size = size + shortest.size_of(&[next.symbol]);
                if approaches[next.target].is_none_or(|(known, _)| size < known) {
                    approaches[next.target] = Some((size, state));
                    queue.push(Reverse((size, next.target)));
                }
            }
        }
        let predecessors = automaton.predecessors();
        Self { grammar, automaton, sets, shortest, predecessors, approaches, spent: Cell::new(0) }
    }

    pub(super) fn predecessors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.predecessors.targets(state.index()).map(StateId::new)
    }

    /// The items of a state whose dot is before `symbol`.
    pub(super) fn parents(&self, state: StateId, symbol: SymbolId) -> impl Iterator<Item = Item> {
        let states = &self.automaton.states;
        let next = states[state].successor(symbol).into_iter();
        next.flat_map(|next| states[next].kernel.iter()).filter_map(|item| item.retreated())
    }

    pub(super) fn sequel(&self, symbols: &[SymbolId], token: SymbolId) -> Sequel {
        if self.sets.can_start_with(symbols, token) {
            Sequel::StartsWithToken
        } else if self.sets.nullable.all(symbols) {
            Sequel::CanVanish
        } else {
            Sequel::Blocks
        }
    }

    /// The kernel items of `state` whose lookahead `token` must be in to follow one of `items`;
    /// `None` if the state itself supplies it.
    fn kernel_need(
        &self,
        state: StateId,
        mut items: Vec<Item>,
        token: SymbolId,
    ) -> Option<Vec<Item>> {
        let mut need = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(item) = items.pop() {
            self.spent.set(self.spent.get() + 1);
            let lhs = self.grammar.rule(item.rule).lhs;
            if item.dot > 0 {
                need.push(item);
            } else if seen.insert(lhs) {
                for parent in self.parents(state, lhs) {
                    match self.sequel(self.grammar.after_dot(parent.advanced()), token) {
                        Sequel::StartsWithToken => return None,
                        Sequel::CanVanish => items.push(parent),
                        Sequel::Blocks => {}
                    }
                }
            }
        }
        need.sort_unstable();
        need.dedup();
        Some(need)
    }

    /// A shortest path from the start to one of `ends`, after which `token` can follow each of
    /// `items`.
    pub(super) fn prefix(
        &self,
        ends: &[StateId],
        items: &[Item],
        token: SymbolId,
    ) -> Option<Vec<StateId>> {
        self.search_prefix(ends, items, token).ok().map(|(search, trail)| search.path(trail))
    }

    /// Whether it is certain that there is no such path.
    pub(super) fn has_no_prefix(&self, ends: &[StateId], items: &[Item], token: SymbolId) -> bool {
        self.search_prefix(ends, items, token).err() == Some(NoPrefix::Impossible)
    }

    /// Goes backwards, by A*, until a trail needs nothing more.
    fn search_prefix(
        &self,
        ends: &[StateId],
        items: &[Item],
        token: SymbolId,
    ) -> Result<(PrefixSearch<'_>, usize), NoPrefix> {
        let mut search = PrefixSearch::new(self, token);
        for &end in ends {
            search.visit(end, items.iter().map(|&item| vec![item]), Size::default(), None);
        }
        let mut steps = 0;
        while let Some(Reverse((_, index))) = search.queue.pop() {
            let Trail { state, needs, size, .. } = search.trails[index].clone();
            if needs.is_empty() {
                return Ok((search, index));
            }
            if steps > SEARCH_STEPS || self.spent.get() > PREFIX_STEPS {
                return Err(NoPrefix::Unknown);
            }
            let symbol = self.automaton.states[state].accessing_symbol(self.grammar);
            let size = size + self.shortest.size_of(symbol.as_slice());
            for earlier in self.predecessors(state) {
                let back = |need: &Vec<Item>| need.iter().filter_map(|i| i.retreated()).collect();
                search.visit(earlier, needs.iter().map(back), size, Some(index));
                steps += 1;
            }
        }
        let is_reachable = ends.iter().any(|&end| self.approaches[end].is_some());
        Err(if is_reachable { NoPrefix::Impossible } else { NoPrefix::Unknown })
    }

    /// The items that enclose `item`, which is in the last state of `prefix`, from the inside out,
    /// such that `token` follows it and the least else does.
    pub(super) fn spine(
        &self,
        prefix: &[StateId],
        item: Item,
        token: Option<SymbolId>,
    ) -> Option<Vec<Item>> {
        // A phrase: where in the prefix it starts, its symbol, and the token that it still needs.
        let phrase = |end: usize, item: Item, token| {
            Some((end.checked_sub(item.dot as usize)?, self.grammar.rule(item.rule).lhs, token))
        };
        let first = phrase(prefix.len() - 1, item, token)?;
        let mut inner = FxHashMap::default();
        let mut queue = BinaryHeap::from([Reverse((Size::default(), first, None))]);
        while let Some(Reverse((size, outer @ (start, symbol, token), way))) = queue.pop() {
            if inner.contains_key(&outer) {
                continue;
            }
            inner.insert(outer, way);
            if symbol == self.grammar.accept() && token.is_none() {
                let ways = std::iter::successors(way, |(_, below)| inner[below]);
                let mut spine: Vec<Item> = ways.map(|(parent, _)| parent).collect();
                spine.reverse();
                return Some(spine);
            }
            for parent in self.parents(prefix[start], symbol) {
                let rest = self.grammar.after_dot(parent.advanced());
                let still_needed = match token.map(|token| self.sequel(rest, token)) {
                    Some(Sequel::Blocks) => continue,
                    Some(Sequel::CanVanish) => token,
                    Some(Sequel::StartsWithToken) | None => None,
                };
                let size = size + self.shortest.size_of(rest) + Size::NODE;
                let next = phrase(start, parent, still_needed);
                queue.extend(next.map(|next| Reverse((size, next, Some((parent, outer))))));
            }
        }
        None
    }
}

/// The end of a path, from some state on.
#[derive(Clone)]
struct Trail {
    state: StateId,
    needs: Needs,
    size: Size,
    next: Option<usize>,
}

struct PrefixSearch<'a> {
    context: &'a Context<'a>,
    token: SymbolId,
    trails: Vec<Trail>,
    seen: FxHashSet<(StateId, Needs)>,
    queue: BinaryHeap<Reverse<(Size, usize)>>,
}

impl<'a> PrefixSearch<'a> {
    fn new(context: &'a Context<'a>, token: SymbolId) -> Self {
        let (trails, seen, queue) = Default::default();
        Self { context, token, trails, seen, queue }
    }

    fn visit(
        &mut self,
        state: StateId,
        needs: impl Iterator<Item = Vec<Item>>,
        size: Size,
        next: Option<usize>,
    ) {
        let Some((approach, _)) = self.context.approaches[state] else { return };
        let needs: Needs =
            needs.filter_map(|need| self.context.kernel_need(state, need, self.token)).collect();
        if needs.iter().all(|need| !need.is_empty()) && self.seen.insert((state, needs.clone())) {
            self.queue.push(Reverse((size + approach, self.trails.len())));
            self.trails.push(Trail { state, needs, size, next });
        }
    }

    /// The shortest approach to a trail's first state, and the trail.
    fn path(&self, trail: usize) -> Vec<StateId> {
        let before = |&state: &StateId| {
            self.context.approaches[state]
                .map(|(_, before)| before)
                .filter(|_| state != StateId::START)
        };
        let mut path: Vec<StateId> =
            std::iter::successors(before(&self.trails[trail].state), before).collect();
        path.reverse();
        let rest = std::iter::successors(Some(trail), |&trail| self.trails[trail].next);
        path.extend(rest.map(|trail| self.trails[trail].state));
        path
    }
}
