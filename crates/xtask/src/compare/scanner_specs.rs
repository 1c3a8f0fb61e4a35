//! Seeded random scanners that trace what they match, each with an input.

use std::fmt::Write;

use fastrand::Rng;

const PROLOGUE: &str = include_str!("scanner_prologue.c");
const DRIVER: &str = include_str!("scanner_driver.c");

/// What a scanner's traces are to be held against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Oracle {
    /// Actions may edit the input, but patterns keep clear of flex's known faults.
    Flex,
    /// Any pattern will do, but actions only begin conditions and return tokens.
    #[cfg(test)]
    Interpreter,
}

const ATOMS: &[&str] = &[
    "a",
    "b",
    "c",
    "A",
    "\\n",
    "\"ab\"",
    "\" \"",
    ".",
    "[ab]",
    "[^a]",
    "[^a\\n]",
    "\\0",
    "\\xe9",
    "[a-c]{-}[b]",
    "[[:upper:]]",
    "(?i:a)",
    "(?s:.|\\n)",
    "({PAIR})",
    "\\142",
    "[a-z0-9_]",
];

/// Rules of the kinds that real scanners have, which the back ends treat specially.
const IDIOMS: &[&str] = &[
    "[ \\t\\n]+",
    "\\\"([^\"\\\\\\n]|\\\\.)*\\\"",
    "\"/*\"([^*]|\"*\"+[^*/])*\"*\"+\"/\"",
    "\"//\".*",
    "[0-9]+(\".\"[0-9]+)?",
];
const NAMES: &[&str] = &["[a-z]+", "[A-Za-z_][A-Za-z_0-9]*", "[a-z][a-z0-9]*'?"];
const KEYWORDS: &[&str] =
    &["if", "in", "int", "abc", "cab", "else", "b2", "interface", "a_rather_long_keyword"];
const PUNCTUATION: &[&str] = &["\"", "\\", "/*", "*/", "//", "*", "1", "2.5", ".", "'", "\t", "é"];

/// One kind a spec: flex leaves most of their combinations undefined.
const EDITS: &[&str] = &[
    "if (roll(2)) yymore();",
    "if (yyleng > 1) yyless(1 + roll((int) yyleng - 1));",
    "if (!roll(3) && roll(50)) { int byte = \"ab\\n\"[roll(3)]; if (edits++ < 500) unput(byte); }",
    "if (roll(2) && edits++ < 20) printf(\"input %d\\n\", input(SCANNER));",
    REJECT,
];
const REJECT: &str = "if (roll(2)) REJECT;";

pub(super) struct RandomScanner {
    pub(super) spec: String,
    pub(super) input: Vec<u8>,
}

impl RandomScanner {
    pub(super) fn new(oracle: Oracle, rng: &mut Rng) -> Self {
        let edit = (oracle == Oracle::Flex && rng.bool()).then(|| pick(EDITS, rng));
        let mut rules = Rules { oracle, edit, text: String::new(), count: 0 };
        let is_realistic = rng.u8(..5) < 2;
        if is_realistic {
            rules.add_realistic(rng);
        }
        for _ in 0..rng.usize(if is_realistic { 0..3 } else { 2..9 }) {
            rules.add_random(rng);
        }
        if oracle == Oracle::Flex || rng.bool() {
            // flex does not count the lines that its default rule takes.
            rules.add(pick(&["<*>.|\\n", "<*>\\n"], rng), rng);
        }
        let spec = format!("{}%%\n{}%%\n{DRIVER}", rules.declarations(rng), rules.text);
        RandomScanner { spec, input: input(is_realistic, rng) }
    }
}

fn pick<'a>(choices: &[&'a str], rng: &mut Rng) -> &'a str {
    choices[rng.usize(..choices.len())]
}

struct Rules {
    oracle: Oracle,
    edit: Option<&'static str>,
    text: String,
    count: usize,
}

