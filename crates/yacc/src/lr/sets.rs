//! Which symbols derive the empty string, and the FIRST and FOLLOW sets.

use std::fmt::Write;

use rcc_base::IdVec;

use crate::grammar::{Grammar, RuleId, SymbolId};

use super::TerminalSet;
use super::relation::Relation;
use super::set_table::{SetId, SetTable};

/// The symbols that derive the empty string.
#[derive(Clone, Debug)]
pub struct Nullable(IdVec<SymbolId, bool>);

impl Nullable {
    pub fn new(grammar: &Grammar) -> Self {
        let uses = grammar
            .rules()
            .flat_map(|(id, rule)| rule.rhs.iter().map(move |symbol| (symbol.index(), id.index())));
        let users = Relation::new(grammar.symbol_count(), uses);
        let mut unproven: Vec<usize> = grammar.rules().map(|(_, rule)| rule.rhs.len()).collect();
        let mut proven: Vec<usize> = (0..unproven.len()).filter(|&r| unproven[r] == 0).collect();
        let mut nullable: IdVec<SymbolId, bool> = grammar.symbols().map(|_| false).collect();
        while let Some(rule) = proven.pop() {
            let lhs = grammar.rule(RuleId::new(rule)).lhs;
            if std::mem::replace(&mut nullable[lhs], true) {
                continue;
            }
            for user in users.targets(lhs.index()) {
                unproven[user] -= 1;
                if unproven[user] == 0 {
                    proven.push(user);
                }
            }
        }
        Self(nullable)
    }

    pub fn contains(&self, symbol: SymbolId) -> bool {
        self.0[symbol]
    }

    pub fn all(&self, symbols: &[SymbolId]) -> bool {
        symbols.iter().all(|&symbol| self.0[symbol])
    }

    /// The symbols that a derivation from `symbols` can start in: up to the first that cannot vanish.
    pub fn leading<'a>(&self, symbols: &'a [SymbolId]) -> &'a [SymbolId] {
        let solid = symbols.iter().position(|&symbol| !self.0[symbol]);
        solid.map_or(symbols, |index| &symbols[..=index])
    }
}

/// FIRST and FOLLOW of every symbol. ε is not a member: `nullable` tells.
#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: Nullable,
    first: IdVec<SymbolId, TerminalSet>,
    follow: IdVec<SymbolId, TerminalSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let mut table = SetTable::new();
        let first = first_sets(grammar, &nullable, &mut table);
        let follow = follow_sets(grammar, &nullable, &first, &mut table);
        let [first, follow] = [first, follow].map(|sets| table.resolve(&sets).into());
        Self { nullable, first, follow }
    }

    /// The terminals that a string derived from `symbol` can start with.
    pub fn first(&self, symbol: SymbolId) -> &TerminalSet {
        &self.first[symbol]
    }

    /// The terminals that a string derived from `symbols` can start with.
    pub fn first_of(&self, symbols: &[SymbolId]) -> TerminalSet {
        match self.nullable.leading(symbols) {
            &[only] => self.first[only].clone(),
            leading => TerminalSet::union(leading.iter().map(|&symbol| &self.first[symbol])),
        }
    }

    /// Whether a string derived from `symbols` can start with `token`.
    pub fn can_start_with(&self, symbols: &[SymbolId], token: SymbolId) -> bool {
        let decides = |&&symbol: &&SymbolId| {
            !self.nullable.contains(symbol) || self.first[symbol].contains(token)
        };
        symbols.iter().find(decides).is_some_and(|&symbol| self.first[symbol].contains(token))
    }

    /// The terminals that can come right after `symbol`, the end marker among them.
    pub fn follow(&self, symbol: SymbolId) -> &TerminalSet {
        &self.follow[symbol]
    }

    /// A line for each of the user's nonterminals.
    pub fn dump(&self, grammar: &Grammar) -> String {
        let names = |set: &TerminalSet| grammar.names(&set.iter().collect::<Vec<_>>());
        grammar.nonterminals().skip(1).fold(String::new(), |mut text, symbol| {
            let empty = if self.nullable.contains(symbol) { " nullable," } else { "" };
            let (first, follow) = (names(self.first(symbol)), names(self.follow(symbol)));
            let name = grammar.name(symbol);
            let _ = writeln!(text, "{name}:{empty} first {{{first}}}, follow {{{follow}}}");
            text
        })
    }
}

fn first_sets(grammar: &Grammar, nullable: &Nullable, table: &mut SetTable) -> Vec<SetId> {
    let own = |terminal| table.number(TerminalSet::from_iter([terminal]));
    let mut first: Vec<SetId> = grammar.terminals().map(own).collect();
    first.resize(grammar.symbol_count(), SetId::EMPTY);
    let starts_with = grammar.rules().flat_map(|(_, rule)| {
        nullable.leading(&rule.rhs).iter().map(|symbol| (rule.lhs.index(), symbol.index()))
    });
    Relation::new(grammar.symbol_count(), starts_with).close(&mut first, table);
    first
}

fn follow_sets(
    grammar: &Grammar,
    nullable: &Nullable,
    first: &[SetId],
    table: &mut SetTable,
) -> Vec<SetId> {
    // By symbol, FIRST of what comes after each of its uses.
    let mut sequels = vec![Vec::new(); grammar.symbol_count()];
    let mut ends = Vec::new();
    for (_, rule) in grammar.rules() {
        let (mut after, mut at_end) = (SetId::EMPTY, true);
        for &symbol in rule.rhs.iter().rev() {
            sequels[symbol.index()].push(after);
            if at_end {
                ends.push((symbol.index(), rule.lhs.index()));
            }
            if !nullable.contains(symbol) {
                (after, at_end) = (SetId::EMPTY, false);
            }
            after = table.union([after, first[symbol.index()]]);
        }
    }
    let mut follow: Vec<SetId> = sequels.into_iter().map(|sets| table.union(sets)).collect();
    Relation::new(grammar.symbol_count(), ends.iter().copied()).close(&mut follow, table);
    follow
}
