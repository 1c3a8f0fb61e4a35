//! The items that kernels imply.
//!
//! They depend only on the nonterminals after a kernel's dots, so they are worked out once for each
//! such set. Those that start with a terminal, which are hundreds where keywords can be names, are
//! shared further: by all closures in which the same nonterminals have such rules.

use std::sync::Arc;

use rcc_base::{IdVec, id};
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

use super::bits::Sorter;
use super::budget::{Budget, Part};
use super::{StateId, Transition};

id!(ClosureId);
id!(ShiftsId);

pub(super) struct Closure {
    on_terminals: ShiftsId,
    pub(super) on_nonterminals: ImpliedMoves,
    pub(super) empty_rules: Vec<RuleId>,
}

/// Implied items, with their first symbol read.
#[derive(Default)]
pub(super) struct ImpliedMoves {
    /// By increasing symbol.
    pub(super) groups: Vec<Group>,
    /// The items of one group after another.
    pub(super) advanced: Vec<Item>,
    /// The transitions when no kernel item joins any group, once they are known.
    pub(super) alone: Option<Arc<[Transition]>>,
}

/// The implied items that start with one symbol.
pub(super) struct Group {
    pub(super) symbol: SymbolId,
    /// Where they end in `ImpliedMoves::advanced`.
    pub(super) end: u32,
    /// The successor when no kernel item joins them, once it is known.
    pub(super) target: Option<StateId>,
}

/// A nonterminal's rules, by what they start with. Most are given by their places in `ranked`.
#[derive(Clone, Default)]
struct Starts {
    with_terminal: Vec<usize>,
    with_nonterminal: Vec<usize>,
    empty: Vec<RuleId>,
}

pub(super) struct Closures {
    /// The rules that are not empty, by their first symbol, so that a set of them comes out grouped.
    ranked: Vec<(SymbolId, RuleId)>,
    starts: IdVec<SymbolId, Starts>,
    all: IdVec<ClosureId, Closure>,
    /// By the nonterminals after the dots.
    known: FxHashMap<Vec<SymbolId>, ClosureId>,
    shifts: IdVec<ShiftsId, ImpliedMoves>,
    /// By the nonterminals whose rules they come from.
    known_shifts: FxHashMap<Vec<SymbolId>, ShiftsId>,
    roots: Vec<SymbolId>,
    sorter: Sorter,
}

impl Closures {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut starts = IdVec::filled(Starts::default(), grammar.symbol_count());
        let mut ranked = Vec::new();
        for (id, rule) in grammar.rules() {
            match rule.rhs.first() {
                Some(&first) => ranked.push((first, id)),
                None => starts[rule.lhs].empty.push(id),
            }
        }
        ranked.sort_unstable();
        for (rank, &(first, rule)) in ranked.iter().enumerate() {
            let Starts { with_terminal, with_nonterminal, .. } =
                &mut starts[grammar.rule(rule).lhs];
            if grammar.is_terminal(first) { with_terminal } else { with_nonterminal }.push(rank);
        }
        let sorter = Sorter::below(grammar.symbol_count().max(ranked.len()));
        let (all, known, shifts, known_shifts, roots) = Default::default();
        Self { ranked, starts, all, known, shifts, known_shifts, roots, sorter }
    }

    /// The moves on terminals, and the rest of the closure. `next` is the nonterminals after a
    /// kernel's dots, in order.
    pub(super) fn of(
        &mut self,
        next: impl Iterator<Item = SymbolId>,
        budget: &mut Budget,
    ) -> (&mut ImpliedMoves, &mut Closure) {
        self.roots.clear();
        self.roots.extend(next);
        self.roots.dedup();
        let id = self.known.get(&self.roots).copied().unwrap_or_else(|| {
            self.known.insert(self.roots.clone(), self.all.next_id());
            let closure = self.close_roots(budget);
            self.all.push(closure)
        });
        let closure = &mut self.all[id];
        (&mut self.shifts[closure.on_terminals], closure)
    }

    fn close_roots(&mut self, budget: &mut Budget) -> Closure {
        while let Some(symbol) = self.roots.pop() {
            if self.sorter.insert(symbol.index()) {
                let ranks = self.starts[symbol].with_nonterminal.iter();
                self.roots.extend(ranks.map(|&rank| self.ranked[rank].0));
            }
        }
        let mut members = Vec::new();
        self.sorter.drain(|index| members.push(SymbolId::new(index)));
        let empty_rules = members.iter().flat_map(|&member| &self.starts[member].empty);
        let empty_rules = empty_rules.copied().collect();
        let on_nonterminals = self.moves(&members, |starts| &starts.with_nonterminal, budget);
        members.retain(|&member| !self.starts[member].with_terminal.is_empty());
        let on_terminals = self.known_shifts.get(&members).copied().unwrap_or_else(|| {
            let moves = self.moves(&members, |starts| &starts.with_terminal, budget);
            *self.known_shifts.entry(members).or_insert(self.shifts.push(moves))
        });
        Closure { on_terminals, on_nonterminals, empty_rules }
    }

    /// The moves of those rules of `members` that `select` takes.
    fn moves(
        &mut self,
        members: &[SymbolId],
        select: fn(&Starts) -> &[usize],
        budget: &mut Budget,
    ) -> ImpliedMoves {
        let ranks = members.iter().flat_map(|&member| select(&self.starts[member]));
        let count = ranks.filter(|&&rank| self.sorter.insert(rank)).count();
        budget.spend(count, Part::Item);
        let mut moves = ImpliedMoves { advanced: Vec::with_capacity(count), ..Default::default() };
        self.sorter.drain(|rank| {
            let (symbol, rule) = self.ranked[rank];
            moves.advanced.push(Item { rule, dot: 1 });
            let end = moves.advanced.len() as u32;
            match moves.groups.last_mut() {
                Some(group) if group.symbol == symbol => group.end = end,
                _ => moves.groups.push(Group { symbol, end, target: None }),
            }
        });
        moves
    }
}
