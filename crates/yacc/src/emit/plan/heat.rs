//! Guesses which states and rules a parser will spend its time in, from the grammar alone.
//!
//! It follows random derivations through the automaton, with every alternative equally likely.
//! What is recursive, or is used from many places, comes out hot: in practice, expressions, names
//! and statements. The seed is fixed, so the guess is the same on every run.

use std::collections::VecDeque;

use rcc_base::IdVec;

use crate::grammar::{Grammar, Item, RuleId, SymbolId};
use crate::lr::StateId;
use crate::parser::{Action, Parser};

/// How many symbols are derived in all.
const SAMPLES: usize = 100_000;
/// After this many free choices, a sentence is brought to its end by the shortest way.
const FREE_CHOICES: u32 = 80;

/// How often each state was entered, and each rule reduced by.
pub(super) struct Heat {
    pub(super) states: IdVec<StateId, u32>,
    pub(super) rules: IdVec<RuleId, u32>,
}

impl Heat {
    pub(super) fn estimate(grammar: &Grammar, parser: &Parser) -> Self {
        let mut heat = Self {
            states: IdVec::filled(0, parser.states.len()),
            rules: IdVec::filled(0, grammar.rule_count()),
        };
        let mut chooser = Chooser { grammar, shortest: shortest_rules(grammar), seed: 1, free: 0 };
        // Each rule under way, with the state that its symbols so far have led to.
        let mut open: Vec<(Item, StateId)> = Vec::new();
        for _ in 0..SAMPLES {
            let Some((item, state)) = open.pop() else {
                chooser.free = FREE_CHOICES;
                heat.states[StateId::START] += 1;
                open.extend(chooser.choose(grammar.accept()).map(|item| (item, StateId::START)));
                continue;
            };
            let Some(symbol) = grammar.next_symbol(item) else {
                heat.rules[item.rule] += 1;
                continue;
            };
            // Precedence may have taken the transition away, and then the rule goes no further.
            let Some(next) = successor(grammar, parser, state, symbol) else { continue };
            heat.states[next] += 1;
            open.push((item.advanced(), next));
            open.extend(chooser.choose(symbol).map(|item| (item, state)));
        }
        heat
    }
}

fn successor(
    grammar: &Grammar,
    parser: &Parser,
    state: StateId,
    symbol: SymbolId,
) -> Option<StateId> {
    if !grammar.is_terminal(symbol) {
        return parser.goto(state, symbol);
    }
    match parser.action(state, symbol) {
        Action::Shift(target) if symbol != SymbolId::ERROR => Some(target),
        Action::Shift(_) | Action::Reduce(_) | Action::Error => None,
    }
}

struct Chooser<'a> {
    grammar: &'a Grammar,
    shortest: IdVec<SymbolId, Option<RuleId>>,
    seed: u64,
    free: u32,
}

impl Chooser<'_> {
    /// The start of a rule for `symbol`, if it is a nonterminal.
    fn choose(&mut self, symbol: SymbolId) -> Option<Item> {
        let rules = self.grammar.rules_of(symbol);
        if rules.len() < 2 || self.free == 0 {
            return self.shortest[symbol].map(Item::start_of);
        }
        self.free -= 1;
        // Knuth's linear congruential generator, whose high bits are good.
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        Some(Item::start_of(rules[(self.seed >> 33) as usize % rules.len()]))
    }
}

/// For each nonterminal, the rule at the root of its lowest derivation tree.
fn shortest_rules(grammar: &Grammar) -> IdVec<SymbolId, Option<RuleId>> {
    let mut users: IdVec<SymbolId, Vec<RuleId>> = IdVec::filled(Vec::new(), grammar.symbol_count());
    let mut underived: IdVec<RuleId, usize> = IdVec::filled(0, grammar.rule_count());
    for (id, rule) in grammar.rules() {
        for &symbol in rule.rhs.iter().filter(|&&symbol| !grammar.is_terminal(symbol)) {
            users[symbol].push(id);
            underived[id] += 1;
        }
    }
    let mut shortest = IdVec::filled(None, grammar.symbol_count());
    let mut ready: VecDeque<RuleId> = underived.ids().filter(|&id| underived[id] == 0).collect();
    while let Some(rule) = ready.pop_front() {
        let lhs = grammar.rule(rule).lhs;
        shortest[lhs] = shortest[lhs].or(Some(rule));
        for user in std::mem::take(&mut users[lhs]) {
            underived[user] -= 1;
            if underived[user] == 0 {
                ready.push_back(user);
            }
        }
    }
    shortest
}
