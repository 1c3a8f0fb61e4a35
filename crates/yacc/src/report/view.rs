//! What every report says about a state, whatever the format.

use std::fmt::{self, Write};

use crate::Model;
use crate::grammar::{Grammar, Item, RuleId, SymbolId};
use crate::lr::{DefaultReductions, Reason, Resolution, State, StateId, TerminalSet, Winner};

pub(super) struct StateView<'a> {
    model: &'a Model,
    pub(super) id: StateId,
    pub(super) state: &'a State,
}

/// A reduction on one token, or by default.
#[derive(Clone, Copy)]
pub(super) struct ReductionLine {
    pub(super) token: Option<SymbolId>,
    pub(super) rule: RuleId,
    /// False if it lost a conflict.
    pub(super) is_taken: bool,
}

pub(super) fn states(model: &Model) -> impl Iterator<Item = StateView<'_>> {
    model.automaton.states.entries().map(move |(id, state)| StateView { model, id, state })
}

impl StateView<'_> {
    fn grammar(&self) -> &Grammar {
        &self.model.spec.grammar
    }

    /// The kernel, or all of the items, by rule.
    pub(super) fn items(&self, with_closure: bool) -> Vec<Item> {
        let mut items = if with_closure {
            self.state.items(self.grammar())
        } else {
            self.state.kernel.to_vec()
        };
        items.sort_unstable();
        items
    }

    /// Whether the state's reductions depend on the next token.
    fn looks_ahead(&self) -> bool {
        let policy = self.model.automaton.options.default_reductions();
        !self.state.consistent
            || policy == DefaultReductions::Accepting && !self.state.is_final(self.grammar())
    }

    /// The tokens on which a completed item is reduced, if they matter.
    pub(super) fn lookahead(&self, item: Item) -> Option<&TerminalSet> {
        let is_complete = self.grammar().next_symbol(item).is_none();
        let reductions = &self.state.reductions;
        let index = reductions.binary_search_by_key(&item.rule, |reduction| reduction.rule).ok()?;
        (is_complete && self.looks_ahead()).then_some(&reductions[index].lookahead)
    }

    /// The tokens that `%nonassoc` made errors.
    pub(super) fn errors(&self) -> Vec<SymbolId> {
        self.state.errors().collect()
    }

    /// The reductions by token and then the default one, which is listed under a token only if it
    /// has a rival there.
    pub(super) fn reductions(&self) -> Vec<ReductionLine> {
        let default = self.model.parser.states[self.id].default_reduction;
        let mut pairs: Vec<(SymbolId, RuleId)> = Vec::new();
        for reduction in self.state.reductions.iter().filter(|_| self.looks_ahead()) {
            let with_rule = |token| (token, reduction.rule);
            if Some(reduction.rule) == default {
                let contested = self.state.conflicts.iter().map(|conflict| conflict.token);
                let contested = contested.chain(self.state.errors());
                pairs.extend(
                    contested.filter(|&token| reduction.lookahead.contains(token)).map(with_rule),
                );
            } else {
                pairs.extend(reduction.lookahead.iter().map(with_rule));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        let errors: TerminalSet = self.state.errors().collect();
        let mut lines = Vec::new();
        for rivals in pairs.chunk_by(|a, b| a.0 == b.0) {
            let (token, first) = rivals[0];
            let is_free = self.state.successor(token).is_none() && !errors.contains(token);
            let line = |&(_, rule): &(_, RuleId)| ReductionLine {
                token: Some(token),
                rule,
                is_taken: is_free && rule == first,
            };
            lines.extend(rivals.iter().map(line));
        }
        lines.extend(default.map(|rule| ReductionLine { token: None, rule, is_taken: true }));
        lines
    }

    /// Why precedence chose as it did: `'+' < '*'`, or `%left '+'`.
    pub(super) fn reason(&self, resolution: &Resolution) -> String {
        let grammar = self.grammar();
        let token = grammar.name(resolution.token);
        let of_rule =
            grammar.rule(resolution.rule).precedence.map_or("", |token| grammar.name(token));
        match (resolution.reason, resolution.winner) {
            (Reason::Precedence, Winner::Shift) => format!("{of_rule} < {token}"),
            (Reason::Precedence, _) => format!("{token} < {of_rule}"),
            (Reason::Associativity, Winner::Shift) => format!("%right {token}"),
            (Reason::Associativity, Winner::Reduce) => format!("%left {token}"),
            (Reason::Associativity, Winner::Error) => format!("%nonassoc {token}"),
        }
    }

    /// Writes `items`, one a line, each after `indent`.
    pub(super) fn write_items(
        &self,
        out: &mut String,
        items: &[Item],
        lookaheads: bool,
        indent: &str,
    ) -> fmt::Result {
        let grammar = self.grammar();
        let mut lines = RuleLines::default();
        for &item in items {
            let rule = grammar.rule(item.rule);
            out.push_str(indent);
            let (lhs, words) = (grammar.name(rule.lhs), grammar.item_words(item));
            lines.write(out, item.rule.index(), lhs, rule.rhs.is_empty(), words)?;
            if let Some(tokens) = self.lookahead(item).filter(|_| lookaheads) {
                write!(out, "  {}", token_list(grammar, tokens.iter()))?;
            }
            out.push('\n');
        }
        Ok(())
    }
}

/// Writes numbered rules, with `|` for a left side that repeats the one above.
#[derive(Default)]
pub(super) struct RuleLines<'a> {
    previous: Option<&'a str>,
}

impl<'a> RuleLines<'a> {
    /// Whether a rule of `lhs` would start a new group after an earlier one.
    pub(super) fn breaks_at(&self, lhs: &str) -> bool {
        self.previous.is_some_and(|previous| previous != lhs)
    }

    pub(super) fn write(
        &mut self,
        out: &mut String,
        number: usize,
        lhs: &'a str,
        is_empty: bool,
        words: impl Iterator<Item = &'a str>,
    ) -> fmt::Result {
        match self.previous.replace(lhs) == Some(lhs) {
            true => write!(out, "{number:3} {:width$}|", "", width = lhs.len().min(1000))?,
            false => write!(out, "{number:3} {lhs}:")?,
        }
        is_empty.then_some("ε").into_iter().chain(words).for_each(|word| out.extend([" ", word]));
        Ok(())
    }
}

/// `[$end, ';']`.
pub(super) fn token_list(grammar: &Grammar, tokens: impl Iterator<Item = SymbolId>) -> String {
    format!("[{}]", tokens.map(|token| grammar.name(token)).collect::<Vec<_>>().join(", "))
}

/// The tokens by number, without the undefined token.
pub(super) fn tokens_by_number(model: &Model) -> Vec<(u32, SymbolId)> {
    let tokens = model.spec.symbols.entries().filter(|(id, _)| *id != SymbolId::UNDEFINED);
    let mut tokens: Vec<_> =
        tokens.filter_map(|(id, symbol)| Some((symbol.token_number?, id))).collect();
    tokens.sort_unstable();
    tokens
}
