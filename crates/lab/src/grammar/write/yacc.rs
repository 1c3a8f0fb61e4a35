//! A grammar as a `.y` file with no actions.

use std::collections::BTreeMap;

use rcc_base::{Diagnostic, IdVec, c_string};

use crate::grammar::identifiers::Identifiers;
use crate::grammar::{Cfg, Kind, Sym};
use crate::show::joined;

/// What yacc or C headers have a meaning for already.
const RESERVED: [&str; 10] =
    ["error", "YYEOF", "YYEMPTY", "YYSTYPE", "EOF", "NULL", "FILE", "BEGIN", "ECHO", "REJECT"];

/// `cfg` must have no useless symbols.
pub(crate) fn yacc(cfg: &Cfg) -> Result<Vec<String>, Diagnostic> {
    if cfg.rules.is_empty() {
        return Err(Diagnostic::error("this grammar has no sentence, and yacc takes none such"));
    }
    let mut identifiers = Identifiers::avoiding(&RESERVED);
    let mut written = IdVec::filled(String::new(), cfg.symbols.len());
    let mut lines = Vec::new();
    for symbol in cfg.terminals() {
        let spelling = cfg.name(symbol);
        written[symbol] = match spelling.as_bytes() {
            &[byte @ b' '..=b'~'] if byte != b'"' => format!("'{}'", byte.escape_ascii()),
            _ => {
                let name = identifiers.constant(spelling);
                let alias = if name == spelling {
                    String::new()
                } else {
                    format!(" {}", c_string(spelling))
                };
                lines.push(format!("%token {name}{alias}"));
                name
            }
        };
    }
    cfg.nonterminals().for_each(|symbol| written[symbol] = identifiers.plain(cfg.name(symbol)));
    lines.extend(precedence_lines(cfg, &written));
    lines.extend([format!("%start {}", written[cfg.start]), String::new(), "%%".to_owned()]);
    let rules = cfg.rules_by_lhs();
    for lhs in cfg.nonterminals() {
        lines.extend([String::new(), written[lhs].clone()]);
        for (index, rule) in rules[lhs].iter().enumerate() {
            let mut body = joined(rule.rhs.iter().map(|&symbol| &written[symbol]), " ");
            body.push_str(if rule.rhs.is_empty() { "%empty" } else { "" });
            let last_token = rule.rhs.iter().copied().rfind(|&symbol| cfg.is_terminal(symbol));
            if let Some(token) = rule.precedence.filter(|&token| Some(token) != last_token) {
                body = format!("{body} %prec {}", written[token]);
            }
            lines.push(format!("    {} {body}", if index == 0 { ':' } else { '|' }));
        }
        lines.push("    ;".to_owned());
    }
    Ok(lines)
}

fn precedence_lines(cfg: &Cfg, written: &IdVec<Sym, String>) -> impl Iterator<Item = String> {
    let mut levels: BTreeMap<u32, String> = BTreeMap::new();
    for symbol in cfg.terminals() {
        if let Kind::Terminal(Some(precedence)) = cfg.symbols[symbol].kind {
            let directive = || format!("%{}", precedence.associativity.directive());
            levels
                .entry(precedence.level)
                .or_insert_with(directive)
                .extend([" ", &written[symbol]]);
        }
    }
    levels.into_values()
}
