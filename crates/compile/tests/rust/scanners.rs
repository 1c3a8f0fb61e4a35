//! One random spec, as Rust in both forms and as C, must find the tokens that the interpreter does.

use fastrand::Rng;
use rcc_base::rust::Tokens;
use rcc_base::{Diagnostics, Form, Language, Limits, Sources, c_string};
use rcc_lex::spec::Returned;
use rcc_lex::{Options, Scanner, Target};

use crate::workshop::{Expected, FORMS, Workshop, check_lines, pick, seeded, spec_count};

const ATOMS: [&str; 14] = [
    "a",
    "b",
    "c",
    "\"ab\"",
    "0",
    "\" \"",
    "\\n",
    "[ab]",
    "[a-z]",
    "[0-9]",
    "[^a]",
    "[^\\n\"]",
    ".",
    "[\\0\\xc3]",
];
const PIECES: [&str; 14] =
    ["a", "b", "c", "ab", "abc", "0", " ", "\n", "\"", "\0", "é", "B", "   ", "abcabcabcabcabcabc"];

/// Prints each input's tokens. A stream must agree however its input is cut, and so must a string,
/// unless it has characters that a token could split.
const RUST_DRIVER: &str = r#"
fn show(item: Result<(Token, std::ops::Range<usize>), ScanError>) -> String {
    let (number, span) = item.map_or_else(|e| (-1, e.span), |(t, span)| (t.kind().number(), span));
    format!("{number}:{}-{} ", span.start, span.end)
}

pub fn run() {
    for input in INPUTS {
        let line: String = Scanner::from_bytes(input).map(show).collect();
        for most in [1, 40] {
            let mut rest = *input;
            let read = |buffer: &mut [u8]| std::io::Read::read(&mut rest, &mut buffer[..most]);
            assert_eq!(Stream::new(read).map(show).collect::<String>(), line);
        }
        let text = std::str::from_utf8(input).unwrap();
        assert!(!text.is_ascii() || Scanner::new(text).map(show).collect::<String>() == line);
        for item in Scanner::new(text) {
            assert!(text.get(item.map_or_else(|error| error.span, |token| token.1)).is_some());
        }
        println!("{line}");
    }
}
"#;

const C_DRIVER: &str = r#"
static void show(const char *input, int length) {
    YY_BUFFER_STATE buffer = yy_scan_bytes(input, length);
    int token;
    BEGIN(INITIAL);
    while ((token = yylex())) {
        int start = (int) (yytext - buffer->yy_ch_buf);
        printf("%d:%d-%d ", token, start, start + (int) yyleng);
    }
    puts("");
}
"#;

/// A pattern that never matches the empty string.
fn pattern(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| pattern(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..7) } {
        0 => pick(rng, &ATOMS).to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("({}|{})", part(rng), part(rng)),
        4 => format!("({})+", part(rng)),
        _ => format!("{}({}){}", part(rng), part(rng), pick(rng, &["*", "?", "{2}"])),
    }
}

fn random_spec(rng: &mut Rng) -> String {
    let mut patterns = Vec::new();
    let has_keywords = rng.bool();
    if has_keywords {
        let longest = pick(rng, &[2, 4, 9]);
        let mut keyword =
            || String::from_iter((0..rng.u8(1..=longest)).map(|_| pick(rng, &PIECES[..5])));
        patterns.extend((0..12).map(|_| keyword()));
        patterns.extend(["[a-zA-Z][a-zA-Z0-9]*", "[ \\n]+", "\\\"[^\"]*\\\""].map(String::from));
    }
    for _ in 0..rng.u8(2..7) {
        let prefix = pick(rng, &["", "", "", "^", "<X>", "<*>"]);
        let suffix = match rng.u8(..6) {
            0 => "$".to_owned(),
            1 => format!("/{}", pattern(rng, 2)),
            _ => String::new(),
        };
        let opener = if has_keywords { "0" } else { "" };
        patterns.push(format!("{prefix}{opener}{}{suffix}", pattern(rng, 3)));
    }
    let mut spec = format!("%option noyywrap {}\n%x X\n%%\n", pick(rng, &["caseless", "caseful"]));
    for (index, pattern) in patterns.iter().enumerate() {
        let begin = pick(rng, &["", "", "", "", "", "", "BEGIN(X);", "BEGIN INITIAL;"]);
        let result = if rng.u8(..5) == 0 { String::new() } else { format!("return t{index};") };
        spec += &format!("{pattern} {{ {begin} {result} }}\n");
    }
    spec + "<X>[ b] BEGIN(0);\n"
}

