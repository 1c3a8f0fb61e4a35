//! What each piece of a spec means.

use rcc_base::Language;
use rcc_lex::spec::Code;

use crate::scanner;

/// `wanted` shows a match as `<rule:text>`, and the default rule's text bare.
#[track_caller]
fn check(spec: &str, input: impl AsRef<[u8]>, wanted: &str) {
    let (scanner, input) = (scanner(spec), input.as_ref());
    let show = |found: rcc_lex::Match| {
        let text = String::from_utf8_lossy(&input[found.text]);
        match found.rule == scanner.default_rule() {
            true => text.into_owned(),
            false => format!("<{}:{text}>", found.rule.index() + 1),
        }
    };
    assert_eq!(scanner.matches(input).map(show).collect::<String>(), wanted, "{spec}");
}

fn texts(pieces: &[Code]) -> Vec<String> {
    pieces.iter().map(|piece| String::from_utf8_lossy(&piece.text).into_owned()).collect()
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    check("%%\ninteger\n[a-z]+\n", "integer integers", "<1:integer> <2:integers>");
}

#[test]
fn classes() {
    check("%%\n[]a]\n[^]a-z]\n", "]a1b", "<1:]><1:a><2:1>b");
    check("%%\n[a-]\n[+--]\n[c-d-f]\n", "-,ef", "<1:-><2:,>e<3:f>");
    check("%%\n[[:DIGIT:][:^print:]]+\n[:a:]\n", "1\t:b", "<1:1\t><2::>b");
    check("%%\n[a-c]{-}[b]{+}[x]\n", "abx", "<1:a>b<1:x>");
    check("L [a-c]\n%%\n{L}{-}[b]+\n", "acb", "<1:ac>b");
}

#[test]
fn escapes() {
    check("%%\n\\101\\x42\\8\\xg\\0\"\\\"\\t\"\n", "AB8xg\0\"\t", "<1:AB8xg\0\"\t>");
    check("%%\n\\u0041\\p\n", "u0041p", "<1:u0041p>");
}

#[test]
fn anchors_are_plain_characters_elsewhere() {
    check("%%\n^^a\na$b\n(b$)\nc|d$\n", "^aa$bb$c\nc^a", "<1:^a><2:a$b><3:b$><4:c>\nc^a");
    check("%%\na<b>\n]\n%a\n", "a<b>]%a", "<1:a<b>><2:]><3:%a>");
}

#[test]
fn ignoring_case() {
    check(
        "%option caseless\n%%\n\\x41\"b\"[c-d][[:upper:]]\n(?-i:x)\n",
        "aBDexX",
        "<1:aBDe><2:x>X",
    );
    check("%option caseless\n%%\n[^a]\n", "Ab", "A<1:b>");
    check("%option caseless\n%%\n[@-C]\n", "aA", "a<1:A>");
    check("D ab\n%%\n(?i:{D})\n", "aB", "<1:aB>");
}

#[test]
fn groups_with_flags_and_comments() {
    check(
        "%%\na(?# x\n y )b\n(?x: c /* x */ d\n e{2} | \" \" )\n",
        "abcdee ",
        "<1:ab><2:cdee><2: >",
    );
    check("%%\na(?s:.).\n", "a\n\na\nb", "a\n\n<1:a\nb>");
}

#[test]
fn definitions() {
    check("D {E}b \nE[a]\n%%\n{D}+\n\"{D}\"\n", "abab{D}", "<1:abab><2:{D}>");
    check("D ^a\nE b$\n%%\n{D}\n{E}\n", "aab\nb", "<1:a>a<2:b>\nb");
    check("D [ a] /* comment */\nE b\\ \n%%\n{D}{E}\n", " b ", "<1: b >");
    check("D b|c\n%%\na/x{D}\n", "ac", "<1:a>c");
}

#[test]
fn older_dialects() {
    check("%option lex-compat\nD ab\n%%\n{D}+\n", "ababb", "<1:ab><1:abb>");
    check("%option posix\nD ab\n%%\n{D}+\ncd{2}e\n", "ababcdcde", "<1:abab><2:cdcde>");
    check("%p 2000\n%e 10\n%Start A, B\n%%\n<A,B>a\nb BEGIN A;\n", "aba", "a<2:b><1:a>");
}

#[test]
fn trailing_context_leaves_the_longest_valid_head() {
    check("%%\n[0-9]+/[0-9]+%\n[0-9]%\n", "1234%", "<1:123><2:4%>");
    check("%%\nab/c+\na+/bd\n", "abccaabd", "<1:ab>cc<2:aa>bd");
}

#[test]
fn an_empty_match_that_would_recur_ends_the_scan() {
    check("%x X\n%%\n\"\"/a BEGIN X;\n<X>a\n<X>c*/b\n", "ab", "<1:><2:a><3:>");
}

#[test]
fn odd_lines_that_flex_lets_by() {
    check("%%\n%}\n(?# one\n two )\na\n<*> /* c */\n{\nb\n}\n", "ab", "<1:a><2:b>");
}

