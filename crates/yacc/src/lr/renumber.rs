//! Passes that drop or reorder states.

use std::sync::Arc;

use rcc_base::IdVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Item, SymbolId};

use super::automaton::{closure, find};
use super::{Automaton, State, StateId, States, Transition};

/// Drops the states that no transition leads to. The others keep their order.
pub(super) fn without_unreachable(states: States) -> States {
    let mut reached: IdVec<StateId, bool> = states.iter().map(|_| false).collect();
    reached[StateId::START] = true;
    let mut pending = vec![StateId::START];
    let mut followed = FxHashSet::default();
    while let Some(state) = pending.pop() {
        let lists = [&states[state].shifts, &states[state].gotos];
        let is_new =
            |list: &&Arc<[_]>| Arc::strong_count(list) == 1 || followed.insert(list.as_ptr());
        for &Transition { target, .. } in lists.into_iter().filter(is_new).flat_map(|l| l.iter()) {
            if !std::mem::replace(&mut reached[target], true) {
                pending.push(target);
            }
        }
    }
    let order: Vec<StateId> = states.ids().filter(|&s| reached[s]).collect();
    if order.len() == states.len() { states } else { reordered(states, &order) }
}

impl Automaton {
    /// The same automaton, numbered as textbooks do: breadth first, each state's successors in the
    /// order of its items. The final states, which textbooks leave out, come last.
    pub fn in_textbook_order(self, grammar: &Grammar) -> Self {
        let mut seen: IdVec<StateId, bool> = self.states.iter().map(|_| false).collect();
        // A kernel's items stand in the order that they had in the state that first led to it.
        let mut found = vec![(StateId::START, self.states[StateId::START].kernel.to_vec())];
        let mut next = 0;
        while let Some((id, kernel)) = found.get_mut(next) {
            next += 1;
            let transitions = self.states[*id].transitions_before_precedence();
            let items = closure(grammar, std::mem::take(kernel));
            for (symbol, kernel) in next_kernels(grammar, &items) {
                if let Some(target) = find(&transitions, symbol)
                    && !std::mem::replace(&mut seen[target], true)
                {
                    found.push((target, kernel));
                }
            }
        }
        let mut order: Vec<StateId> = found.into_iter().map(|(id, _)| id).collect();
        order.sort_by_key(|&id| self.states[id].is_final(grammar));
        Self { options: self.options, states: reordered(self.states, &order) }
    }
}

/// Each symbol after a dot, in the order of `items`, with the items that reading it gives.
fn next_kernels(grammar: &Grammar, items: &[Item]) -> Vec<(SymbolId, Vec<Item>)> {
    let (mut kernels, mut places) = (Vec::new(), FxHashMap::default());
    for &item in items {
        let Some(symbol) = grammar.next_symbol(item) else { continue };
        let place = *places.entry(symbol).or_insert_with(|| {
            kernels.push((symbol, Vec::new()));
            kernels.len() - 1
        });
        kernels[place].1.push(item.advanced());
    }
    kernels
}

/// Keeps the states in `order`, which must include every target of their transitions.
fn reordered(states: States, order: &[StateId]) -> States {
    let mut numbers: IdVec<StateId, Option<StateId>> = states.iter().map(|_| None).collect();
    for (new, &old) in order.iter().enumerate() {
        numbers[old] = Some(StateId::new(new));
    }
    // Lists that were shared stay shared. Holding the old one keeps its address from being reused.
    let mut done: FxHashMap<*const [Transition], [Arc<[Transition]>; 2]> = FxHashMap::default();
    let mut renumber = |list: &mut Arc<[Transition]>| {
        let rewrite = |list: &mut [Transition]| {
            list.iter_mut().for_each(|old| old.target = numbers[old.target].unwrap_or(old.target));
        };
        if let Some(unshared) = Arc::get_mut(list) {
            return rewrite(unshared);
        }
        let [_, new] = done.entry(Arc::as_ptr(list)).or_insert_with(|| {
            let mut new = list.to_vec();
            rewrite(&mut new);
            [list.clone(), new.into()]
        });
        *list = new.clone();
    };
    let mut old: IdVec<StateId, Option<State>> = states.into_iter().map(Some).collect();
    let kept = order.iter().filter_map(|&id| old[id].take());
    kept.map(|mut state| {
        renumber(&mut state.shifts);
        renumber(&mut state.gotos);
        let conflicts = state.conflicts.iter_mut().map(|conflict| &mut conflict.shift);
        for shift in conflicts.chain(state.resolutions.iter_mut().map(|one| &mut one.shift)) {
            *shift = shift.and_then(|target| numbers[target]);
        }
        state
    })
    .collect()
}
