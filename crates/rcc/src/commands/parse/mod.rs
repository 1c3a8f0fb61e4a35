//! `rcc parse`: parses an input with no compiler, and shows how.

mod errors;
mod input;
mod language;
mod methods;
mod split;
mod trace;
mod values;
mod views;

use std::path::PathBuf;

use rcc_base::Lookalike;
use rcc_lab::show::Document;
use rcc_yacc::interpret::Strategy;
use rcc_yacc::lr;

use super::lab::{FormatFlag, ReadingFlags, one_of, print_document};
use crate::console::{Console, Outcome, with_progress};
use crate::specs::{FileKind, SpecFlags, Specs};
use input::Input;
use language::Language;
use methods::{Method, Parse};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum View {
    /// The parse tree
    Tree,
    /// The tree of the rules that are named with `=> NAME`
    Ast,
    /// Each step, with the stack, the input and the values
    Trace,
    /// The leftmost and the rightmost derivation
    Derivation,
    /// The rule numbers: the left parse for ll1, otherwise the right parse
    Rules,
}

const METHODS: [(&str, Method); 7] = [
    ("ll1", Method::Ll1),
    ("lr0", Method::Lr(lr::Method::Lr0)),
    ("slr", Method::Lr(lr::Method::Slr)),
    ("lalr", Method::Lr(lr::Method::Lalr)),
    ("ielr", Method::Lr(lr::Method::Ielr)),
    ("lr1", Method::Lr(lr::Method::Canonical)),
    ("earley", Method::Earley),
];

const STRATEGIES: [(&str, Strategy); 4] = [
    ("repair", Strategy::Repair),
    ("panic", Strategy::Panic),
    ("rules", Strategy::Rules),
    ("none", Strategy::None),
];

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  rcc parse minic.l minic.y prime.mc --show ast\n  \
                        echo 'n + n * n' | rcc parse expr.bnf --method slr --show trace")]
pub(super) struct Arguments {
    /// A grammar, its scanner spec if it has one, and the input [default: standard input]
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to show; name several with commas
    #[arg(long, value_name = "VIEW", value_delimiter = ',', default_value = "tree")]
    show: Vec<View>,
    /// How to parse; earley takes any grammar [default: the grammar's lr.type, or lalr]
    #[arg(long, value_parser = one_of(&METHODS))]
    method: Option<Method>,
    /// How to go on after a syntax error [default: repair; for ll1, panic]
    #[arg(long, value_name = "STRATEGY", value_parser = one_of(&STRATEGIES))]
    recover: Option<Strategy>,
    #[command(flatten)]
    format: FormatFlag,
    #[command(flatten)]
    reading: ReadingFlags,
    #[command(flatten)]
    specs: SpecFlags,
}

pub(super) fn run(console: &mut Console, arguments: Arguments) -> Outcome {
    let mut specs = Specs::sort(console, &arguments.files)?;
    let is_bare = |file: &PathBuf| FileKind::of(file) == FileKind::BareGrammar;
    let (bare, inputs): (Vec<_>, Vec<_>) = specs.rest.drain(..).partition(is_bare);
    if bare.len() + specs.grammar.iter().len() != 1 || inputs.len() > 1 {
        let message = "name one grammar (`.y`, `.bnf` or `.ebnf`), and at most one input";
        return Err(console.wrong_call(message));
    }
    refuse_what_the_method_lacks(console, &arguments)?;
    let flags = &arguments.specs;
    let language = Language::load(console, &specs, bare.first(), flags, arguments.reading)?;
    console.stop_on_error()?;

    let request = methods::Request {
        method: arguments.method,
        strategy: arguments.recover,
        needs_steps: arguments.show.contains(&View::Trace),
    };
    let engine = methods::Engine::new(console, &language, request)?;
    console.show_diagnostics();
    let file = console.read_input(inputs.first().map(PathBuf::as_path))?;
    let mut input = Input::read(console, &language, file, &specs.include_folders(flags))?;
    let parse = with_progress("parsing", || engine.parse(console, &mut input))?;

    let mut document = arguments.format.document();
    let faults = errors::diagnostics(&language, &input, &parse);
    document.field("accepted", || faults.is_empty() && input.errors.is_empty());
    document.field("errors", || errors::json(&language, &input, &parse, &console.sources[file]));
    let mut all: Vec<_> = input.errors.drain(..).chain(faults).collect();
    all.sort_by_key(|fault| fault.span());
    let text = &console.sources[file];
    console.diagnostics.extend(all.into_iter().map(|fault| Lookalike::explain(fault, text)));
    for &view in &arguments.show {
        with_progress("drawing", || show(console, &mut document, view, &language, &input, &parse));
    }
    if parse.trees.is_empty() && document.format().is_picture() {
        return Ok(());
    }
    print_document(console, document)
}

fn refuse_what_the_method_lacks(console: &mut Console, arguments: &Arguments) -> Outcome {
    let refusal = match (arguments.method, arguments.recover) {
        (Some(Method::Ll1), Some(Strategy::Repair | Strategy::Rules)) => {
            "`--method ll1` recovers only by `panic`, or not at all with `none`"
        }
        (Some(Method::Earley), Some(strategy)) if strategy != Strategy::None => {
            "`--method earley` stops at the first error, so it takes only `--recover none`"
        }
        (Some(Method::Earley), _) if arguments.show.contains(&View::Trace) => {
            "`--method earley` has no stack to trace"
        }
        _ => return Ok(()),
    };
    Err(console.wrong_call(refusal))
}

fn show(
    console: &mut Console,
    document: &mut Document,
    view: View,
    language: &Language,
    input: &Input,
    parse: &Parse,
) {
    match view {
        View::Trace => trace::show(document, language, input, &parse.steps),
        _ if parse.trees.is_empty() => {}
        View::Tree => views::trees(document, language, input, &parse.trees),
        View::Ast => {
            console.diagnostics.extend(views::lack_of_names(language));
            views::asts(document, language, input, &parse.trees);
        }
        View::Derivation => views::derivations(document, language, &parse.trees),
        View::Rules => views::rules(document, language, parse),
    }
}