impl Rules {
    fn declarations(&self, rng: &mut Rng) -> String {
        let is_reentrant = rng.u8(..3) == 0;
        // flex counts lines again after each REJECT.
        let counts_lines = self.edit != Some(REJECT) && rng.u8(..3) > 0;
        let options = [
            (is_reentrant, "reentrant"),
            (counts_lines, "yylineno"),
            (rng.u8(..4) == 0, "caseless"),
            (rng.u8(..8) == 0, "array"),
            (rng.u8(..3) == 0, "never-interactive"),
            (rng.u8(..4) == 0 && self.oracle != Oracle::Flex, "unicode"),
            (!self.text.contains("unput("), "nounput"),
            (!self.text.contains("input("), "noinput"),
        ];
        let mut text = "%option noyywrap 8bit".to_owned();
        text.extend(
            options.iter().filter(|option| option.0).map(|option| format!(" {}", option.1)),
        );
        text += "\n%s S\n%x X\nPAIR a|bc\n%{\n";
        let switches = [
            ("REENTRANT", is_reentrant),
            ("LINES", counts_lines),
            ("USER_ACTION", rng.u8(..3) == 0),
            ("EDITS", self.text.contains("roll(")),
        ];
        for (name, on) in switches {
            let _ = writeln!(text, "#define {name} {}", u8::from(on));
        }
        if self.text.contains("edits++") {
            text += "static int edits;\n";
        }
        text + PROLOGUE + "%}\n"
    }

    fn add_realistic(&mut self, rng: &mut Rng) {
        for keyword in KEYWORDS {
            match rng.u8(..8) {
                0 => {}
                1 => self.add(&format!("<S>{keyword}"), rng),
                _ => self.add(keyword, rng),
            }
        }
        self.add(pick(NAMES, rng), rng);
        for idiom in IDIOMS {
            if rng.u8(..4) > 0 {
                self.add(idiom, rng);
            }
        }
    }

    fn add_random(&mut self, rng: &mut Rng) {
        let conditions = pick(&["", "", "", "<S>", "<X>", "<*>", "<INITIAL,X>"], rng);
        let caret = pick(&["", "", "", "^"], rng);
        let head = pattern(rng.u8(..4), rng);
        let context = match rng.u8(..12) {
            _ if self.edit == Some(REJECT) => String::new(),
            0 | 1 => pick(&["$", "/a", "/[bc]\\n"], rng).to_owned(),
            2 | 3 if self.oracle != Oracle::Flex => format!("/{}", pattern(2, rng)),
            _ => String::new(),
        };
        self.add(&format!("{conditions}{caret}{head}{context}"), rng);
    }

    fn add(&mut self, pattern: &str, rng: &mut Rng) {
        self.count += 1;
        let number = self.count;
        let begin = pick(&["", "", "", "", "BEGIN(INITIAL);", "BEGIN(S);", "BEGIN(X);"], rng);
        let action = match (rng.u8(..6), self.edit) {
            // Every byte would be skipped in an exclusive condition that no rule leaves.
            _ if pattern.starts_with("<*>") && rng.bool() => format!("BEGIN(0); return {number};"),
            (0, _) => begin.to_owned(),
            (1..=3, Some(edit)) => format!("NOTE({number}); {edit}"),
            _ => format!("{begin} return {number};"),
        };
        let _ = writeln!(self.text, "{pattern} {{ {action} }}");
    }
}

/// A pattern that never matches the empty string.
fn pattern(depth: u8, rng: &mut Rng) -> String {
    if depth == 0 {
        return pick(ATOMS, rng).to_owned();
    }
    let (left, right) = (pattern(depth - 1, rng), pattern(rng.u8(..depth), rng));
    match rng.u8(..8) {
        0 | 1 => left + &right,
        2 => format!("({left}|{right})"),
        3 => format!("({left})*{right}"),
        4 => format!("({left})+"),
        5 => format!("{left}({right})?"),
        6 => format!("({left}){{1,3}}"),
        _ => format!("({left}){{2}}"),
    }
}

/// Runs of one byte, some longer than a vector, and among them words for a realistic scanner.
fn input(with_words: bool, rng: &mut Rng) -> Vec<u8> {
    const BYTES: &[u8] = b"aaabbcA  \n\0\xE9";
    let mut text = Vec::new();
    for _ in 0..500 {
        match rng.u8(..if with_words { 5 } else { 1 }) {
            0 => {
                let length = if rng.u8(..8) == 0 { rng.usize(..50) } else { rng.usize(1..3) };
                text.extend(std::iter::repeat_n(BYTES[rng.usize(..BYTES.len())], length));
            }
            1 => text.extend(pick(PUNCTUATION, rng).bytes()),
            _ => {
                let word = pick(KEYWORDS, rng);
                let word = if rng.u8(..6) == 0 { &word.to_uppercase() } else { word };
                text.extend(word.bytes().take(rng.usize(1..60)));
                text.extend(pick(&[" ", " ", "\n", ""], rng).bytes());
            }
        }
    }
    text
}
