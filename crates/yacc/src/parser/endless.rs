//! Finds where a parser would reduce for ever without taking a token.
//!
//! That takes a nonterminal that derives itself, or left recursion behind an empty rule, and a
//! conflict settled in its favour. For one token, what follows a goto until the state below it is
//! popped does not depend on the rest of the stack. So each goto is followed once, and one that
//! comes up again while it is being followed is a loop. See Soisalon-Soininen and Tarhio, "Looping
//! LR parsers" (1988).

use rustc_hash::FxHashMap;

use super::{Action, Parser};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::{Nullable, Relation, StateId};

/// A rule that is reduced again and again while `token` is next.
pub(crate) struct EndlessReduction {
    pub(crate) rule: RuleId,
    pub(crate) token: SymbolId,
}

/// A state, and the nonterminal that is pushed over it.
type Goto = (StateId, SymbolId);

#[derive(Clone, Copy)]
enum Outcome {
    /// The goto is being followed.
    Open,
    /// The token is shifted or refused.
    Stops,
    /// The rule is reduced, with so many states still to be popped.
    Reduces(RuleId, usize),
}

impl Parser {
    pub(crate) fn endless_reduction(&self, grammar: &Grammar) -> Option<EndlessReduction> {
        if !self.may_loop(grammar) {
            return None;
        }
        grammar.terminals().filter(|&token| token != SymbolId::ERROR).find_map(|token| {
            let mut walk = Walk { parser: self, grammar, token, outcomes: FxHashMap::default() };
            let rule = self.gotos().find_map(|(goto, _)| walk.follow(goto))?;
            Some(EndlessReduction { rule, token })
        })
    }

    fn gotos(&self) -> impl Iterator<Item = (Goto, StateId)> + Clone {
        self.state_ids().flat_map(|from| {
            self.states[from].gotos.iter().map(move |goto| ((from, goto.symbol), goto.target))
        })
    }

    /// A quick test that clears nearly every grammar: a loop either turns a symbol into itself, or
    /// pushes empty symbols in a circle of states.
    fn may_loop(&self, grammar: &Grammar) -> bool {
        let nullable = Nullable::new(grammar);
        let turns = grammar.rules().filter_map(|(_, rule)| {
            let (first, rest) = rule.rhs.split_first()?;
            nullable.all(rest).then(|| (first.index(), rule.lhs.index()))
        });
        let pushes = self.gotos().filter(|&((_, symbol), _)| nullable.contains(symbol));
        let pushes = pushes.map(|((from, _), to)| (from.index(), to.index()));
        Relation::new(grammar.symbol_count(), turns).has_cycle()
            || Relation::new(self.states.len(), pushes).has_cycle()
    }
}

struct Walk<'a> {
    parser: &'a Parser,
    grammar: &'a Grammar,
    token: SymbolId,
    outcomes: FxHashMap<Goto, Outcome>,
}

impl Walk<'_> {
    /// Settles the outcome of `start`, or gives a rule of the loop that it leads to.
    fn follow(&mut self, start: Goto) -> Option<RuleId> {
        let mut open = vec![start];
        while let Some(&goto) = open.last() {
            self.outcomes.insert(goto, Outcome::Open);
            match self.outcome(goto) {
                Ok(outcome) => {
                    self.outcomes.insert(goto, outcome);
                    open.pop();
                }
                Err((rule, needed)) if self.outcomes.contains_key(&needed) => return Some(rule),
                Err((_, needed)) => open.push(needed),
            }
        }
        None
    }

    /// Fails with a rule and its goto if that has to be settled first.
    fn outcome(&self, (below, symbol): Goto) -> Result<Outcome, (RuleId, Goto)> {
        let Some(top) = self.parser.goto(below, symbol) else { return Ok(Outcome::Stops) };
        let Action::Reduce(rule) = self.parser.action(top, self.token) else {
            return Ok(Outcome::Stops);
        };
        let at_top = match self.grammar.rule(rule).rhs.len() {
            0 => self.after(rule, top)?,
            length => Outcome::Reduces(rule, length),
        };
        match at_top {
            Outcome::Reduces(rule, 1) => self.after(rule, below),
            Outcome::Reduces(rule, length) => Ok(Outcome::Reduces(rule, length - 1)),
            other => Ok(other),
        }
    }

    /// The outcome of pushing the left side of `rule` over `state`.
    fn after(&self, rule: RuleId, state: StateId) -> Result<Outcome, (RuleId, Goto)> {
        let goto = (state, self.grammar.rule(rule).lhs);
        match self.outcomes.get(&goto) {
            None | Some(Outcome::Open) => Err((rule, goto)),
            Some(&outcome) => Ok(outcome),
        }
    }
}
