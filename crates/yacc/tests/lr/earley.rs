use proptest::prelude::*;
use rcc_yacc::earley::{Chart, TooMuchWork};

use crate::support::*;

fn trees(text: &str, input: &str) -> Vec<String> {
    let grammar = grammar(text);
    let trees = chart(&grammar, &symbols(&grammar, input)).trees();
    let mut dumps: Vec<String> = trees.iter().map(|tree| tree.dump(&grammar)).collect();
    dumps.sort();
    dumps
}

#[test]
fn an_ambiguous_input_has_two_trees() {
    let sums = ["E[E[E[i] + E[i]] * E[i]]", "E[E[i] + E[E[i] * E[i]]]"];
    assert_eq!(trees(AMBIGUOUS, "i + i * i"), sums);
    assert_eq!(trees(DANGLING, "i i a e a"), ["S[i S[i S[a] e S[a]]]", "S[i S[i S[a]] e S[a]]"]);
    assert_eq!(trees(AMBIGUOUS, "i + i"), ["E[E[i] + E[i]]"]);
    assert!(trees(AMBIGUOUS, "i +").is_empty());
}

#[test]
fn cycles_empty_rules_and_sentential_forms() {
    assert_eq!(trees("S: A; A: A | a", "a"), ["S[A[A[a]]]", "S[A[a]]"]);
    assert_eq!(trees("S: A A x; A: B; B: ", "x"), ["S[A[B[]] A[B[]] x]"]);
    assert_eq!(trees(EXPRESSION, "T * n + T"), ["E[E[T[T * F[n]]] + T]"]);
}

#[test]
fn work_is_bounded() {
    let grammar = grammar("S: S S | a");
    let input = symbols(&grammar, &"a ".repeat(100));
    let start = grammar.start_symbols().next().unwrap();
    assert_eq!(Chart::new(&grammar, start, &input, 10_000).err(), Some(TooMuchWork));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn trees_are_distinct_derivations_of_the_input(text in random_rules()) {
        let grammar = grammar(&text);
        for input in all_inputs(&grammar, 3) {
            let trees = chart(&grammar, &input).trees();
            for tree in &trees {
                prop_assert!(tree.obeys(&grammar) && tree.frontier().eq(input.iter().copied()));
            }
            if let [first, second] = &trees[..] {
                prop_assert!(first.left_parse().ne(second.left_parse()));
            }
        }
    }
}
