use std::collections::BTreeSet;

use proptest::prelude::*;
use rcc_base::Sources;

use super::subsets::difference;
use super::*;
use crate::grammar::testing::{all_strings, config, language};
use crate::show::{Document, Format};

const STAGES: [Stage; 3] = [Stage::Nfa, Stage::Dfa, Stage::Minimal];

fn any_pattern(leaves: &'static str) -> impl Strategy<Value = String> {
    leaves.prop_recursive(4, 14, 2, |inner| {
        let shapes = ["(X|Y)", "(X|Y)", "XY", "XY", "(X)*", "(X)+Y", "(X)?", "(X){1,2}", "(X){2,}"];
        (prop::sample::select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, x, y)| shape.replace('X', &x).replace('Y', &y))
    })
}

fn read<T>(
    name: &str,
    text: &str,
    reader: impl Fn(&SourceFile, &mut Diagnostics) -> Option<T>,
) -> Result<T, String> {
    let (mut sources, mut diagnostics) = (Sources::new(), Diagnostics::new());
    let file = sources.add(name, text);
    reader(&sources[file], &mut diagnostics)
        .ok_or_else(|| diagnostics.iter().map(|one| one.message.clone()).collect())
}

fn pattern(text: &str, plus: Plus) -> Result<Language, String> {
    read("", text, |file, diagnostics| {
        Language::from_pattern(file, plus, &Limits::default(), diagnostics)
    })
}

fn file(text: &str) -> Result<Language, String> {
    read("f", text, |file, diagnostics| {
        Language::from_file(file, Reading::default(), &Limits::default(), diagnostics)
    })
}

fn shown(show: impl FnOnce(&Limits, &mut Document) -> Result<(), Diagnostic>) -> String {
    let mut document = Document::new(Format::Text);
    show(&Limits::default(), &mut document).unwrap();
    document.finish().unwrap()
}

fn accepted(language: &Language, stage: Stage) -> BTreeSet<String> {
    let accepts = |string: &String| {
        let mut document = Document::new(Format::Dot);
        show_runs(language, stage, std::slice::from_ref(string), &Limits::default(), &mut document)
            .unwrap()
    };
    all_strings().filter(accepts).collect()
}

fn are_equal(one: &Language, other: &Language) -> bool {
    difference([(&one.nfa, false), (&other.nfa, false)], &Limits::default()).unwrap().is_none()
}

