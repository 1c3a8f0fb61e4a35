//! The LR(0) states: Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! States are numbered breadth first, each state's successors by increasing symbol.

use std::sync::Arc;

use rcc_base::{Diagnostic, IdVec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

use super::budget::{Budget, Part};
use super::closures::{Closures, Group, ImpliedMoves};
use super::{Reduction, State, StateId, States, TerminalSet, Transition};

/// A symbol after a dot, and the item once that symbol is read.
type Move = (SymbolId, Item);

/// The states, with empty lookaheads.
pub(super) fn states(grammar: &Grammar, budget: &mut Budget) -> Result<States, Diagnostic> {
    let mut closures = Closures::new(grammar);
    let mut kernels = Kernels::new(grammar);
    let mut lists = TransitionLists::default();
    let mut states = States::new();
    let mut moves: Vec<Move> = Vec::new();

    let start: Vec<Item> =
        grammar.rules_of(grammar.accept()).iter().copied().map(Item::start_of).collect();
    kernels.state_of(&start);
    while let Some(kernel) = kernels.all.get(states.next_id()).cloned() {
        budget.check(kernels.all.len())?;
        moves.clear();
        moves.extend(
            kernel.iter().filter_map(|&item| Some((grammar.next_symbol(item)?, item.advanced()))),
        );
        moves.sort_unstable();
        let (on_terminals, on_nonterminals) =
            moves.split_at(moves.partition_point(|&(symbol, _)| grammar.is_terminal(symbol)));
        let (implied_shifts, closure) =
            closures.of(on_nonterminals.iter().map(|&(symbol, _)| symbol), budget);
        let shifts = implied_shifts.transitions(on_terminals, &mut kernels, &mut lists, budget);
        let gotos =
            closure.on_nonterminals.transitions(on_nonterminals, &mut kernels, &mut lists, budget);

        let complete = kernel.iter().filter(|&&item| grammar.next_symbol(item).is_none());
        let rules = complete.map(|item| item.rule).chain(closure.empty_rules.iter().copied());
        let mut reductions: Vec<Reduction> =
            rules.map(|rule| Reduction { rule, lookahead: TerminalSet::default() }).collect();
        reductions.sort_unstable_by_key(|reduction| reduction.rule);
        reductions.shrink_to_fit();
        budget.spend(kernel.len() + reductions.len() + gotos.len(), Part::Item);
        states.push(State {
            consistent: reductions.is_empty() || (reductions.len() == 1 && shifts.is_empty()),
            reductions,
            kernel,
            shifts,
            gotos,
            resolutions: Vec::new(),
            conflicts: Vec::new(),
        });
    }
    Ok(states)
}

/// Keeps one copy of each list of transitions.
#[derive(Default)]
pub(super) struct TransitionLists(FxHashSet<Arc<[Transition]>>);

impl TransitionLists {
    pub(super) fn share(&mut self, transitions: &[Transition]) -> Arc<[Transition]> {
        if let Some(known) = self.0.get(transitions) {
            return known.clone();
        }
        let list: Arc<[Transition]> = transitions.into();
        self.0.insert(list.clone());
        list
    }
}

/// Numbers kernels in the order in which they turn up.
struct Kernels {
    all: IdVec<StateId, Arc<[Item]>>,
    numbers: FxHashMap<Arc<[Item]>, StateId>,
    /// The state whose kernel is just a rule with its first symbol read: most of the lookups.
    after_first_symbol: IdVec<RuleId, Option<StateId>>,
}

impl Kernels {
    fn new(grammar: &Grammar) -> Self {
        let after_first_symbol = grammar.rules().map(|_| None).collect();
        Self { all: IdVec::new(), numbers: FxHashMap::default(), after_first_symbol }
    }

    fn state_of(&mut self, kernel: &[Item]) -> StateId {
        if let &[Item { rule, dot: 1 }] = kernel {
            let all = &mut self.all;
            return *self.after_first_symbol[rule].get_or_insert_with(|| all.push(kernel.into()));
        }
        if let Some(&known) = self.numbers.get(kernel) {
            return known;
        }
        let kernel: Arc<[Item]> = kernel.into();
        let state = self.all.push(kernel.clone());
        self.numbers.insert(kernel, state);
        state
    }
}

impl ImpliedMoves {
    /// The transitions of a state whose kernel has these sorted moves.
    fn transitions(
        &mut self,
        moves: &[Move],
        kernels: &mut Kernels,
        lists: &mut TransitionLists,
        budget: &mut Budget,
    ) -> Arc<[Transition]> {
        if let (Some(alone), []) = (&self.alone, moves) {
            return alone.clone();
        }
        let list = lists.share(&self.merged(moves, kernels));
        budget.spend(list.len(), Part::Item);
        if moves.is_empty() {
            self.alone = Some(list.clone());
        }
        list
    }

    fn merged(&mut self, moves: &[Move], kernels: &mut Kernels) -> Vec<Transition> {
        let mut transitions = Vec::with_capacity(self.groups.len() + moves.len());
        let mut own = moves.chunk_by(|a, b| a.0 == b.0).peekable();
        let mut kernel = Vec::new();
        let mut joined = |moves: &[Move], implied: &[Item], kernels: &mut Kernels| {
            kernel.clear();
            kernel.extend(moves.iter().map(|&(_, item)| item));
            kernel.extend(implied);
            kernel.sort();
            Transition { symbol: moves[0].0, target: kernels.state_of(&kernel) }
        };
        let mut start = 0;
        for Group { symbol, end, target } in &mut self.groups {
            let implied = &self.advanced[std::mem::replace(&mut start, *end as usize)..start];
            while let Some(moves) = own.next_if(|moves| moves[0].0 < *symbol) {
                transitions.push(joined(moves, &[], kernels));
            }
            transitions.push(match own.next_if(|moves| moves[0].0 == *symbol) {
                Some(moves) => joined(moves, implied, kernels),
                None => Transition {
                    symbol: *symbol,
                    target: *target.get_or_insert_with(|| kernels.state_of(implied)),
                },
            });
        }
        transitions.extend(own.map(|moves| joined(moves, &[], kernels)));
        transitions
    }
}
