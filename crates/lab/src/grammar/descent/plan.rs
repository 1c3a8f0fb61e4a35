//! A recursive-descent parser as statements, in no particular language.

use rcc_yacc::grammar::{RuleId, SymbolId};
use rcc_yacc::spec::bnf::Times;
use rustc_hash::FxHashMap;

use crate::grammar::ll1::Ll1;
use crate::grammar::{Cfg, LoadedGrammar, Sym};
use crate::show::{joined, string_text};

pub(super) enum Statement {
    /// Records that the rule with this number applies.
    Rule(usize),
    Expect(SymbolId),
    Call(SymbolId),
    /// Takes the branch for the next token. With none for it, that is an error.
    Choose(Vec<Branch>),
    If(Branch),
    While(Branch),
    /// Runs the body once before it tests.
    Repeat(Branch),
}

pub(super) struct Branch {
    pub(super) tokens: Vec<SymbolId>,
    pub(super) body: Vec<Statement>,
}

pub(super) struct Function {
    pub(super) symbol: SymbolId,
    /// Its rules, as the grammar has them.
    pub(super) rules: String,
    pub(super) body: Vec<Statement>,
}

pub(super) struct Program<'a> {
    pub(super) loaded: &'a LoadedGrammar,
    /// The start symbol's comes first.
    pub(super) functions: Vec<Function>,
    /// The terminals, without the end marker.
    pub(super) tokens: Vec<SymbolId>,
}

impl<'a> Program<'a> {
    pub(super) fn new(loaded: &'a LoadedGrammar, ll1: &Ll1, cfg: &Cfg) -> Self {
        // A rule that derives nothing would only give code that can never finish.
        let productive = cfg.productive();
        let is_productive = |symbol: &SymbolId| productive[Sym::new(symbol.index())];
        let is_live = |rule| loaded.grammar.rule(rule).rhs.iter().all(is_productive);
        let mut planner = Planner { loaded, ll1, is_live: &is_live, called: vec![loaded.start()] };
        let mut is_planned = vec![false; loaded.grammar.symbol_count()];
        let mut functions = Vec::new();
        while let Some(symbol) = planner.called.pop() {
            if !std::mem::replace(&mut is_planned[symbol.index()], true) {
                let rules = format!(
                    "{} → {}",
                    loaded.grammar.name(symbol),
                    alternatives_text(loaded, symbol)
                );
                let body = choice(planner.branches(symbol));
                functions.push(Function { symbol, rules, body });
            }
        }
        functions.sort_by_key(|function| (function.symbol != loaded.start(), function.symbol));
        let mut tokens = loaded.columns();
        tokens.retain(|token| !token.is_predefined());
        Self { loaded, functions, tokens }
    }

    /// `one of: a b`.
    pub(super) fn expectation(&self, branches: &[Branch]) -> String {
        let spelling = |&token: &SymbolId| match token {
            SymbolId::END => "(the end)",
            _ => &self.loaded.symbols[token].spelling,
        };
        format!(
            "one of: {}",
            joined(branches.iter().flat_map(|branch| &branch.tokens).map(spelling), " ")
        )
    }
}

struct Planner<'a> {
    loaded: &'a LoadedGrammar,
    ll1: &'a Ll1<'a>,
    is_live: &'a dyn Fn(RuleId) -> bool,
    called: Vec<SymbolId>,
}

impl Planner<'_> {
    fn branches(&mut self, symbol: SymbolId) -> Vec<Branch> {
        let (loaded, ll1, is_live) = (self.loaded, self.ll1, self.is_live);
        let mut tokens_of: FxHashMap<RuleId, Vec<SymbolId>> = FxHashMap::default();
        for (token, cell) in ll1.row(symbol).into_iter().filter(|cell| cell.0 != SymbolId::ERROR) {
            ll1.choose(cell, token)
                .into_iter()
                .for_each(|rule| tokens_of.entry(rule).or_default().push(token));
        }
        let branch = |(rule, rhs): (RuleId, &[SymbolId])| {
            let mut tokens = tokens_of.remove(&rule)?;
            tokens.sort_by_key(|&token| token == SymbolId::END);
            if !is_live(rule) || rhs.contains(&SymbolId::ERROR) {
                return None;
            }
            let mut body = Vec::from_iter(
                loaded.symbols[symbol]
                    .group
                    .is_none()
                    .then_some(Statement::Rule(loaded.rule_numbers[rule])),
            );
            rhs.iter().for_each(|&part| body.extend(self.statements(part)));
            Some(Branch { tokens, body })
        };
        loaded.alternatives(symbol).filter_map(branch).collect()
    }

    fn statements(&mut self, symbol: SymbolId) -> Vec<Statement> {
        if self.loaded.grammar.is_terminal(symbol) {
            return vec![Statement::Expect(symbol)];
        }
        let Some(times) = self.loaded.symbols[symbol].group else {
            self.called.push(symbol);
            return vec![Statement::Call(symbol)];
        };
        let branches = self.branches(symbol);
        let tokens: Vec<SymbolId> =
            branches.iter().flat_map(|branch| branch.tokens.clone()).collect();
        let body = choice(branches);
        match times {
            _ if tokens.is_empty() => vec![],
            Times::Once => body,
            Times::AtMostOnce => vec![Statement::If(Branch { tokens, body })],
            Times::Any => vec![Statement::While(Branch { tokens, body })],
            Times::AtLeastOnce => vec![Statement::Repeat(Branch { tokens, body })],
        }
    }
}

/// A lone branch needs no test: its first token is checked when it is read.
fn choice(mut branches: Vec<Branch>) -> Vec<Statement> {
    if branches.len() == 1 { branches.remove(0).body } else { vec![Statement::Choose(branches)] }
}

fn alternatives_text(loaded: &LoadedGrammar, symbol: SymbolId) -> String {
    let part = |&part: &SymbolId| {
        let name = loaded.grammar.name(part);
        let (open, close) = match loaded.symbols[part].group {
            None if name.len() == 1 && "|{}[]".contains(name) => return format!("'{name}'"),
            None => return name.to_owned(),
            Some(Times::Once) => ("(", ")"),
            Some(Times::AtMostOnce) => ("[", "]"),
            Some(Times::Any) => ("{", "}"),
            Some(Times::AtLeastOnce) => ("(", ")+"),
        };
        format!("{open} {} {close}", alternatives_text(loaded, part))
    };
    joined(loaded.alternatives(symbol).map(|(_, rhs)| string_text(rhs.iter().map(part))), " | ")
}
