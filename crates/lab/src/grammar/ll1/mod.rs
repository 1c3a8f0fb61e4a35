//! LL(1): each rule's lookahead set, the table, its conflicts, and the predictive parser.
//!
//! This follows Rosenkrantz and Stearns, "Properties of Deterministic Top-Down Grammars" (1970).

mod conflicts;
mod parse;

use rcc_base::IdVec;
use rcc_yacc::grammar::{Grammar, Rule, RuleId, SymbolId};
use rcc_yacc::lr::{Sets, TerminalSet};

pub(crate) use conflicts::Cause;
pub use parse::{Run, Step, SyntaxError};

use super::LoadedGrammar;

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
            let mut lookahead = sets.first_of(grammar, &rule.rhs);
            if sets.nullable.all(&rule.rhs) {
                lookahead.union_with(sets.follow(rule.lhs));
            }
            lookahead
        };
        let lookaheads = grammar.rules().map(lookahead).collect();
        Self { loaded, grammar, sets, lookaheads }
    }

    /// The tokens that call for `rule`: its FIRST, and FOLLOW too if it can vanish.
    pub(crate) fn lookahead(&self, rule: RuleId) -> &TerminalSet {
        &self.lookaheads[rule]
    }

    /// A cell of the table. More than one rule there is a conflict.
    pub(crate) fn cell(
        &self,
        nonterminal: SymbolId,
        token: SymbolId,
    ) -> impl Iterator<Item = RuleId> {
        let rules = self.grammar.rules_of(nonterminal).iter().copied();
        rules.filter(move |&rule| self.lookaheads[rule].contains(token))
    }

    /// The rule that a parser takes. One that starts with the token wins, so that an `else` goes
    /// to the nearest `if`.
    pub(crate) fn choice(&self, nonterminal: SymbolId, token: SymbolId) -> Option<RuleId> {
        self.cell(nonterminal, token)
            .min_by_key(|&rule| !self.starts_with(&self.grammar.rule(rule).rhs, token))
    }

    fn starts_with(&self, symbols: &[SymbolId], token: SymbolId) -> bool {
        self.sets
            .nullable
            .leading(symbols)
            .iter()
            .any(|&symbol| self.sets.first(symbol).contains(token))
    }
}
