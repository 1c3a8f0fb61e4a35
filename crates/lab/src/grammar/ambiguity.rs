//! Looks for a sentence with two trees. No search can find one for every ambiguous grammar.

use rcc_base::Limits;
use rcc_yacc::earley::Chart;
use rcc_yacc::explain::explain;
use rcc_yacc::grammar::{Grammar, SymbolId};
use rcc_yacc::tree::Tree as ParseTree;
use rustc_hash::FxHashMap;

use super::lr::Machine;
use super::sentences::few_shortest;
use super::{Cfg, LoadedGrammar};
use crate::show::{Tree, TreeId};

/// The search tries this many of the shortest sentences, each for so many steps.
const SENTENCES_TRIED: usize = 200;
const PARSE_STEPS: usize = 2_000_000;

pub(crate) struct Ambiguity {
    pub(crate) sentence: Vec<String>,
    pub(crate) trees: Vec<Tree>,
}

/// Tries the shortest sentences, and then those that the search from each conflict finds.
pub(super) fn find(loaded: &LoadedGrammar, lalr: &Machine, limits: &Limits) -> Option<Ambiguity> {
    let grammar = lalr.grammar;
    let check = |sentence: &[SymbolId]| {
        let trees = Chart::new(grammar, loaded.start(), sentence, PARSE_STEPS).ok()?.trees();
        let words = sentence.iter().map(|&token| loaded.symbols[token].spelling.clone());
        (trees.len() > 1).then(|| Ambiguity {
            sentence: words.collect(),
            trees: trees.iter().map(|tree| drawn(grammar, tree)).collect(),
        })
    };
    let among_shortest = || {
        let sentences = few_shortest(&Cfg::from_loaded(loaded), SENTENCES_TRIED);
        sentences.iter().find_map(|one| {
            check(&Vec::from_iter(one.iter().map(|symbol| SymbolId::new(symbol.index()))))
        })
    };
    let from_conflicts = || {
        let explanations = explain(grammar, &lalr.automaton, limits);
        let mut inputs: Vec<_> = explanations
            .iter()
            .filter(|one| one.proves_ambiguity())
            .map(|one| &one.examples[0].input)
            .collect();
        inputs.sort_by_key(|input| input.len());
        inputs
            .into_iter()
            .find_map(|input| check(input.strip_suffix(&[SymbolId::END]).unwrap_or(input)))
    };
    (grammar.rule_count() <= SENTENCES_TRIED).then(among_shortest).flatten().or_else(from_conflicts)
}

/// A parse tree with its symbols' names, and with ε under each empty rule.
pub(crate) fn drawn(grammar: &Grammar, parsed: &ParseTree) -> Tree {
    let mut tree = Tree::new();
    let mut ids = FxHashMap::default();
    for node in parsed.postorder() {
        let name = grammar.name(parsed.symbol(node));
        let mut children: Vec<TreeId> =
            parsed.children(node).iter().map(|child| ids[child]).collect();
        if parsed.rule(node).is_some() && children.is_empty() {
            children.push(tree.leaf("ε", None));
        }
        let is_token = grammar.is_terminal(parsed.symbol(node));
        ids.insert(node, if is_token { tree.leaf(name, None) } else { tree.node(name, children) });
    }
    tree
}
