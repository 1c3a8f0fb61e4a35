//! Compiled GLR parsers against the Earley parser, on grammars that are mostly ambiguous.

use std::fs::{self, File};
use std::process::Command;

use proptest::prelude::*;
use rcc_base::{Diagnostics, Form, Sources};
use rcc_yacc::grammar::{Grammar, SymbolId};
use rcc_yacc::{Model, Settings};

use crate::support::{all_inputs, chart, grammar, random_rules, seeded};

/// A symbol's value is how many trees it has, up to two. Each line of input gets a line with the
/// start symbol's count, or 0 if it is rejected, or `?` if the stacks multiply without end,
/// or `cyclic` if a symbol derives itself in the part that was read.
const PROLOGUE: &str = r#"
%glr-parser
%{
#include <stdio.h>
#define YYMAXDEPTH 2000
static int trees, endless, ended;
static int two_at_most(int count) { return count > 2 ? 2 : count; }
static int sum(int one, int other) { return two_at_most(one + other); }
static void yyerror(const char *message) { endless |= message[7] == 'i'; }
%}
%code { static int yylex(void) { int c = getchar(); yylval = 1; return (ended = c == '\n') ? 0 : c; } }
%%
top: S { trees = $1; };
"#;

const EPILOGUE: &str = r#"%%
int main(void) {
    for (int c; (c = getchar()) != EOF; endless = 0) {
        ungetc(c, stdin);
        int status = yyparse();
        while (!ended) yylex();
        if (status == 2 || endless) puts(endless ? "cyclic" : "?");
        else printf("%d\n", status ? 0 : trees);
    }
}
"#;

fn spec(grammar: &Grammar) -> String {
    let mut text = PROLOGUE.to_owned();
    for (_, rule) in grammar.rules().skip(1) {
        let (mut symbols, mut product) = (String::new(), "1".to_owned());
        for (place, &symbol) in (1..).zip(&rule.rhs) {
            let quote = if grammar.is_terminal(symbol) { "'" } else { "" };
            symbols += &format!(" {quote}{}{quote}", grammar.name(symbol));
            product += &format!(" * ${place}");
        }
        let lhs = grammar.name(rule.lhs);
        text += &format!("{lhs}:{symbols} %merge <sum> {{ $$ = two_at_most({product}); }};\n");
    }
    text + EPILOGUE
}

/// What the compiled parser prints for each input.
fn answers(grammar: &Grammar, form: Form, inputs: &[Vec<SymbolId>]) -> Vec<String> {
    let mut sources = Sources::new();
    let file = sources.add("glr.y", spec(grammar));
    let settings = Settings { form, ..Settings::default() };
    let model = Model::read(&sources[file], &settings, None, &mut Diagnostics::new()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let code = model.code(&sources);
    fs::write(path("glr.c"), &code[0].text).unwrap();
    let line = |input: &Vec<SymbolId>| grammar.names(input).replace(' ', "") + "\n";
    fs::write(path("input"), String::from_iter(inputs.iter().map(line))).unwrap();
    let compiler = Command::new("cc").arg(path("glr.c")).arg("-o").arg(path("glr")).status();
    assert!(compiler.unwrap().success());
    let run = Command::new(path("glr")).stdin(File::open(path("input")).unwrap()).output().unwrap();
    assert!(run.status.success());
    String::from_utf8(run.stdout).unwrap().lines().map(str::to_owned).collect()
}

/// Checks every short input, and returns how many had no answer.
fn check(rules: &str, form: Form) -> usize {
    let grammar = grammar(rules);
    let inputs = all_inputs(&grammar, 5);
    let answers = answers(&grammar, form, &inputs);
    assert_eq!(answers.len(), inputs.len());
    for (input, answer) in inputs.iter().zip(&answers).filter(|(_, answer)| *answer != "?") {
        let trees = chart(&grammar, input).trees().len();
        let agrees = if answer == "cyclic" { trees != 1 } else { *answer == trees.to_string() };
        assert!(agrees, "{rules} on {}: {answer}, not {trees}", grammar.names(input));
    }
    answers.iter().filter(|answer| *answer == "?").count()
}

#[test]
fn classic_hard_grammars_always_get_an_answer() {
    assert_eq!(check("S: S a S | S b S | c", Form::Direct), 0);
    assert_eq!(check("S: a S a | b S b | a | b | ", Form::Tables), 0);
    assert_eq!(check("S: A B; A: a | A a | ; B: a B | b | ", Form::Direct), 0);
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { max_shrink_iters: 0, ..seeded(16) })]

    #[test]
    fn counts_the_trees_that_earley_finds(rules in random_rules(), direct: bool) {
        check(&rules, if direct { Form::Direct } else { Form::Tables });
    }
}
