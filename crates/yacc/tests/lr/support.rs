//! Grammars from one line of text, and random ones.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rcc_base::Limits;
use rcc_yacc::earley::Chart;
use rcc_yacc::grammar::{Associativity, Grammar, Precedence, Rule, Symbol, SymbolId};
use rcc_yacc::interpret::{Interpreter, Run, Strategy as Recovery};
use rcc_yacc::lr::{self, Automaton, Method};
use rcc_yacc::parser::Parser;

pub(crate) const EXPRESSION: &str = "E: E + T | T; T: T * F | F; F: ( E ) | n";
pub(crate) const AMBIGUOUS: &str = "E: E + E | E * E | ( E ) | i";
pub(crate) const NOT_SLR: &str = "S: L = R | R; L: * R | i; R: L";
pub(crate) const NOT_LALR: &str = "S: A a | b A c | B c | b B a; A: d; B: d";
pub(crate) const DANGLING: &str = "S: i S e S | i S | a";

/// Reads `%left + -; E: E + E | n`. What has no rule is a terminal.
pub(crate) fn grammar(text: &str) -> Grammar {
    let (levels, groups): (Vec<&str>, Vec<&str>) =
        text.split(';').map(str::trim).partition(|part| part.starts_with('%'));
    let groups: Vec<(&str, &str)> = groups.iter().filter_map(|part| part.split_once(':')).collect();
    let mut names = vec!["$", "error", "$undefined"];
    for word in groups.iter().flat_map(|(_, bodies)| bodies.split_whitespace()) {
        if word != "|" && !names.contains(&word) && groups.iter().all(|&(lhs, _)| lhs != word) {
            names.push(word);
        }
    }
    let terminal_count = names.len();
    names.push("$accept");
    names.extend(groups.iter().map(|&(lhs, _)| lhs));

    let id = |name: &str| SymbolId::new(names.iter().position(|&known| known == name).unwrap());
    let rule = |lhs: &str, body: &str| {
        let rhs: Vec<SymbolId> = body.split_whitespace().map(id).collect();
        let precedence = rhs.iter().copied().rfind(|symbol| symbol.index() < terminal_count);
        Rule { lhs: id(lhs), rhs, precedence }
    };
    let accept = rule("$accept", &format!("{} $", groups[0].0));
    let rules = groups.iter().flat_map(|(lhs, all)| all.split('|').map(|body| rule(lhs, body)));
    let symbol = |&name: &&str| Symbol { name: name.into(), precedence: precedence(&levels, name) };
    let rules = std::iter::once(accept).chain(rules).collect();
    Grammar::new(names.iter().map(symbol).collect(), terminal_count, rules)
}

fn precedence(levels: &[&str], name: &str) -> Option<Precedence> {
    let level = levels.iter().position(|line| line.split_whitespace().any(|word| word == name))?;
    let associativity = match levels[level].split_whitespace().next()? {
        "%left" => Associativity::Left,
        "%right" => Associativity::Right,
        "%nonassoc" => Associativity::NonAssoc,
        _ => Associativity::Unspecified,
    };
    Some(Precedence { level: level as u32, associativity })
}

pub(crate) fn symbols(grammar: &Grammar, text: &str) -> Vec<SymbolId> {
    let find = |word| grammar.symbols().find(|&symbol| grammar.name(symbol) == word);
    text.split_whitespace().map(|word| find(word).unwrap_or(SymbolId::UNDEFINED)).collect()
}

pub(crate) fn automaton(grammar: &Grammar, method: Method) -> Automaton {
    lr::build(grammar, lr::Options::for_method(method), &Limits::default()).unwrap()
}

pub(crate) fn parser(grammar: &Grammar, method: Method) -> Parser {
    Parser::new(grammar, &automaton(grammar, method))
}

pub(crate) fn run(grammar: &Grammar, recovery: Recovery, input: &str) -> Run {
    let parser = parser(grammar, Method::Lalr);
    Interpreter::new(grammar, &parser, recovery).run(&symbols(grammar, input))
}

pub(crate) fn chart<'a>(grammar: &'a Grammar, input: &'a [SymbolId]) -> Chart<'a> {
    Chart::new(grammar, grammar.start_symbols().next().unwrap(), input, usize::MAX).unwrap()
}

/// Every string of the user's tokens, up to a length.
pub(crate) fn all_inputs(grammar: &Grammar, longest: usize) -> Vec<Vec<SymbolId>> {
    let mut inputs = vec![Vec::new()];
    let mut next = 0;
    while inputs.get(next).is_some_and(|input| input.len() < longest) {
        for token in grammar.terminals().filter(|token| !token.is_predefined()) {
            inputs.push([inputs[next].as_slice(), &[token]].concat());
        }
        next += 1;
    }
    inputs
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1965), failure_persistence: None, ..Config::default() }
}

/// Four nonterminals over three tokens. Each one's last rule names only later ones, so each
/// derives something.
pub(crate) fn random_rules() -> impl Strategy<Value = String> {
    const SYMBOLS: [&str; 7] = ["S", "A", "B", "C", "a", "b", "c"];
    let body = |from: usize| {
        let words = prop::collection::vec(prop::sample::select(&SYMBOLS[from..]), 0..4);
        words.prop_map(|words| words.join(" "))
    };
    let group = move |index: usize| {
        (prop::collection::vec(body(0), 0..3), body(index + 1)).prop_map(move |(mut all, last)| {
            all.push(last);
            format!("{}: {}", SYMBOLS[index], all.join(" | "))
        })
    };
    [group(0), group(1), group(2), group(3)].prop_map(|groups| groups.join("; "))
}

pub(crate) fn random_rules_with_precedence() -> impl Strategy<Value = String> {
    let kind = || prop::sample::select(&["%left", "%right", "%nonassoc", "%precedence"][..]);
    let levels = [kind(), kind()].prop_map(|[low, high]| format!("{low} a; {high} b"));
    (levels, random_rules()).prop_map(|(levels, rules)| format!("{levels}; {rules}"))
}