struct Built {
    sources: Sources,
    scanner: Scanner,
    tokens: Tokens,
}

fn build(text: &str, language: Language, index: usize) -> Built {
    let (mut sources, mut diagnostics) = (Sources::new(), Diagnostics::new());
    let (file, limits) = (sources.add("random.l", text), Limits::default());
    let prefix = (language == Language::C).then(|| format!("s{index}"));
    let options = Options { language, prefix, ..Options::default() };
    let spec = rcc_lex::read(&sources, &[file], options, &limits, &mut diagnostics);
    let table = spec.token_table(&mut diagnostics).settled();
    assert!(!diagnostics.has_errors(), "{text}{diagnostics:?}");
    let scanner = rcc_lex::build(spec, &limits, &mut diagnostics).unwrap();
    Built { sources, scanner, tokens: Tokens { table, has_characters: false } }
}

impl Built {
    fn interpret(&self, input: &str) -> String {
        let spec = &self.scanner.spec;
        let shown = self.scanner.matches(input.as_bytes()).filter_map(|found| {
            let effect = spec.actions[spec.rules[found.rule].action].behaviour.effect.as_ref();
            let number = match effect.and_then(|effect| effect.returns.as_ref()) {
                _ if found.rule == spec.default_rule() => -1,
                Some(Returned::Name(name)) => self.tokens.table.get(name).unwrap().number,
                _ => return None,
            };
            Some(format!("{number}:{}-{} ", found.text.start, found.text.end))
        });
        shown.collect()
    }

    fn rust(&self, form: Form, inputs: &[String]) -> Vec<u8> {
        let target = Target { source_name: "random.rs", header_name: None, form };
        let (Self { sources, scanner, tokens }, diagnostics) = (self, &mut Diagnostics::new());
        let code = rcc_lex::generate_rust(scanner, tokens, sources, &target, diagnostics).unwrap();
        let inputs: String =
            inputs.iter().map(|input| format!("{input:?}.as_bytes(),\n")).collect();
        [code.text, format!("const INPUTS: &[&[u8]] = &[{inputs}];{RUST_DRIVER}").into()].concat()
    }

    fn c(&self, inputs: &[String]) -> Vec<u8> {
        let target = Target { source_name: "random.c", header_name: None, form: Form::Auto };
        let code = rcc_lex::generate(&self.scanner, &self.tokens.table, &self.sources, &target);
        let call = |input: &String| format!("show({}, {});\n", c_string(input), input.len());
        let run = format!(
            "{C_DRIVER}void RUN(void) {{ {} }}",
            String::from_iter(inputs.iter().map(call))
        );
        [b"#define ECHO return -1\n".to_vec(), code.source.text, run.into()].concat()
    }
}

#[test]
fn rust_c_and_the_interpreter_agree() {
    let mut rng = seeded();
    let (mut modules, mut files) = (Vec::new(), Vec::new());
    let (mut of_rust, mut of_c) = (Vec::new(), Vec::new());
    for index in 0..spec_count() {
        let spec = random_spec(&mut rng);
        let words: Vec<&str> = spec.lines().filter_map(|rule| rule.split(' ').next()).collect();
        let words = words.into_iter().filter(|word| word.bytes().all(|b| b.is_ascii_lowercase()));
        let pieces: Vec<String> =
            words.map(|word| format!(" {word} ")).chain(PIECES.map(String::from)).collect();
        let mut input = || (0..rng.u8(..40)).map(|_| &*pieces[rng.usize(..pieces.len())]).collect();
        let inputs: Vec<String> = (0..40).map(|_| input()).collect();
        let rust = build(&spec, Language::Rust, index);
        let expected =
            |input| Expected { line: rust.interpret(input), about: format!("{spec}{input:?}") };
        for form in FORMS {
            modules.push(rust.rust(form, &inputs));
            of_rust.extend(inputs.iter().map(|input| expected(input)));
        }
        files.push(build(&spec, Language::C, index).c(&inputs));
        of_c.extend(inputs.iter().map(|input| expected(input)));
    }
    let workshop = Workshop::new();
    check_lines(&workshop.run_modules(&modules), &of_rust);
    check_lines(&workshop.run_c(&files), &of_c);
}
