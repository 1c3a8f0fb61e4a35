//! Holds the reader, the automata and the interpreter together against a scanner that uses none of
//! them: it tries every rule at every length.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::{build, scanner, seeded};

#[derive(Clone, Debug)]
enum Regex {
    /// Its spelling, and the bytes that it matches.
    Atom(&'static str, &'static [u8]),
    Both(Box<Regex>, Box<Regex>),
    Either(Box<Regex>, Box<Regex>),
    Repeat(Box<Regex>, usize, Option<usize>),
}

impl Regex {
    fn spelling(&self) -> String {
        match self {
            Regex::Atom(spelling, _) => (*spelling).to_owned(),
            Regex::Both(a, b) => a.spelling() + &b.spelling(),
            Regex::Either(a, b) => format!("({}|{})", a.spelling(), b.spelling()),
            Regex::Repeat(a, min, max) => {
                format!(
                    "({}){{{min},{}}}",
                    a.spelling(),
                    max.map_or(String::new(), |m| m.to_string())
                )
            }
        }
    }

    /// Every place where a match that begins at one of `starts` can end.
    fn ends(&self, text: &[u8], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Regex::Atom(_, bytes) => {
                let fits = |at: &&usize| text.get(**at).is_some_and(|byte| bytes.contains(byte));
                starts.iter().filter(fits).map(|at| at + 1).collect()
            }
            Regex::Both(a, b) => b.ends(text, &a.ends(text, starts)),
            Regex::Either(a, b) => &a.ends(text, starts) | &b.ends(text, starts),
            Regex::Repeat(a, min, max) => {
                let mut ends = (0..*min).fold(starts.clone(), |ends, _| a.ends(text, &ends));
                for _ in *min..max.unwrap_or(usize::MAX) {
                    let more = &ends | &a.ends(text, &ends);
                    if std::mem::replace(&mut ends, more) == ends {
                        break;
                    }
                }
                ends
            }
        }
    }
}

/// A rule's conditions as written, and whether it is active in INITIAL, S and X.
const SCOPES: [(&str, [bool; 3]); 4] = [
    ("", [true, true, false]),
    ("<S>", [false, true, false]),
    ("<INITIAL,X>", [true, false, true]),
    ("<*>", [true, true, true]),
];

#[derive(Clone, Debug)]
struct Rule {
    scope: usize,
    at_line_start: bool,
    head: Regex,
    tail: Option<Regex>,
    begins: usize,
}

impl Rule {
    fn line(&self) -> String {
        let (scope, caret) = (SCOPES[self.scope].0, if self.at_line_start { "^" } else { "" });
        let tail = self.tail.as_ref().map_or(String::new(), |tail| format!("/{}", tail.spelling()));
        let condition = ["INITIAL", "S", "X"][self.begins];
        format!("{scope}{caret}{}{tail} BEGIN({condition});\n", self.head.spelling())
    }

    /// The end of the longest match at `at`, and of its longest head.
    fn longest(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let with_tail = |head: usize| match &self.tail {
            Some(tail) => Some((*tail.ends(text, &[head].into()).last()?, head)),
            None => Some((head, head)),
        };
        self.head.ends(text, &[at].into()).into_iter().filter_map(with_tail).max()
    }
}

/// Each match's rule and end, up to and including the first that is empty.
fn scan(rules: &[Rule], text: &[u8]) -> Vec<(usize, usize)> {
    let (mut at, mut condition, mut matches) = (0, 0, Vec::new());
    while at < text.len() {
        let (mut winner, mut end, mut head_end) = (rules.len(), at, at + 1);
        for (number, rule) in rules.iter().enumerate() {
            let is_anchored = !rule.at_line_start || at == 0 || text[at - 1] == b'\n';
            if let Some(found) = rule.longest(text, at).filter(|found| found.0 > end)
                && SCOPES[rule.scope].1[condition]
                && is_anchored
            {
                (winner, (end, head_end)) = (number, found);
            }
        }
        matches.push((winner, head_end));
        if head_end == at {
            break;
        }
        (at, condition) = (head_end, rules.get(winner).map_or(condition, |rule| rule.begins));
    }
    matches
}

fn regex() -> impl Strategy<Value = Regex> {
    let atoms: [(&str, &[u8]); 8] = [
        ("a", b"a"),
        ("\"b\"", b"b"),
        ("\\n", b"\n"),
        (".", b"abA\0"),
        ("[^a]", b"bA\0\n"),
        ("(?i:a)", b"aA"),
        ("([\\0-b]{-}[a\\n])", b"bA\0"),
        ("({AB})", b"ab"),
    ];
    let atom =
        prop::sample::select(atoms.to_vec()).prop_map(|(text, bytes)| Regex::Atom(text, bytes));
    atom.prop_recursive(3, 8, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| Regex::Both(a, b)),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| Regex::Either(a, b)),
            (inner, 0..3_usize, prop::option::of(0..3_usize))
                .prop_map(|(a, min, more)| Regex::Repeat(a, min, more.map(|more| min + more))),
        ]
    })
}

fn rule() -> impl Strategy<Value = Rule> {
    let parts =
        (0..4_usize, prop::bool::weighted(0.2), regex(), prop::option::of(regex()), 0..3_usize);
    parts.prop_map(|(scope, at_line_start, head, tail, begins)| Rule {
        scope,
        at_line_start,
        head,
        tail,
        begins,
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_interpreter_finds_the_longest_match_and_the_longest_head(
        rules in prop::collection::vec(rule(), 1..5),
        texts in prop::collection::vec(prop::collection::vec(prop::sample::select(&b"aaabbA\0\n"[..]), 0..12), 4),
    ) {
        let lines: String = rules.iter().map(Rule::line).collect();
        let scanner = scanner(&format!("%s S\n%x X\nAB a|b\n%%\n{lines}"));
        for text in &texts {
            let wanted = scan(&rules, text);
            let found = scanner.matches(text).map(|found| (found.rule.index(), found.text.end));
            prop_assert_eq!(found.take(wanted.len()).collect::<Vec<_>>(), wanted);
        }
    }

    #[test]
    fn any_text_gives_a_scanner_or_a_located_error(
        pieces in prop::collection::vec(prop::sample::select(PIECES.split('~').collect::<Vec<_>>()), 0..16),
        start in prop::sample::select(&["", "%%\n", "A a|b\n%x S\n%%\n", "%option unicode\n%%\n"][..]),
    ) {
        let built = build(start.to_owned() + &pieces.concat());
        prop_assert_eq!(built.scanner.is_none(), built.diagnostics.has_errors());
        for label in built.diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
            prop_assert!(label.span.end() <= built.sources[label.span.file].text().len());
        }
    }
}

const PIECES: &str = "\n~\n~ ~%%~%{~%}~%top~%x~%token~%option~=~{~}~{A}~A~<S>~<~>~<<EOF>>~(~)~(?x:~\
    (?#~[~]~[:alpha:]~^~$~/~|~*~{2,}~{-}~\\~\\p~\\x~\"~'~/*~*/~//~-~é~“~\u{A0}~return~;";
