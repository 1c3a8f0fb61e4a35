//! Which classes a grammar is in, why it is not in the others, and whether it is ambiguous.

use rcc_base::{Diagnostic, Diagnostics, Limits, SourceFile};
use rcc_yacc::earley::Chart;
use rcc_yacc::explain::explain;
use rcc_yacc::grammar::{Grammar, Rule, RuleId, SymbolId};
use rcc_yacc::lr::Method;
use rcc_yacc::spec::bnf::{Bnf, Part};
use rcc_yacc::tree::Tree as ParseTree;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::ll1::Ll1;
use super::load::{Written, read};
use super::lr::{Machine, method_name};
use super::sentences::few_shortest;
use super::{Cfg, LoadedGrammar, Reading};
use crate::show::{Document, Table, Tree, TreeId, counted, joined, string_text};

/// The search for an ambiguous sentence tries this many of the shortest, each for so many steps.
const SENTENCES_TRIED: usize = 200;
const PARSE_STEPS: usize = 2_000_000;

const KEYS: [&str; 5] = ["ll1", "lr0", "slr1", "lalr1", "lr1"];

/// Whether a grammar is in one class.
pub(crate) struct Verdict {
    pub(crate) class: &'static str,
    /// Why not; `None` if it is.
    pub(crate) objection: Option<String>,
    states: Option<usize>,
}

impl Verdict {
    pub(crate) fn detail(&self) -> String {
        let states = self.states.map(|states| counted(states, "state"));
        joined(states.iter().chain(&self.objection), "; ")
    }
}

pub(crate) struct Ambiguity {
    pub(crate) sentence: Vec<String>,
    pub(crate) trees: Vec<Tree>,
}

pub(crate) struct Classes {
    /// The Chomsky type, and why.
    pub(crate) chomsky: (u8, String),
    /// In the order of `KEYS`.
    pub(crate) verdicts: Vec<Verdict>,
    /// What precedence declarations, which no class takes into account, make of the conflicts.
    pub(crate) precedence: Option<String>,
    pub(crate) ambiguity: Option<Ambiguity>,
}

/// Classifies a file, which need not be context-free. Gives `None` after an error.
pub fn show(
    file: &SourceFile,
    reading: Reading,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
    document: &mut Document,
) -> Option<()> {
    let classes = match read(file, reading, limits, diagnostics)? {
        Written::Bnf(bnf) if bnf.rules.iter().any(|rule| rule.lhs.len() > 1) => {
            Classes::beyond_context_free(&bnf)
        }
        written => {
            let loaded = written.into_grammar(diagnostics)?;
            diagnostics.extend(loaded.useless_symbols());
            Classes::new(&loaded, limits).map_err(|fault| diagnostics.push(fault)).ok()?
        }
    };
    classes.show(document);
    Some(())
}

impl Classes {
    pub(crate) fn new(loaded: &LoadedGrammar, limits: &Limits) -> Result<Self, Diagnostic> {
        let ll1 = Ll1::new(loaded);
        let objection = ll1.conflicts().first().map(|conflict| ll1.reason(conflict));
        let mut verdicts = vec![Verdict { class: "LL(1)", objection, states: None }];
        let bare = without_precedence(&loaded.grammar);
        for method in [Method::Lr0, Method::Slr] {
            verdicts.push(verdict(&Machine::new(&bare, method, limits)?));
        }
        let lalr = Machine::new(&bare, Method::Lalr, limits)?;
        let lr1 = lr1_verdict(&lalr, limits)?;
        let ambiguity = lr1.objection.as_ref().and_then(|_| find_ambiguity(loaded, &lalr, limits));
        verdicts.extend([verdict(&lalr), lr1]);
        let mut precedence = None;
        if lalr.conflicts().next().is_some()
            && loaded.rules().any(|(id, _)| loaded.grammar.rule_precedence(id).is_some())
        {
            let left = Machine::new(&loaded.grammar, Method::Lalr, limits)?.conflict_summary();
            precedence = Some(format!(
                "The classes leave precedence aside. With it, the LALR(1) table has {left}."
            ));
        }
        Ok(Self { chomsky: context_free_type(loaded), verdicts, precedence, ambiguity })
    }

