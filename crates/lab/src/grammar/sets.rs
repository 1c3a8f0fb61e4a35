//! Shows the nullable symbols, FIRST, FOLLOW, the rules' lookahead sets, and the LL(1) table.

use rcc_base::{Diagnostic, Limits};
use rcc_yacc::grammar::{RuleId, SymbolId};
use rcc_yacc::lr::TerminalSet;
use serde_json::{Map, Value, json};

use super::LoadedGrammar;
use super::grid::Grid;
use super::ll1::Ll1;
use crate::show::{Document, Table, joined, set_text};

impl LoadedGrammar {
    /// The names in a set, with the end marker last.
    pub(crate) fn names_in(&self, set: &TerminalSet) -> Vec<&str> {
        let mut names: Vec<&str> = set.iter().map(|token| self.grammar.name(token)).collect();
        names.rotate_left(usize::from(set.contains(SymbolId::END)));
        names
    }

    pub(crate) fn rule_json(&self, id: RuleId) -> Value {
        let (grammar, rule) = (&self.grammar, self.grammar.rule(id));
        let rhs = Vec::from_iter(rule.rhs.iter().map(|&symbol| grammar.name(symbol)));
        json!({"number": self.rule_numbers[id], "lhs": grammar.name(rule.lhs), "rhs": rhs})
    }

    /// The numbered rules that a parsing table refers to.
    pub(crate) fn show_rules(&self, document: &mut Document) {
        let mut table = Table::new(["", "Rule"]).align_right(0);
        self.rules().for_each(|(id, _)| {
            table.row([self.rule_numbers[id].to_string(), self.grammar.rule_text(id)])
        });
        document.table(&table);
        document.array("rules", self.rules().map(|(id, _)| self.rule_json(id)));
    }

    fn by_nonterminal<T: Into<Value>>(&self, value: impl Fn(SymbolId) -> T) -> Map<String, Value> {
        self.nonterminals()
            .map(|symbol| (self.grammar.name(symbol).to_owned(), value(symbol).into()))
            .collect()
    }
}

pub fn show_sets(
    loaded: &LoadedGrammar,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let (grammar, ll1) = (&loaded.grammar, Ll1::for_showing(loaded, limits)?);
    let is_nullable = |symbol| ll1.sets.nullable.contains(symbol);
    let first = |symbol| {
        let mut names = loaded.names_in(ll1.sets.first(symbol));
        names.extend(is_nullable(symbol).then_some("ε"));
        names
    };
    let follow = |symbol| loaded.names_in(ll1.sets.follow(symbol));
    let lookahead = |rule| loaded.names_in(ll1.lookahead(rule));

    let mut sets = Table::new(["", "Nullable", "FIRST", "FOLLOW"]);
    for symbol in loaded.nonterminals() {
        let nullable = if is_nullable(symbol) { "yes" } else { "no" };
        sets.row([
            grammar.name(symbol),
            nullable,
            &set_text(first(symbol)),
            &set_text(follow(symbol)),
        ]);
    }
    let mut rules = Table::new(["", "Rule", "Lookahead"]).align_right(0);
    loaded.rules().for_each(|(id, _)| {
        rules.row([
            loaded.rule_numbers[id].to_string(),
            grammar.rule_text(id),
            set_text(lookahead(id)),
        ])
    });
    document.table(&sets);
    document.table(&rules);

    let nullable = loaded.nonterminals().filter(|&symbol| is_nullable(symbol));
    document.field("nullable", || Vec::from_iter(nullable.map(|symbol| grammar.name(symbol))));
    document.field("first", || loaded.by_nonterminal(first));
    document.field("follow", || loaded.by_nonterminal(follow));
    let with_lookahead = |(id, _)| {
        let mut rule = loaded.rule_json(id);
        rule["lookahead"] = lookahead(id).into();
        rule
    };
    document.array("rules", loaded.rules().map(with_lookahead));
    Ok(())
}

pub fn show_ll1_table(
    loaded: &LoadedGrammar,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let (grammar, ll1) = (&loaded.grammar, Ll1::for_showing(loaded, limits)?);
    // The numbers of the rules in each cell, with the end marker's cell last.
    let filled = |symbol| {
        let numbers =
            |rules: Vec<RuleId>| Vec::from_iter(rules.iter().map(|&id| loaded.rule_numbers[id]));
        let mut cells = Vec::from_iter(
            ll1.row(symbol).into_iter().map(|(token, rules)| (token, numbers(rules))),
        );
        cells.sort_by_key(|&(token, _)| token == SymbolId::END);
        cells.into_iter()
    };
    let text = |rules: Vec<usize>| joined(rules.iter().map(usize::to_string), "/");
    let mut grid = Grid::new(grammar, loaded.columns(), grammar.nonterminal_count(), "Rules");
    for symbol in loaded.nonterminals() {
        grid.row(grammar.name(symbol), filled(symbol).map(|(token, rules)| (token, text(rules))));
    }
    loaded.show_rules(document);
    document.table(&grid.table);
    let reasons: Vec<String> =
        ll1.conflicts().iter().map(|conflict| ll1.reason(conflict)).collect();
    if !reasons.is_empty() {
        document.heading("Conflicts, marked with /");
        document.listing(&reasons);
    }
    let row = |symbol| {
        Map::from_iter(
            filled(symbol).map(|(token, rules)| (grammar.name(token).to_owned(), rules.into())),
        )
    };
    document.field("table", || loaded.by_nonterminal(row));
    document.field("conflicts", || reasons);
    Ok(())
}
