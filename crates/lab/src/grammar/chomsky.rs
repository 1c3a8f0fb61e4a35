//! A grammar's type in the hierarchy of Chomsky, "On Certain Formal Properties of Grammars" (1959).

use rcc_yacc::grammar::{Rule, SymbolId};
use rcc_yacc::spec::bnf::{self, Bnf, Part};

use super::LoadedGrammar;
use crate::show::string_text;

pub(crate) struct Chomsky {
    /// From 0 to 3.
    pub(crate) number: u8,
    pub(crate) reason: String,
}

impl Chomsky {
    fn new(number: u8, why: &str) -> Self {
        let name =
            ["unrestricted", "context-sensitive", "context-free", "regular"][usize::from(number)];
        Self { number, reason: format!("{name}: {why}") }
    }

    pub(super) fn of_context_free(loaded: &LoadedGrammar) -> Self {
        let grammar = &loaded.grammar;
        let is_plain =
            |symbols: &[SymbolId]| symbols.iter().all(|&symbol| grammar.is_terminal(symbol));
        let is_right_linear =
            |rule: &Rule| rule.rhs.split_last().is_none_or(|(_, before)| is_plain(before));
        let is_left_linear =
            |rule: &Rule| rule.rhs.split_first().is_none_or(|(_, after)| is_plain(after));
        let failing = |test: &dyn Fn(&Rule) -> bool| {
            loaded.rules().find(|(_, rule)| !test(rule)).map(|(id, _)| grammar.rule_text(id))
        };
        let neither = failing(&|rule| is_right_linear(rule) || is_left_linear(rule));
        match (failing(&is_right_linear), failing(&is_left_linear), neither) {
            (None, ..) => Self::new(3, "every rule is right-linear"),
            (_, None, _) => Self::new(3, "every rule is left-linear"),
            (.., Some(rule)) => {
                Self::new(2, &format!("`{rule}` is neither left- nor right-linear"))
            }
            (Some(left), Some(right), None) => {
                let why =
                    format!("it mixes the left-linear `{left}` with the right-linear `{right}`");
                Self::new(2, &why)
            }
        }
    }

    /// For a grammar with several symbols on some left side.
    pub(super) fn beyond_context_free(bnf: &Bnf) -> Self {
        let start = bnf.rules.first().map(|rule| &rule.lhs[..]);
        let is_start =
            |part: &Part| matches!(part, Part::Symbol(name) if Some(&[*name][..]) == start);
        let mut bodies = bnf.rules.iter().flat_map(|rule| &rule.alternatives);
        // A start symbol that no rule uses may have an empty rule.
        let start_is_unused = !bodies.any(|body| body.parts.iter().any(is_start));
        let shrinks = |rule: &&bnf::Rule| {
            let is_exempt = start_is_unused && rule.lhs.len() == 1 && Some(&rule.lhs[..]) == start;
            !is_exempt && rule.alternatives.iter().any(|body| body.parts.len() < rule.lhs.len())
        };
        match bnf.rules.iter().find(shrinks) {
            Some(rule) => {
                let lhs = string_text(rule.lhs.iter().map(|&name| &bnf.names[name].text));
                Self::new(0, &format!("a rule for `{lhs}` makes the string shorter"))
            }
            None => Self::new(1, "a left side has several symbols, and no rule shortens"),
        }
    }
}
