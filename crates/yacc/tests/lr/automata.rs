use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use rcc_base::Limits;
use rcc_yacc::grammar::{Grammar, SymbolId};
use rcc_yacc::interpret::{Interpreter, Strategy as Recovery};
use rcc_yacc::lr::{self, Automaton, DefaultReductions, Method, Sets, StateId};
use rcc_yacc::parser::{Action, Parser};

use crate::support::*;

const METHODS: [Method; 5] =
    [Method::Lr0, Method::Slr, Method::Lalr, Method::Ielr, Method::Canonical];

#[test]
fn textbook_grammars_have_their_classes_and_state_counts() {
    for (text, weakest, lalr, canonical) in [
        (EXPRESSION, Some(Method::Slr), 12, 22),
        ("A: B B; B: a B | b", Some(Method::Lr0), 7, 10),
        ("L: L , E | E; E: a", Some(Method::Lr0), 6, 6),
        (NOT_SLR, Some(Method::Lalr), 10, 14),
        (NOT_LALR, Some(Method::Ielr), 12, 13),
        (AMBIGUOUS, None, 10, 18),
        (DANGLING, None, 7, 12),
    ] {
        let grammar = grammar(text);
        let suffices = |&method: &Method| automaton(&grammar, method).conflict_count().total() == 0;
        assert_eq!(METHODS.into_iter().find(suffices), weakest, "{text}");
        // Textbooks have no state after the end marker.
        let count = |method| automaton(&grammar, method).states.len() - 1;
        assert_eq!((count(Method::Lalr), count(Method::Canonical)), (lalr, canonical), "{text}");
    }
}

#[test]
fn conflicts_are_counted_by_token() {
    let count = |text: &str| {
        let count = automaton(&grammar(text), Method::Lalr).conflict_count();
        (count.shift_reduce, count.reduce_reduce)
    };
    assert_eq!(count(AMBIGUOUS), (4, 0));
    assert_eq!(count(&format!("%left +; %left *; {AMBIGUOUS}")), (0, 0));
    assert_eq!(count(&format!("%precedence +; %precedence *; {AMBIGUOUS}")), (2, 0));
    assert_eq!(count(NOT_LALR), (0, 2));
    assert_eq!(count("S: A x | B x | C x | x; A: ; B: ; C: "), (1, 2));
}

#[test]
fn first_and_follow() {
    let grammar = grammar("E: T X; X: + T X | ; T: F Y; Y: * F Y | ; F: ( E ) | id");
    let expected = "E: first {( id}, follow {$ )}\n\
                    X: nullable, first {+}, follow {$ )}\n\
                    T: first {( id}, follow {$ + )}\n\
                    Y: nullable, first {*}, follow {$ + )}\n\
                    F: first {( id}, follow {$ + * )}\n";
    assert_eq!(Sets::new(&grammar).dump(&grammar), expected);
}

#[test]
fn the_dump_shows_what_precedence_did() {
    let grammar = grammar("%nonassoc <; E: E < E | E + E | n");
    assert_eq!(grammar.dump(), "0 $accept → E $\n1 E → E < E\n2 E → E + E\n3 E → n\n");
    let dump = automaton(&grammar, Method::Lalr).dump(&grammar);
    let state = "state 6\n  E → E • < E\n  E → E < E •\n  E → E • + E\n  on + go to 5\n  \
                 on {$ +} reduce 1\n  < against rule 1 settled as error\n  \
                 conflict on +: shift, reduce 1\n";
    assert!(dump.contains(state), "{dump}");
}

#[test]
fn textbook_order_gives_the_table_of_the_books() {
    let grammar = grammar(EXPRESSION);
    let default_reductions = Some(DefaultReductions::Accepting);
    let options = lr::Options { default_reductions, ..lr::Options::for_method(Method::Slr) };
    let automaton = lr::build(&grammar, options, &Limits::default()).unwrap();
    let parser = Parser::new(&grammar, &automaton.in_textbook_order(&grammar));
    let cell = |state, symbol| match (parser.goto(state, symbol), parser.action(state, symbol)) {
        (Some(target), _) => target.to_string(),
        (_, Action::Shift(target)) if parser.is_final(target) => "acc".to_owned(),
        (_, Action::Shift(target)) => format!("s{target}"),
        (_, Action::Reduce(rule)) => format!("r{rule}"),
        (_, Action::Error) => ".".to_owned(),
    };
    let columns = symbols(&grammar, "n + * ( ) $ E T F");
    let row = |state| columns.iter().map(|&s| cell(state, s)).collect::<Vec<_>>().join(" ");
    let rows: Vec<String> = parser.state_ids().take(12).map(row).collect();
    let expected = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    assert_eq!(rows, expected);
}

#[test]
fn default_reductions_follow_the_policy() {
    let defaults = |text, policy| {
        let grammar = grammar(text);
        let options = lr::Options { default_reductions: Some(policy), ..Default::default() };
        let automaton = lr::build(&grammar, options, &Limits::default()).unwrap();
        let states = Parser::new(&grammar, &automaton).states.into_iter();
        let rules = states.filter_map(|state| Some(state.default_reduction?.index()));
        rules.collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>()
    };
    assert_eq!(defaults(EXPRESSION, DefaultReductions::Most), [0, 1, 2, 3, 4, 5, 6]);
    assert_eq!(defaults(EXPRESSION, DefaultReductions::Consistent), [0, 3, 4, 5, 6]);
    assert_eq!(defaults(EXPRESSION, DefaultReductions::Accepting), [0]);
    assert_eq!(defaults("S: a | a error", DefaultReductions::Most), [0, 2]);
    assert_eq!(
        defaults("S: A x | B y | B z; A: a; B: a", DefaultReductions::Most),
        [0, 1, 2, 3, 5]
    );
}

