//! Why a grammar is not LL(1), in the terms of a course.

use rcc_base::{Diagnostic, IdVec, Severity};
use rcc_yacc::grammar::{Item, RuleId, SymbolId};
use rcc_yacc::spec::bnf::Times;
use rustc_hash::FxHashSet;

use super::Ll1;
use crate::grammar::components::Components;

/// Past this many, more reports would not help.
const MOST_REPORTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    LeftRecursion,
    CommonPrefix,
    /// The rules start with different symbols, which can start with one token.
    CommonFirst,
    BothEmpty,
    /// The token starts one rule, and can follow the other, which can vanish.
    FirstFollow,
    /// Like `FirstFollow`, but the token follows only where the same nonterminal comes again.
    DanglingElse,
}

/// The gravest pair of rules in one row of the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conflict {
    pub(crate) cause: Cause,
    pub(crate) nonterminal: SymbolId,
    token: SymbolId,
    rules: [RuleId; 2],
}

impl Ll1<'_> {
    /// One for each nonterminal that has any, the gravest first.
    pub(crate) fn conflicts(&self) -> Vec<Conflict> {
        let grammar = self.grammar;
        let corners =
            |rule| self.sets.nullable.leading(&grammar.rule(rule).rhs).iter().map(|s| s.index());
        let edges =
            grammar.rules().flat_map(|(id, rule)| corners(id).map(|to| (rule.lhs.index(), to)));
        let components = Components::new(grammar.symbol_count(), &Vec::from_iter(edges));
        let is_left_recursive = |rule: RuleId| {
            corners(rule)
                .any(|to| components.of(to) == components.of(grammar.rule(rule).lhs.index()))
        };
        let in_cell = |nonterminal, (token, mut rules): (SymbolId, Vec<RuleId>)| {
            rules.sort_by_key(|&rule| {
                (
                    !is_left_recursive(rule),
                    !self.sets.can_start_with(&grammar.rule(rule).rhs, token),
                )
            });
            let (&first, others) = rules.split_first()?;
            let cause = |other| {
                if is_left_recursive(first) {
                    Cause::LeftRecursion
                } else {
                    self.cause([first, other], token)
                }
            };
            let (cause, second) = others.iter().map(|&other| (cause(other), other)).min()?;
            Some(Conflict { cause, nonterminal, token, rules: [first, second] })
        };
        let uses = grammar.uses();
        let in_row = |nonterminal| {
            let cells = self.contested_cells(nonterminal).into_iter();
            let found: Vec<Conflict> =
                cells.filter_map(|cell| in_cell(nonterminal, cell)).collect();
            let gravest = *found.iter().min_by_key(|conflict| conflict.cause)?;
            if gravest.cause != Cause::FirstFollow {
                return Some(gravest);
            }
            let real = found
                .into_iter()
                .find(|conflict| !self.is_dangling(nonterminal, conflict.token, &uses));
            real.or(Some(Conflict { cause: Cause::DanglingElse, ..gravest }))
        };
        let mut conflicts: Vec<Conflict> = self.loaded.nonterminals().filter_map(in_row).collect();
        conflicts.sort_by_key(|conflict| conflict.cause);
        conflicts
    }

    fn cause(&self, rules: [RuleId; 2], token: SymbolId) -> Cause {
        let [one, other] = rules.map(|rule| &self.grammar.rule(rule).rhs);
        match (self.sets.can_start_with(one, token), self.sets.can_start_with(other, token)) {
            (true, true) if one.first() == other.first() => Cause::CommonPrefix,
            (true, true) => Cause::CommonFirst,
            _ if self.sets.nullable.all(one) && self.sets.nullable.all(other) => Cause::BothEmpty,
            _ => Cause::FirstFollow,
        }
    }

    /// Whether `token` can follow `optional` only as the start of another `optional` that comes
    /// right after it. The first can then take what the second would have, and no sentence is lost.
    fn is_dangling(
        &self,
        optional: SymbolId,
        token: SymbolId,
        uses: &IdVec<SymbolId, Vec<Item>>,
    ) -> bool {
        let mut ends_with_it = FxHashSet::from_iter([optional]);
        let mut pending = vec![optional];
        while let Some(symbol) = pending.pop() {
            for &item in &uses[symbol] {
                let (lhs, after) =
                    (self.grammar.rule(item.rule).lhs, self.grammar.after_dot(item.advanced()));
                let others = after.strip_prefix(&[optional]).unwrap_or(after);
                if self.sets.can_start_with(others, token) {
                    return false;
                }
                if self.sets.nullable.all(after) && ends_with_it.insert(lhs) {
                    pending.push(lhs);
                }
            }
        }
        true
    }

    /// What stands in the way of a top-down parser. A dangling `else` is only a warning.
    pub fn obstacles(&self) -> Vec<Diagnostic> {
        let report = |conflict: &Conflict| {
            let is_settled = conflict.cause == Cause::DanglingElse;
            let severity = if is_settled { Severity::Warning } else { Severity::Error };
            let mut diagnostic = Diagnostic::new(severity, self.reason(conflict));
            let mut spans = conflict.rules.map(|rule| self.loaded.rule_spans[rule]).to_vec();
            spans.dedup();
            diagnostic = spans.into_iter().flatten().fold(diagnostic, Diagnostic::at);
            match is_settled {
                true => diagnostic
                    .with_note("the parser gives it to the nearest, as is usual for `else`"),
                false => diagnostic,
            }
        };
        self.conflicts().iter().take(MOST_REPORTS).map(report).collect()
    }

    pub(crate) fn reason(&self, conflict: &Conflict) -> String {
        let (name, token) =
            (self.grammar.name(conflict.nonterminal), self.grammar.name(conflict.token));
        let [one, other] = conflict.rules.map(|rule| self.grammar.rule_text(rule));
        match (conflict.cause, self.loaded.symbols[conflict.nonterminal].group) {
            (Cause::LeftRecursion, Some(Times::Any)) => {
                "what a loop repeats can be empty".to_owned()
            }
            (Cause::LeftRecursion, _) => {
                format!("left recursion: `{one}` can start with `{name}` again")
            }
            (Cause::CommonPrefix, _) => {
                format!("a common prefix: `{one}` and `{other}` start alike")
            }
            (Cause::CommonFirst, _) => {
                format!("`{one}` and `{other}` can both start with `{token}`")
            }
            (Cause::BothEmpty, _) => format!("`{one}` and `{other}` can both be empty"),
            (Cause::FirstFollow, Some(Times::Any)) => {
                format!("a loop is followed by its own first token, `{token}`")
            }
            (Cause::FirstFollow, Some(_)) => {
                format!("an optional part is followed by its own first token, `{token}`")
            }
            (Cause::FirstFollow, None) => format!(
                "`{token}` can start `{one}`, and can also follow `{name}` when that is empty"
            ),
            (Cause::DanglingElse, _) => {
                format!("a dangling `{token}`: it can belong to an inner or an outer rule")
            }
        }
    }
}