    fn beyond_context_free(bnf: &Bnf) -> Self {
        let start = bnf.rules.first().map(|rule| &rule.lhs[..]);
        let alternatives = || {
            bnf.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |one| (rule, one)))
        };
        let is_start =
            |part: &Part| matches!(part, Part::Symbol(name) if Some(&[*name][..]) == start);
        let may_vanish = !alternatives().any(|(_, one)| one.parts.iter().any(is_start));
        let shrinking = alternatives().find(|(rule, one)| {
            one.parts.len() < rule.lhs.len()
                && !(may_vanish && rule.lhs.len() == 1 && Some(&rule.lhs[..]) == start)
        });
        let chomsky = match shrinking {
            Some((rule, _)) => {
                let lhs = string_text(rule.lhs.iter().map(|&name| &bnf.names[name].text));
                (0, format!("unrestricted: a rule for `{lhs}` makes the string shorter"))
            }
            None => (
                1,
                "context-sensitive: a left side has several symbols, and no rule shortens"
                    .to_owned(),
            ),
        };
        let classes = ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"];
        let verdicts = classes.map(|class| Verdict {
            class,
            objection: Some("not context-free".to_owned()),
            states: None,
        });
        Self { chomsky, verdicts: verdicts.into(), precedence: None, ambiguity: None }
    }

    /// `None` where the question stays open, as in general it must.
    pub(crate) fn is_ambiguous(&self) -> Option<bool> {
        let is_deterministic = self.verdicts.iter().any(|verdict| verdict.objection.is_none());
        (self.ambiguity.is_some() || is_deterministic).then_some(self.ambiguity.is_some())
    }

    fn show(&self, document: &mut Document) {
        let mut table = Table::new(["", "", ""]);
        table.row(["Chomsky type", &self.chomsky.0.to_string(), &self.chomsky.1]);
        document.field("chomsky", || self.chomsky.0);
        for (key, verdict) in KEYS.iter().zip(&self.verdicts) {
            table.row([
                verdict.class,
                if verdict.objection.is_none() { "yes" } else { "no" },
                &verdict.detail(),
            ]);
            document.field(key, || verdict.objection.is_none());
        }
        match (&self.ambiguity, self.is_ambiguous()) {
            (Some(found), _) => table.row([
                "Ambiguous",
                "yes",
                &format!("`{}` has two trees", string_text(&found.sentence)),
            ]),
            (_, Some(_)) => table.row(["Ambiguous", "no"]),
            _ if self.chomsky.0 >= 2 => {
                table.row(["Ambiguous", "?", "the search found no sentence with two trees"])
            }
            _ => {}
        }
        document.table(&table);
        self.precedence.iter().for_each(|remark| document.paragraph(remark));
        let by_class = |value: fn(&Verdict) -> Option<Value>| {
            let values = KEYS
                .iter()
                .zip(&self.verdicts)
                .filter_map(|(&key, one)| Some((key.to_owned(), value(one)?)));
            Map::from_iter(values)
        };
        document
            .field("reasons", || by_class(|verdict| verdict.objection.clone().map(Value::from)));
        document.field("states", || by_class(|verdict| verdict.states.map(Value::from)));
        document.field("ambiguous", || self.is_ambiguous());
        if let Some(found) = &self.ambiguity {
            document.field("sentence", || found.sentence.clone());
            document.trees("trees", &found.trees);
        }
    }
}

fn without_precedence(grammar: &Grammar) -> Grammar {
    let symbols = grammar.symbols().map(|symbol| grammar.symbol(symbol).clone()).collect();
    let rules =
        grammar.rules().map(|(_, rule)| Rule { precedence: None, ..rule.clone() }).collect();
    Grammar::new(symbols, grammar.terminal_count(), rules)
}

fn verdict(machine: &Machine) -> Verdict {
    let objection = machine.conflicts().next().map(|(state, first)| {
        format!("{}, as in {}", machine.conflict_summary(), machine.conflict_text(state, first))
    });
    Verdict {
        class: method_name(machine.automaton.options.method),
        objection,
        states: Some(machine.state_count),
    }
}

/// The canonical automaton can be huge, and the answer does not need it: merging states brings
/// only reduce/reduce conflicts, and IELR keeps none but those that LR(1) has.
fn lr1_verdict(lalr: &Machine, limits: &Limits) -> Result<Verdict, Diagnostic> {
    if let Some(canonical) = Machine::small_canonical(lalr.grammar, limits) {
        return Ok(verdict(&canonical));
    }
    let objection = match lalr.conflicts().find(|(_, conflict)| conflict.shift.is_some()) {
        Some((state, conflict)) => {
            Some(format!("it keeps LALR's conflict in {}", lalr.conflict_text(state, conflict)))
        }
        None if lalr.conflicts().next().is_none() => None,
        None => verdict(&Machine::new(lalr.grammar, Method::Ielr, limits)?)
            .objection
            .map(|text| format!("IELR has {text}")),
    };
    Ok(Verdict { class: method_name(Method::Canonical), objection, states: None })
}

fn context_free_type(loaded: &LoadedGrammar) -> (u8, String) {
    let grammar = &loaded.grammar;
    let is_plain = |symbols: &[SymbolId]| symbols.iter().all(|&symbol| grammar.is_terminal(symbol));
    let is_right_linear =
        |rule: &Rule| rule.rhs.split_last().is_none_or(|(_, before)| is_plain(before));
    let is_left_linear =
        |rule: &Rule| rule.rhs.split_first().is_none_or(|(_, after)| is_plain(after));
    let failing = |test: &dyn Fn(&Rule) -> bool| {
        loaded.rules().find(|(_, rule)| !test(rule)).map(|(id, _)| id)
    };
    let text = |rule: RuleId| grammar.rule_text(rule);
    let neither = failing(&|rule| is_right_linear(rule) || is_left_linear(rule));
    match (failing(&is_right_linear), failing(&is_left_linear), neither) {
        (None, ..) => (3, "regular: every rule is right-linear".to_owned()),
        (_, None, _) => (3, "regular: every rule is left-linear".to_owned()),
        (.., Some(rule)) => {
            (2, format!("context-free: `{}` is neither left- nor right-linear", text(rule)))
        }
        (Some(left), Some(right), None) => (
            2,
            format!(
                "context-free: it mixes the left-linear `{}` with the right-linear `{}`",
                text(left),
                text(right)
            ),
        ),
    }
}

/// Tries the shortest sentences, and then those that the search from each conflict finds.
fn find_ambiguity(loaded: &LoadedGrammar, lalr: &Machine, limits: &Limits) -> Option<Ambiguity> {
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
        ids.insert(
            node,
            if grammar.is_terminal(parsed.symbol(node)) {
                tree.leaf(name, None)
            } else {
                tree.node(name, children)
            },
        );
    }
    tree
}
