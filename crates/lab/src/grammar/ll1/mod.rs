//! LL(1): each rule's lookahead set, the table, its conflicts, and the predictive parser.
//!
//! This follows Rosenkrantz and Stearns, "Properties of Deterministic Top-Down Grammars" (1970).

mod conflicts;
mod parse;

use std::collections::BTreeMap;

use rcc_base::{Diagnostic, IdVec, Limits};
use rcc_yacc::grammar::{Grammar, Rule, RuleId, SymbolId};
use rcc_yacc::lr::{Sets, TerminalSet};

pub(crate) use conflicts::Cause;
pub use parse::{Run, Step, SyntaxError};

use super::LoadedGrammar;
use crate::show::check_size;

pub(crate) type Row = BTreeMap<SymbolId, Vec<RuleId>>;

pub struct Ll1<'a> {
    loaded: &'a LoadedGrammar,
    grammar: &'a Grammar,
    pub(crate) sets: Sets,
    lookaheads: IdVec<RuleId, TerminalSet>,
}

impl<'a> Ll1<'a> {
    pub fn new(loaded: &'a LoadedGrammar) -> Self {
        let grammar = &loaded.grammar;
        let sets = Sets::new(grammar);
        let lookahead = |(_, rule): (RuleId, &Rule)| {
            let first = sets.first_of(&rule.rhs);
            match sets.nullable.all(&rule.rhs) {
                true if first.is_empty() => sets.follow(rule.lhs).clone(),
                true => TerminalSet::union([&first, sets.follow(rule.lhs)]),
                false => first,
            }
        };
        let lookaheads = grammar.rules().map(lookahead).collect();
        Self { loaded, grammar, sets, lookaheads }
    }

    /// The tokens that call for `rule`: its FIRST, and FOLLOW too if it can vanish.
    pub(crate) fn lookahead(&self, rule: RuleId) -> &TerminalSet {
        &self.lookaheads[rule]
    }

    /// Like [`new`](Self::new), unless the sets hold too many names to be written out.
    pub(crate) fn for_showing(
        loaded: &'a LoadedGrammar,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let ll1 = Self::new(loaded);
        let sets = |symbol| [ll1.sets.first(symbol), ll1.sets.follow(symbol)];
        let all = ll1.grammar.nonterminals().flat_map(sets).chain(&ll1.lookaheads);
        check_size(all.map(TerminalSet::len).sum(), limits)?;
        Ok(ll1)
    }

    /// The filled cells of a row of the table. More than one rule in a cell is a conflict.
    pub(crate) fn row(&self, nonterminal: SymbolId) -> Row {
        self.cells(nonterminal, TerminalSet::clone)
    }

    /// The cells of a row that are conflicts.
    fn contested_cells(&self, nonterminal: SymbolId) -> Row {
        let rules = self.grammar.rules_of(nonterminal).iter();
        let contested = TerminalSet::repeated(rules.map(|&rule| &self.lookaheads[rule]));
        self.cells(nonterminal, |lookahead| lookahead.intersection(&contested))
    }

    fn cells(&self, nonterminal: SymbolId, select: impl Fn(&TerminalSet) -> TerminalSet) -> Row {
        let mut row = Row::new();
        for &rule in self.grammar.rules_of(nonterminal) {
            let tokens = select(&self.lookaheads[rule]);
            tokens.iter().for_each(|token| row.entry(token).or_default().push(rule));
        }
        row
    }

    /// The rule that a parser takes.
    fn choice(&self, nonterminal: SymbolId, token: SymbolId) -> Option<RuleId> {
        let rules = self.grammar.rules_of(nonterminal).iter().copied();
        self.choose(rules.filter(|&rule| self.lookaheads[rule].contains(token)), token)
    }

    /// Of the rules in a cell, one that starts with the token wins, so that an `else` goes to the
    /// nearest `if`.
    pub(crate) fn choose(
        &self,
        cell: impl IntoIterator<Item = RuleId>,
        token: SymbolId,
    ) -> Option<RuleId> {
        cell.into_iter()
            .min_by_key(|&rule| !self.sets.can_start_with(&self.grammar.rule(rule).rhs, token))
    }
}
