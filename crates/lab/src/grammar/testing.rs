//! Random grammars, and a slow way to compare languages, for the property tests.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rcc_base::{Diagnostics, IdVec, Limits, Sources};

use super::{Cfg, Kind, LoadedGrammar, Reading, Sym, load};

/// Languages are compared on all strings of up to this length.
pub(crate) const LENGTH: usize = 5;

pub(crate) fn config(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(8);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// A grammar of the nonterminals S, A, B and C over a and b, with every kind of flaw.
pub(crate) fn any_grammar() -> impl Strategy<Value = Cfg> {
    let rule = (0..4_usize, prop::collection::vec(0..8_usize, 0..4));
    prop::collection::vec(rule, 1..9).prop_map(|rules| {
        let mut cfg = Cfg::default();
        let nonterminals =
            ["S", "A", "B", "C"].map(|name| cfg.add_symbol(name, Kind::Nonterminal, None));
        let terminals = ["a", "b"].map(|name| cfg.add_symbol(name, Kind::Terminal(None), None));
        let symbols = [&nonterminals[..], &terminals, &terminals].concat();
        for (index, (lhs, rhs)) in rules.into_iter().enumerate() {
            cfg.add_rule(
                symbols[if index < 2 { 0 } else { lhs }],
                rhs.iter().map(|&at| symbols[at]).collect(),
            );
        }
        cfg
    })
}

/// Every string over a and b of up to `LENGTH` letters, the shorter first.
pub(crate) fn all_strings() -> impl Iterator<Item = String> {
    let letters = |number: usize| format!("{number:b}")[1..].replace('0', "a").replace('1', "b");
    (1..2 << LENGTH).map(letters)
}

/// The short sentences of a grammar whose terminals are one letter each, by brute force.
pub(crate) fn language(cfg: &Cfg) -> BTreeSet<String> {
    let own =
        |symbol| BTreeSet::from_iter(cfg.is_terminal(symbol).then(|| cfg.name(symbol).to_owned()));
    let mut derived: IdVec<Sym, BTreeSet<String>> = cfg.symbols.ids().map(own).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in &cfg.rules {
            let mut strings = BTreeSet::from([String::new()]);
            for &symbol in &rule.rhs {
                let pairs = strings
                    .iter()
                    .flat_map(|left| derived[symbol].iter().map(move |right| (left, right)));
                strings = pairs
                    .filter(|(left, right)| left.len() + right.len() <= LENGTH)
                    .map(|(left, right)| left.clone() + right)
                    .collect();
            }
            strings.into_iter().for_each(|string| has_grown |= derived[rule.lhs].insert(string));
        }
    }
    std::mem::take(&mut derived[cfg.start])
}

/// Loads a file that must give no error, and no warning either unless it is a `.y` file.
#[track_caller]
pub(crate) fn loaded(name: &str, text: &str) -> LoadedGrammar {
    let (mut sources, mut diagnostics) = (Sources::new(), Diagnostics::new());
    let file = sources.add(name, text);
    let loaded = load(&sources[file], Reading::default(), &Limits::default(), &mut diagnostics);
    assert!(
        loaded.is_some() && (diagnostics.is_empty() || name.ends_with(".y")),
        "{text}\n{diagnostics:?}"
    );
    loaded.unwrap()
}
