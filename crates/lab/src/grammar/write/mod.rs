//! Writes a grammar as a file that reads back in.

mod bnf;
mod yacc;

pub(crate) use bnf::bnf;
use serde_json::json;
pub(crate) use yacc::yacc;

use super::{Cfg, Sym};
use crate::show::Document;

/// The JSON form of a grammar whose file is `lines`.
pub(crate) fn fields(cfg: &Cfg, lines: &[String], document: &mut Document) {
    let names = |symbols: &[Sym]| Vec::from_iter(symbols.iter().map(|&symbol| cfg.name(symbol)));
    document.field("start", || cfg.name(cfg.start));
    document.field("nonterminals", || names(&Vec::from_iter(cfg.nonterminals())));
    document.field("terminals", || names(&Vec::from_iter(cfg.terminals())));
    let rules =
        cfg.rules.iter().map(|rule| json!({"lhs": cfg.name(rule.lhs), "rhs": names(&rule.rhs)}));
    document.array("rules", rules);
    document.field("text", || lines.join("\n") + "\n");
}
