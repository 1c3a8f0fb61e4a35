//! A grammar in BNF, with as few quotes as leave it one reading.

use rcc_base::{Diagnostics, IdVec, Limits, Sources};
use rcc_yacc::spec::bnf::{self, Notation, Reading};
use rustc_hash::FxHashSet;

use crate::grammar::{Cfg, Sym};
use crate::show::{escape, string_text};

/// A nonterminal whose line would be wider gets a line for each alternative.
const WIDEST_LINE: usize = 90;

pub(crate) fn bnf(cfg: &Cfg) -> Vec<String> {
    let plain = lines(cfg, is_plain);
    if reads_back(&plain, cfg) { plain } else { lines(cfg, |_| false) }
}

fn is_plain(terminal: &str) -> bool {
    let is_word = terminal.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_capital = terminal.parse().is_ok_and(char::is_uppercase);
    let is_operator = terminal.chars().all(|c| "+-*/=!&%^~?:@".contains(c)) && terminal.len() <= 2;
    (is_word && !is_capital) || is_operator || matches!(terminal, "(" | ")" | ",")
}

/// Whether the reader has no doubt about `lines`, and finds the symbols of `cfg` in them.
fn reads_back(lines: &[String], cfg: &Cfg) -> bool {
    let (mut sources, mut diagnostics) = (Sources::new(), Diagnostics::new());
    let file = sources.add("", lines.join("\n"));
    let read = bnf::read(
        &sources[file],
        Notation::Bnf,
        Reading::default(),
        &Limits::default(),
        &mut diagnostics,
    );
    let used =
        cfg.rules.iter().flat_map(|rule| &rule.rhs).filter(|&&symbol| cfg.is_terminal(symbol));
    let wanted: FxHashSet<&str> = used.map(|&symbol| cfg.name(symbol)).collect();
    read.filter(|_| diagnostics.is_empty()).is_some_and(|read| {
        read.names
            .iter()
            .filter(|name| name.is_terminal)
            .map(|name| name.text.as_str())
            .collect::<FxHashSet<_>>()
            == wanted
    })
}

fn lines(cfg: &Cfg, may_go_bare: impl Fn(&str) -> bool) -> Vec<String> {
    let mut written = IdVec::filled(String::new(), cfg.symbols.len());
    let mut taken = FxHashSet::default();
    for symbol in cfg.nonterminals() {
        written[symbol] = nonterminal_name(cfg.name(symbol));
        while !taken.insert(written[symbol].clone()) {
            written[symbol] = format!("<{}_>", written[symbol].trim_matches(['<', '>']));
        }
    }
    for symbol in cfg.terminals() {
        let name = cfg.name(symbol);
        written[symbol] =
            if may_go_bare(name) && !taken.contains(name) { name.to_owned() } else { quoted(name) };
    }
    let rules = cfg.rules_by_lhs();
    let lines_of = |lhs: Sym| {
        let bodies = rules[lhs]
            .iter()
            .map(|rule| string_text(rule.rhs.iter().map(|&symbol| &written[symbol])));
        let mut bodies: Vec<String> = bodies.collect();
        bodies.extend(bodies.is_empty().then(|| "∅".to_owned()));
        let line = format!("{} -> {}", written[lhs], bodies.join(" | "));
        if escape::width(&line) <= WIDEST_LINE {
            return vec![line];
        }
        let rest = bodies[1..].iter().map(|body| format!("    | {body}"));
        [format!("{} -> {}", written[lhs], bodies[0])].into_iter().chain(rest).collect()
    };
    cfg.nonterminals().flat_map(lines_of).collect()
}

/// `name` if it is a word, and otherwise as much of it as can stand in angle brackets.
fn nonterminal_name(name: &str) -> String {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let is_word = name.starts_with(is_letter) && name.chars().all(|c| is_letter(c) || c == '\'');
    if is_word && !matches!(name, "ε" | "λ" | "Λ") {
        return name.to_owned();
    }
    let inner = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(name);
    let inner = inner.replace(|c: char| "<>|⟨⟩〈〉".contains(c) || c.is_control(), "_");
    format!("<{}{}>", if inner.starts_with(is_letter) { "" } else { "_" }, inner.trim_end())
}

fn quoted(terminal: &str) -> String {
    let quote = if terminal.contains('\'') { '"' } else { '\'' };
    let escaped = terminal.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    format!("{quote}{}{quote}", escape::visible(&escaped))
}
