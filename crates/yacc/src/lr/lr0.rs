//! The LR(0) states: Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! States are numbered breadth first, each state's successors by increasing symbol. The items that
//! a kernel implies depend only on the nonterminals after its dots, so they and the states that
//! they lead to are worked out once for each such set.

use std::sync::Arc;

use rcc_base::{Diagnostic, IdVec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

use super::bits::Sorter;
use super::budget::{Budget, Part};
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
        let closure = closures.of(on_nonterminals.iter().map(|&(symbol, _)| symbol), budget);
        let shifts =
            closure.on_terminals.transitions(on_terminals, &mut kernels, &mut lists, budget);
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

/// The items that a set of nonterminals implies.
#[derive(Default)]
struct Closure {
    on_terminals: ImpliedMoves,
    on_nonterminals: ImpliedMoves,
    empty_rules: Vec<RuleId>,
}

#[derive(Default)]
struct ImpliedMoves {
    /// By increasing symbol.
    groups: Vec<Group>,
    /// The items of one group after another, with the first symbol read.
    advanced: Vec<Item>,
    /// The transitions when no kernel item joins any group, once they are known.
    alone: Option<Arc<[Transition]>>,
}

/// The implied items that start with one symbol.
struct Group {
    symbol: SymbolId,
    /// Where they end in `ImpliedMoves::advanced`.
    end: u32,
    /// The successor when no kernel item joins them, once it is known.
    target: Option<StateId>,
}

impl ImpliedMoves {
    /// Rules must come by increasing first symbol.
    fn add(&mut self, symbol: SymbolId, rule: RuleId) {
        self.advanced.push(Item { rule, dot: 1 });
        let end = self.advanced.len() as u32;
        match self.groups.last_mut() {
            Some(group) if group.symbol == symbol => group.end = end,
            _ => self.groups.push(Group { symbol, end, target: None }),
        }
    }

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

struct Closures<'a> {
    grammar: &'a Grammar,
    /// The rules by their first symbol, so that a set of ranks comes out grouped.
    ranked: Vec<(Option<SymbolId>, RuleId)>,
    rank: IdVec<RuleId, usize>,
    /// The nonterminals that each nonterminal's rules start with.
    corners: IdVec<SymbolId, Vec<SymbolId>>,
    all: Vec<Closure>,
    /// By the nonterminals that imply them, the closures' places in `all`.
    known: FxHashMap<Vec<SymbolId>, usize>,
    roots: Vec<SymbolId>,
    seen: Sorter,
    ranks: Sorter,
}

impl<'a> Closures<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut ranked: Vec<_> =
            grammar.rules().map(|(id, rule)| (rule.rhs.first().copied(), id)).collect();
        ranked.sort_unstable();
        let mut rank: IdVec<RuleId, usize> = grammar.rules().map(|_| 0).collect();
        let mut corners: IdVec<SymbolId, Vec<SymbolId>> =
            grammar.symbols().map(|_| Vec::new()).collect();
        for (index, &(first, rule)) in ranked.iter().enumerate() {
            rank[rule] = index;
            let corners = &mut corners[grammar.rule(rule).lhs];
            if corners.last() != first.as_ref() {
                corners.extend(first.filter(|&symbol| !grammar.is_terminal(symbol)));
            }
        }
        let (seen, ranks) = (Sorter::below(grammar.symbol_count()), Sorter::below(ranked.len()));
        let (all, known, roots) = Default::default();
        Self { grammar, ranked, rank, corners, all, known, roots, seen, ranks }
    }

    /// `next` is the nonterminals after a kernel's dots, in order.
    fn of(&mut self, next: impl Iterator<Item = SymbolId>, budget: &mut Budget) -> &mut Closure {
        self.roots.clear();
        self.roots.extend(next);
        self.roots.dedup();
        let place = self.known.get(&self.roots).copied().unwrap_or(self.all.len());
        if place == self.all.len() {
            self.known.insert(self.roots.clone(), place);
            let closure = self.close_roots();
            let items =
                closure.on_terminals.advanced.len() + closure.on_nonterminals.advanced.len();
            budget.spend(items, Part::Item);
            self.all.push(closure);
        }
        &mut self.all[place]
    }

    fn close_roots(&mut self) -> Closure {
        while let Some(symbol) = self.roots.pop() {
            if self.seen.insert(symbol.index()) {
                self.roots.extend(&self.corners[symbol]);
                for &rule in self.grammar.rules_of(symbol) {
                    self.ranks.insert(self.rank[rule]);
                }
            }
        }
        self.seen.drain(drop);
        let mut closure = Closure::default();
        self.ranks.drain(|rank| match self.ranked[rank] {
            (None, rule) => closure.empty_rules.push(rule),
            (Some(first), rule) if self.grammar.is_terminal(first) => {
                closure.on_terminals.add(first, rule)
            }
            (Some(first), rule) => closure.on_nonterminals.add(first, rule),
        });
        closure
    }
}
