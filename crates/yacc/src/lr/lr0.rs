//! The LR(0) states: Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! States are numbered breadth first, each state's successors by increasing symbol. The items that
//! a kernel implies depend only on the nonterminals after its dots, so they and the states that
//! they lead to are worked out once for each such set.

use std::sync::Arc;

use rcc_base::IdVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

use super::{Reduction, State, StateId, States, TerminalSet, TooManyStates, Transition, bits};

/// The states, with empty lookaheads.
pub(super) fn states(grammar: &Grammar, limit: usize) -> Result<States, TooManyStates> {
    let mut closures = Closures::new(grammar);
    let mut kernels = Kernels::new(grammar);
    let mut lists = TransitionLists::default();
    let no_lookahead = TerminalSet::empty(grammar);
    let mut states = States::new();
    let (mut moves, mut transitions) = (Vec::new(), Vec::new());

    let start: Vec<Item> =
        grammar.rules_of(grammar.accept()).iter().copied().map(Item::start_of).collect();
    kernels.state_of(&start);
    while states.len() < kernels.all.len() {
        if kernels.all.len() > limit {
            return Err(TooManyStates { limit });
        }
        let kernel = kernels.all[StateId::new(states.len())].clone();
        moves.clear();
        moves.extend(
            kernel.iter().filter_map(|&item| Some((grammar.next_symbol(item)?, item.advanced()))),
        );
        moves.sort_unstable();
        let closure = closures.of(moves.iter().map(|&(symbol, _)| symbol));
        transitions.clear();
        closure.successors(&moves, &mut kernels, &mut transitions);

        let complete = kernel.iter().filter(|&&item| grammar.next_symbol(item).is_none());
        let mut rules: Vec<RuleId> = complete.map(|item| item.rule).collect();
        rules.extend(&closure.empty_rules);
        rules.sort_unstable();
        let (shifts, gotos) = lists.split(grammar, &transitions);
        let reduction = |rule| Reduction { rule, lookahead: no_lookahead.clone() };
        states.push(State {
            consistent: rules.is_empty() || (rules.len() == 1 && shifts.is_empty()),
            reductions: rules.into_iter().map(reduction).collect(),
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

    /// The shifts and the gotos of a sorted list.
    pub(super) fn split(
        &mut self,
        grammar: &Grammar,
        transitions: &[Transition],
    ) -> (Arc<[Transition]>, Arc<[Transition]>) {
        let shifts = transitions.partition_point(|next| grammar.is_terminal(next.symbol));
        (self.share(&transitions[..shifts]), self.share(&transitions[shifts..]))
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
    /// By increasing symbol.
    groups: Vec<Group>,
    /// The items of one group after another, with the first symbol read.
    advanced: Vec<Item>,
    empty_rules: Vec<RuleId>,
}

/// The implied items that start with one symbol.
struct Group {
    symbol: SymbolId,
    /// Where they end in `Closure::advanced`.
    end: u32,
    /// The successor when no kernel item joins them, once it is known.
    target: Option<StateId>,
}

impl Closure {
    /// Merges the sorted moves of a kernel with those of its closure.
    fn successors(
        &mut self,
        moves: &[(SymbolId, Item)],
        kernels: &mut Kernels,
        transitions: &mut Vec<Transition>,
    ) {
        let mut own = moves.chunk_by(|a, b| a.0 == b.0).peekable();
        let mut kernel = Vec::new();
        let mut joined = |moves: &[(SymbolId, Item)], implied: &[Item], kernels: &mut Kernels| {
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
    }
}

struct Closures<'a> {
    grammar: &'a Grammar,
    /// The rules by their first symbol, so that a set of ranks comes out grouped.
    ranked: Vec<(Option<SymbolId>, RuleId)>,
    rank: IdVec<RuleId, usize>,
    /// The nonterminals that each nonterminal's rules start with.
    corners: IdVec<SymbolId, Vec<SymbolId>>,
    known: FxHashMap<Vec<SymbolId>, Closure>,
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
        Self { grammar, ranked, rank, corners, known: FxHashMap::default() }
    }

    /// `next` is the symbols after a kernel's dots, in order.
    fn of(&mut self, next: impl Iterator<Item = SymbolId>) -> &mut Closure {
        let mut roots: Vec<SymbolId> =
            next.filter(|&symbol| !self.grammar.is_terminal(symbol)).collect();
        roots.dedup();
        let fresh = (!self.known.contains_key(&roots)).then(|| self.compute(roots.clone()));
        self.known.entry(roots).or_insert_with(|| fresh.unwrap_or_default())
    }

    fn compute(&self, mut pending: Vec<SymbolId>) -> Closure {
        let mut seen = vec![0; bits::words_for(self.grammar.symbol_count())];
        let mut ranks = vec![0; bits::words_for(self.ranked.len())];
        while let Some(symbol) = pending.pop() {
            if !bits::contains(&seen, symbol.index()) {
                bits::insert(&mut seen, symbol.index());
                pending.extend(&self.corners[symbol]);
                for &rule in self.grammar.rules_of(symbol) {
                    bits::insert(&mut ranks, self.rank[rule]);
                }
            }
        }
        let mut closure = Closure::default();
        for (first, rule) in bits::ones(&ranks).map(|rank| self.ranked[rank]) {
            let Some(symbol) = first else {
                closure.empty_rules.push(rule);
                continue;
            };
            closure.advanced.push(Item { rule, dot: 1 });
            let end = closure.advanced.len() as u32;
            match closure.groups.last_mut() {
                Some(group) if group.symbol == symbol => group.end = end,
                _ => closure.groups.push(Group { symbol, end, target: None }),
            }
        }
        closure
    }
}
