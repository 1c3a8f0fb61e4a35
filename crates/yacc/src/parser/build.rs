//! From an automaton to a parser: picks each token's action and each state's default reduction.

use rcc_base::IdVec;
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::{Automaton, DefaultReductions, Reduction, State, TerminalSet, Transition};

use super::{Action, Parser, ParserState, RowId};

type Row = Box<[(SymbolId, Action)]>;

impl Parser {
    /// A deterministic parser: in a conflict it shifts, or else reduces by the earliest rule.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        Builder::new(grammar, automaton, false).finish()
    }

    /// A parser that keeps every action of a conflict, for GLR.
    pub fn generalized(grammar: &Grammar, automaton: &Automaton) -> Self {
        Builder::new(grammar, automaton, true).finish()
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    keeps_conflicts: bool,
    rows: FxHashMap<Row, RowId>,
    /// Rows that are nothing but a shared list of shifts, by its address. Grammars with hundreds
    /// of keywords have the same long list in a thousand states.
    shift_rows: FxHashMap<*const [Transition], RowId>,
    reduced: IdVec<RuleId, bool>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, automaton: &'a Automaton, keeps_conflicts: bool) -> Self {
        let reduced = grammar.rules().map(|_| false).collect();
        // Growing the map would hash every row again.
        let rows = FxHashMap::with_capacity_and_hasher(automaton.states.len(), Default::default());
        let shift_rows = FxHashMap::default();
        Self { grammar, automaton, keeps_conflicts, rows, shift_rows, reduced }
    }

    fn finish(mut self) -> Parser {
        let Self { grammar, automaton, .. } = self;
        let states = automaton.states.iter().map(|state| self.state(state)).collect();
        let final_states =
            automaton.state_ids().filter(|&id| automaton.states[id].is_final(grammar)).collect();
        let mut rows: Vec<(Row, RowId)> = self.rows.into_iter().collect();
        rows.sort_unstable_by_key(|&(_, id)| id);
        let rows = rows.into_iter().map(|(row, _)| row).collect();
        Parser { states, rows, final_states, reduced: self.reduced }
    }

    fn state(&mut self, state: &State) -> ParserState {
        let winners = winning_reductions(state);
        let default_reduction = self.default_reduction(state, &winners);
        let conflicts = if self.keeps_conflicts { state.conflicts.clone() } else { Vec::new() };

        let mut others = Vec::new();
        for Reduction { rule, lookahead } in &winners {
            let action = Action::Reduce(*rule);
            if Some(*rule) == default_reduction {
                let split = conflicts.iter().filter(|conflict| lookahead.contains(conflict.token));
                others.extend(split.map(|conflict| (conflict.token, action)));
            } else {
                others.extend(lookahead.iter().map(|token| (token, action)));
            }
            self.reduced[*rule] |= !lookahead.is_empty() || Some(*rule) == default_reduction;
        }
        for &rule in conflicts.iter().flat_map(|conflict| &conflict.rules) {
            self.reduced[rule] = true;
        }
        if default_reduction.is_some() {
            others.extend(state.errors().map(|token| (token, Action::Error)));
        }

        ParserState {
            symbol: state.accessing_symbol(self.grammar),
            row: self.row(state, others),
            default_reduction,
            gotos: state.gotos.clone(),
            conflicts,
        }
    }

    /// The reduction that wins on most tokens, and of those the first.
    fn default_reduction(&self, state: &State, winners: &[Reduction]) -> Option<RuleId> {
        let first = winners.first()?.rule;
        match self.automaton.options.default_reductions() {
            _ if state.is_final(self.grammar) => Some(first),
            DefaultReductions::Accepting => None,
            _ if state.consistent => Some(first),
            DefaultReductions::Consistent => None,
            // A default would leave the state before an error could be handled in it.
            DefaultReductions::Most if state.successor(SymbolId::ERROR).is_some() => None,
            DefaultReductions::Most => {
                let best = winners.iter().rev().max_by_key(|winner| winner.lookahead.len())?;
                (!best.lookahead.is_empty()).then_some(best.rule)
            }
        }
    }

    /// The row of the state's shifts and of `others`.
    fn row(&mut self, state: &State, mut others: Vec<(SymbolId, Action)>) -> RowId {
        let shared = others.is_empty().then_some(std::ptr::from_ref(&*state.shifts));
        if let Some(&row) = shared.and_then(|address| self.shift_rows.get(&address)) {
            return row;
        }
        others.extend(state.shifts.iter().map(|shift| (shift.symbol, Action::Shift(shift.target))));
        // A few sorted runs, which the stable sort merges.
        others.sort_by_key(|&(token, _)| token);
        let next = RowId::new(self.rows.len());
        let row = *self.rows.entry(others.into()).or_insert(next);
        self.shift_rows.extend(shared.map(|address| (address, row)));
        row
    }
}

/// Each reduction with the tokens that no shift, error or earlier rule takes from it.
fn winning_reductions(state: &State) -> Vec<Reduction> {
    let without_losses = |reduction: &Reduction| {
        let mut lookahead: TerminalSet = reduction.lookahead.clone();
        for conflict in &state.conflicts {
            if conflict.shift.is_some() || conflict.rules[0] != reduction.rule {
                lookahead.remove(conflict.token);
            }
        }
        state.errors().for_each(|token| lookahead.remove(token));
        Reduction { rule: reduction.rule, lookahead }
    };
    state.reductions.iter().map(without_losses).collect()
}