/// Every other form of `language`, each written out and read back in.
fn other_forms(language: &Language) -> Vec<(String, Language)> {
    let tables =
        STAGES.map(|stage| shown(|limits, page| show_automaton(language, stage, limits, page)));
    let grammars = [Side::Left, Side::Right]
        .map(|side| shown(|limits, page| show_grammar(language, side, limits, page)));
    let regexes = [Plus::Repeats, Plus::Unites].map(|plus| {
        let text = shown(|limits, page| show_regex(language, plus, limits, page));
        let read = pattern(text.lines().last().unwrap(), plus);
        (text, read)
    });
    let files = tables.into_iter().chain(grammars).map(|text| (text.clone(), file(&text)));
    files.chain(regexes).map(|(text, read)| (text.clone(), read.expect(&text))).collect()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn each_stage_agrees_with_rlex(text in any_pattern("a|b|\\[ab\\]")) {
        // The last letter keeps the empty string, which no scanner matches, out of the language.
        let text = format!("({text})b");
        let (limits, mut sources, mut diagnostics) =
            (Limits::default(), Sources::new(), Diagnostics::new());
        let id = sources.add("s.l", format!("%%\n{text} ;\n"));
        let spec =
            rcc_lex::read(&sources, &[id], rcc_lex::Options::default(), &limits, &mut diagnostics);
        let from_spec = Language::from_scanner(&spec, &sources, None, &limits).unwrap();
        let dfa = rcc_lex::build(spec, &limits, &mut diagnostics).unwrap().dfa;
        let matches = |string: &String| {
            dfa.run(dfa.starts()[0], string.as_bytes())
                .is_some_and(|state| dfa.accepts(state).iter().any(|rule| rule.index() == 0))
        };
        let language = pattern(&text, Plus::Repeats).unwrap();
        for stage in STAGES {
            prop_assert_eq!(accepted(&language, stage), all_strings().filter(matches).collect());
        }
        prop_assert!(are_equal(&language, &from_spec));
    }

    #[test]
    fn each_conversion_keeps_the_language_and_reads_back(
        text in any_pattern("a|b|ε|∅|\\[\\^a\\]|\\\\[|,\\[ '#-]|\\{id\\}|한"),
    ) {
        let language = pattern(&text, Plus::Repeats).unwrap();
        let fewest = |language: &Language| {
            language.automaton(Stage::Minimal, &Limits::default()).unwrap().states.len()
        };
        for (written, other) in other_forms(&language) {
            prop_assert!(are_equal(&language, &other), "{written}");
            prop_assert_eq!(fewest(&other), fewest(&language), "{}", written);
        }
    }

    #[test]
    fn linear_grammars_keep_their_language(
        rules in prop::collection::vec(("[SAB]", "([ab] ){0,2}", "[SAB]?"), 1..7),
        is_left: bool,
    ) {
        let line = |(lhs, word, next): &(String, String, String)| {
            if is_left {
                format!("{lhs} -> {next} {word}\n")
            } else {
                format!("{lhs} -> {word}{next}\n")
            }
        };
        let text = format!("S -> ∅\nA -> ∅\nB -> ∅\n{}", String::from_iter(rules.iter().map(line)));
        let wanted = language(&Cfg::from_loaded(&crate::grammar::testing::loaded("g.bnf", &text)));
        let language = file(&text).unwrap();
        prop_assert_eq!(accepted(&language, Stage::Nfa), wanted);
        for (written, other) in other_forms(&language) {
            prop_assert!(are_equal(&language, &other), "{written}");
        }
    }

    #[test]
    fn a_witness_is_a_shortest_difference(
        one in any_pattern("a|b|ε"),
        other in any_pattern("a|b|ε"),
    ) {
        let [one, other] = [one, other].map(|text| pattern(&text, Plus::Repeats).unwrap());
        let (first, second) = (accepted(&one, Stage::Nfa), accepted(&other, Stage::Nfa));
        let wanted = all_strings().find(|string| first.contains(string) != second.contains(string));
        let witness =
            difference([(&one.nfa, false), (&other.nfa, false)], &Limits::default()).unwrap();
        let found = witness.map(|found| {
            (String::from_iter(found.letters.iter().map(Letter::example)), found.is_in_first)
        });
        let is_short = |(text, _): &(String, bool)| text.len() <= crate::grammar::testing::LENGTH;
        prop_assert_eq!(
            found.filter(is_short),
            wanted.map(|text| (text.clone(), first.contains(&text)))
        );
    }

    #[test]
    fn any_text_is_read_or_refused(text in "[ab01pq*+?|(){}\\[\\]\\\\\"',.^ \t\nε→∅>-]{0,30}") {
        for refusal in
            [pattern(&text, Plus::Repeats).err(), file(&text).err()].into_iter().flatten()
        {
            prop_assert!(!refusal.is_empty());
        }
    }
}

#[test]
fn tables_come_in_many_shapes() {
    let wanted = pattern("(0|1)*1", Plus::Repeats).unwrap();
    for text in [
        "     0  1\n->p  p  p, q\n*q   -  ∅",
        "δ 0 1 ε\n→ p {p} {p,q} {}\nq* - - -",
        "| state | 0 | 1 |\n|---|---|---|\n| -> p | p | {p, q} |\n| * q | | |",
        ",0,1\n->p,p,\"p,q\"\n*q,,\n,,",
        "```\nsep=;\n\"state\";\"0\";\"1\"\n\"->p\";\"p\";\"p,q\"\n\"*q\";\"\";\"\"\n```",
        "\t0\t1\n->p\tp\tp q\n*q",
        "  0 1\n-> {p} {p} {p,q}\n* {p,q} {p} {p,q}",
    ] {
        assert!(are_equal(&file(text).expect(text), &wanted), "{text}");
    }
}

#[test]
fn faults_are_named() {
    let refusals = [
        (file("  a b\n-> p p\n* q q q"), "the row of `p` has 1 cell"),
        (file("a\n->* p r"), "the state `r` has no row"),
        (file("a\n->* p p\n\x1B[1mq q"), "this line holds a control character"),
        (file("S -> a R | c\nR -> S b"), "this grammar is not regular"),
        (pattern("(a|b", Plus::Repeats), "this `(` is never closed"),
        (pattern("a{99999}", Plus::Repeats), "this count is too large"),
        (pattern(&"(".repeat(100_000), Plus::Repeats), "this pattern nests too deeply"),
        (
            pattern(&format!("a{}", "*".repeat(100_000)), Plus::Repeats),
            "this pattern nests too deeply",
        ),
    ];
    for (result, wanted) in refusals {
        assert_eq!(result.err().as_deref(), Some(wanted));
    }
}
