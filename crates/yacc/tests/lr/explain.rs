use proptest::prelude::*;
use rcc_base::Limits;
use rcc_yacc::explain::{Explanation, Kind, explain};
use rcc_yacc::grammar::Grammar;
use rcc_yacc::lr::Method;

use crate::support::*;

fn explanations(grammar: &Grammar, method: Method) -> Vec<Explanation> {
    explain(grammar, &automaton(grammar, method), &Limits::default())
}

/// Each headline, with its inputs.
fn summary(text: &str, method: Method) -> Vec<String> {
    let grammar = grammar(text);
    let spell = |symbol| grammar.name(symbol).to_owned();
    let line = |one: &Explanation| {
        let mut inputs: Vec<String> = one.examples.iter().map(|e| e.marked_input(&spell)).collect();
        inputs.dedup();
        format!("{} [{}]", one.headline(&grammar), inputs.join("] ["))
    };
    explanations(&grammar, method).iter().map(line).collect()
}

#[test]
fn each_kind_is_told_apart() {
    for (text, expected) in [
        (AMBIGUOUS, "4 shift/reduce conflicts on + and *: missing precedence [i + i • * i]"),
        (DANGLING, "1 shift/reduce conflict on e: dangling else [i i a • e a]"),
        ("S: i S O | a; O: e S | ", "1 shift/reduce conflict on e: dangling else [i i a • e a]"),
        (
            NOT_LALR,
            "2 reduce/reduce conflicts on a and c: caused by LALR merging [d • a] [b d • a]",
        ),
        (
            "S: A x y | B x z; A: a; B: a",
            "1 reduce/reduce conflict on x: needs more lookahead [a • x y] [a • x z]",
        ),
        (
            "S: A x | B x; A: a; B: a",
            "1 reduce/reduce conflict on x: the grammar is ambiguous [a • x]",
        ),
        ("S: A | B; A: a; B: a", "1 reduce/reduce conflict on $: the grammar is ambiguous [a •]"),
    ] {
        assert_eq!(summary(text, Method::Lalr), [expected]);
    }
}

#[test]
fn a_weak_method_is_named() {
    let kinds = |text, method| {
        explanations(&grammar(text), method).into_iter().map(|one| one.kind).collect::<Vec<_>>()
    };
    assert_eq!(kinds(NOT_SLR, Method::Slr), [Kind::WeakMethod(Method::Lalr)]);
    assert_eq!(kinds(EXPRESSION, Method::Lr0), [Kind::WeakMethod(Method::Slr)]);
}

#[test]
fn palindromes_end_the_search() {
    let found = explanations(&grammar("M: x M x | y M y | x"), Method::Lalr);
    assert!(!found.is_empty());
    assert!(found.iter().all(|one| one.kind == Kind::NeedsLookahead && one.examples.len() == 2));
}

#[test]
fn the_advised_lines_remove_the_conflicts() {
    let rules = "E: E * E | E + E | E - E | E ^ E | E foo E | ! E | i";
    let found = explanations(&grammar(rules), Method::Lalr);
    let [Explanation { kind: Kind::MissingPrecedence(fix), .. }] = &found[..] else { panic!() };
    let lines: Vec<String> = fix.levels.iter().map(|level| level.declaration()).collect();
    assert_eq!(lines, ["%left foo", "%left + -", "%left *", "%right !", "%right ^"]);
    assert_eq!(summary(&format!("{}; {rules}", lines.join("; ")), Method::Lalr), [""; 0]);
}

#[test]
fn a_sentence_of_exponential_length_is_not_written_out() {
    let doubling: String = (0..80).map(|n| format!("; N{n}: N{0} N{0}", n + 1)).collect();
    let found = summary(&format!("S: S S | N0{doubling}; N80: a"), Method::Lalr);
    assert_eq!(found.len(), 1);
    assert!(found[0].len() < 10_000);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn examples_are_sentences_and_ambiguities_are_real(text in random_rules()) {
        let grammar = grammar(&text);
        let found = explanations(&grammar, Method::Lalr);
        let conflicts = automaton(&grammar, Method::Lalr).conflict_count().total();
        prop_assert_eq!(found.iter().map(|one| one.count).sum::<usize>(), conflicts);
        for one in &found {
            prop_assert_eq!(one.examples.len(), 2);
            let [first, second] = [&one.examples[0], &one.examples[1]];
            for example in [first, second] {
                let trees = chart(&grammar, &example.input).trees().len();
                prop_assert!(trees > usize::from(one.proves_ambiguity()));
            }
            if !matches!(one.kind, Kind::WeakMethod(_)) {
                prop_assert_eq!(&first.input[..first.point], &second.input[..second.point]);
            }
        }
    }
}