#[test]
fn a_state_behind_a_lost_shift_is_dropped_unless_asked_for() {
    let grammar = grammar("%left a; S: A a | a a b; A: a");
    let count = |keep_unreachable_states| {
        let options = lr::Options { keep_unreachable_states, ..Default::default() };
        lr::build(&grammar, options, &Limits::default()).unwrap().states.len()
    };
    assert_eq!((count(false), count(true)), (6, 8));
    assert_eq!(parser(&grammar, Method::Lalr).reduced.as_slice(), [true, true, false, true]);
}

#[test]
fn every_method_obeys_the_state_limit() {
    let grammar = grammar(NOT_LALR);
    let mut limits = Limits::default();
    for (method, needed) in [(Method::Lalr, 13), (Method::Ielr, 14), (Method::Canonical, 14)] {
        for (most, fits) in [(needed, true), (needed - 1, false)] {
            limits.states.most = most;
            assert_eq!(lr::build(&grammar, lr::Options::for_method(method), &limits).is_ok(), fits);
        }
    }
}

/// Each item's lookaheads, united over the states that share a kernel.
fn lookaheads_by_core(
    grammar: &Grammar,
    automaton: &Automaton,
) -> impl Eq + std::fmt::Debug + use<> {
    let mut united: BTreeMap<_, BTreeSet<SymbolId>> = BTreeMap::new();
    let items = automaton.item_lookaheads(grammar);
    for (id, state) in automaton.states.entries() {
        for reduction in &state.reductions {
            let end = (grammar.end_of(reduction.rule), reduction.lookahead.clone());
            assert!(items[id].contains(&end));
        }
        for (item, lookahead) in &items[id] {
            united.entry((state.kernel.clone(), *item)).or_default().extend(lookahead.iter());
        }
    }
    united
}

/// Walks both parsers in step. Wherever the canonical one has an action, the other has the same.
fn acts_as_canonical(grammar: &Grammar, canonical: &Parser, other: &Parser) -> bool {
    let mut pending = vec![(StateId::START, StateId::START)];
    let mut seen = BTreeSet::new();
    while let Some((left, right)) = pending.pop() {
        if !seen.insert((left, right)) {
            continue;
        }
        for symbol in grammar.nonterminals() {
            pending.extend(canonical.goto(left, symbol).zip(other.goto(right, symbol)));
        }
        for &(token, action) in canonical.actions(left) {
            match (action, other.action(right, token)) {
                (Action::Shift(left), Action::Shift(right)) => pending.push((left, right)),
                (left, right) if left == right => {}
                _ => return false,
            }
        }
    }
    true
}

#[test]
fn ielr_mends_what_merging_does_to_precedence() {
    let grammar = grammar("%left a; S: a A a | b A b; A: a a | a");
    let canonical = parser(&grammar, Method::Canonical);
    assert!(!acts_as_canonical(&grammar, &canonical, &parser(&grammar, Method::Lalr)));
    assert!(acts_as_canonical(&grammar, &canonical, &parser(&grammar, Method::Ielr)));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn tables_agree_with_the_general_parser(text in random_rules()) {
        let grammar = grammar(&text);
        let inputs = all_inputs(&grammar, 3);
        let charts: Vec<_> = inputs.iter().map(|input| chart(&grammar, input)).collect();
        for method in METHODS {
            let automaton = automaton(&grammar, method);
            let is_exact = automaton.conflict_count().total() == 0;
            let parser = Parser::new(&grammar, &automaton);
            let interpreter = Interpreter::new(&grammar, &parser, Recovery::None);
            for (input, chart) in inputs.iter().zip(&charts).take(if is_exact { 40 } else { 8 }) {
                let run = interpreter.run(input);
                if let Some(tree) = &run.tree {
                    prop_assert!(chart.accepts() && tree.obeys(&grammar));
                    prop_assert!(tree.frontier().eq(input.iter().copied()));
                    prop_assert!(!is_exact || chart.trees().len() == 1);
                } else if is_exact {
                    prop_assert!(!chart.accepts());
                    prop_assert_eq!(run.errors[0].position, chart.viable_length());
                    prop_assert!(chart.expected().iter().eq(run.errors[0].expected.clone()));
                }
            }
        }
    }

    #[test]
    fn lalr_is_canonical_lr_merged(text in random_rules()) {
        let grammar = grammar(&text);
        let merged = |method| lookaheads_by_core(&grammar, &automaton(&grammar, method));
        prop_assert_eq!(merged(Method::Lalr), merged(Method::Canonical));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn ielr_acts_as_canonical_lr(text in random_rules_with_precedence()) {
        let grammar = grammar(&text);
        let canonical = parser(&grammar, Method::Canonical);
        prop_assert!(acts_as_canonical(&grammar, &canonical, &parser(&grammar, Method::Ielr)));
    }
}