#[test]
fn page_breaks_are_passed_over() {
    check("\x0C\n\x0CD a\n\x0C%%\n\x0C\n\x0C{D}\n\x0C ;\n\x0C%%\nb\n", "a\x0Cb", "<1:a><2:\x0C>b");
}

#[test]
fn scopes() {
    let spec =
        "%x A B\n%%\nx BEGIN A;\n<A>{ /* c */\n  a BEGIN B;\n  <B>{\n b BEGIN 0;\n }\n} // c\n";
    check(spec, "axabb", "a<1:x><2:a><3:b>b");
    check("%x A\n%%\n<A,\n INITIAL>\n{\n a\n}\n<*>\nb\n", "ab", "<1:a><2:b>");
}

#[test]
fn unicode() {
    let unicode = |rules: &str| format!("%option unicode\n%%\n{rules}");
    check(&unicode("[äö]+\n\\p{Hangul}\n.\n"), "äö한é", "<1:äö><2:한><3:é>");
    check(&unicode("(?i:é\\u03c3)\n\\u{1F600}\\xe9\n"), "ÉΣ😀é", "<1:ÉΣ><2:😀é>");
    check(&unicode("[\\pL]{-}[\\p{Lu}]\n[^\\P{Nd}]\n"), "éÉ٣", "<1:é>É<2:٣>");
    check(&unicode(".\n(?-u:\\xfe)\n"), b"\xC3a\xFE", "\u{FFFD}<1:a><2:\u{FFFD}>");
    check(&unicode("(?i:[α-ω\\p{Cyrillic}]+)\n(?i:\\p{Lu})\n"), "ΩςЖé1", "<1:ΩςЖ><2:é>1");
    check("%%\n(?u:[äö])\n", "ä", "<1:ä>");
}

#[test]
fn code_is_kept_in_its_place() {
    let spec = scanner(
        "%top{\n#include <a.h>\n}\n/* c */\n  int a;\n\n  int b;\n%{ words\nint c; /* %} */\n%}\n%%\n\
         \x20 int d;\n%{\nint e;\n%}\na { // }\n  f('}');\n} g();\n  /* after */\nb |\nc %{ h(); %}\n\
         d\n%%\nint i;",
    )
    .spec;
    assert_eq!(texts(&spec.code.top), ["#include <a.h>\n"]);
    assert_eq!(
        texts(&spec.code.definitions),
        ["/* c */\n  int a;\n\n  int b;\n", "int c; /* %} */\n"]
    );
    assert_eq!(texts(&spec.code.entry), ["  int d;\n", "\nint e;\n"]);
    assert_eq!(texts(&spec.code.epilogue), ["int i;\n"]);
    let actions: Vec<Code> =
        spec.rules.iter().map(|r| spec.actions[r.action].code.clone()).collect();
    assert_eq!(texts(&actions), ["{ // }\n  f('}');\n} g();", " h(); ", " h(); ", "", ""]);
    assert_eq!(texts(&spec.actions.as_slice()[0].followed_by), ["/* after */"]);
}

#[test]
fn rust_actions_have_rust_literals() {
    let spec = scanner("%language \"rust\"\n%%\na { f::<'a>(r#\"}\"\"#) }\nb ;\n").spec;
    assert_eq!((spec.options.language, spec.rules.len()), (Language::Rust, 3));
}

#[test]
fn an_unqualified_eof_rule_serves_the_conditions_left() {
    let spec = scanner("%x A B\n%%\n<A><<EOF>> a();\nx |\n<<EOF>> b();\n").spec;
    let actions: Vec<_> =
        spec.conditions.iter().map(|c| c.eof.map(|action| action.index())).collect();
    assert_eq!(actions, [Some(1), Some(0), Some(1)]);
    assert_eq!(spec.rules.as_slice()[0].action.index(), 1);
}

#[test]
fn options_imply_others() {
    let options = |line: &str| scanner(&format!("%option {line}\n%%\n")).spec.options;
    let lex = options("lex-compat");
    assert!(lex.array && lex.yylineno);
    assert!(!options("main").yywrap && options("bison-locations").bison_bridge);
    assert!(!options("full").is_interactive() && options("8bit").is_interactive());
    let mixed = options("NOUNPUT nonoinput prefix = \"a_\" extra-type=\"struct s *\"");
    assert!(!mixed.provides("unput") && mixed.provides("input"));
    assert_eq!((mixed.prefix(), mixed.extra_type.as_deref()), ("a_", Some("struct s *")));
}

#[test]
fn reject_is_found_in_code_but_not_in_comments() {
    let rejects = |spec| scanner(spec).uses_reject();
    assert!(rejects("%%\na REJECT;\n") && rejects("%{\n#define R REJECT\n%}\n%%\na R;\n"));
    assert!(!rejects("%%\na /* REJECT */\n") && !rejects("%option noreject\n%%\na REJECT;\n"));
}
