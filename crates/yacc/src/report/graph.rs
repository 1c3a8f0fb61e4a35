//! The automaton as a Graphviz graph: a box for each state, and a diamond for each reduction.

use std::fmt::{self, Write};

use super::view::{self, ReductionLine, StateView};
use crate::Model;
use crate::grammar::{Grammar, SymbolId};

pub(super) fn write(out: &mut String, model: &Model, grammar_name: &str) -> fmt::Result {
    let grammar = &model.spec.grammar;
    let parts = model.spec.options.report;
    writeln!(out, "digraph \"{}\"\n{{", quoted(grammar_name))?;
    out.push_str("  node [fontname = courier, shape = box, colorscheme = paired6]\n");
    out.push_str("  edge [fontname = courier]\n\n");
    for view in view::states(model) {
        let (id, mut items) = (view.id, String::new());
        view.write_items(&mut items, &view.items(parts.itemsets), parts.lookaheads, "")?;
        writeln!(
            out,
            "  {id} [label=\"State {id}\\n\\l{}\"]",
            quoted(&items).replace('\n', "\\l")
        )?;
        for transition in view.state.transitions() {
            write!(out, "  {id} -> {} ", transition.target)?;
            let name = quoted(grammar.name(transition.symbol));
            match transition.symbol {
                SymbolId::ERROR => writeln!(out, "[style=dotted]")?,
                token if grammar.is_terminal(token) => {
                    writeln!(out, "[style=solid label=\"{name}\"]")?
                }
                _ => writeln!(out, "[style=dashed label=\"{name}\"]")?,
            }
        }
        reductions(out, grammar, &view)?;
    }
    out.write_str("}\n")
}

/// One diamond for where a rule wins, and one for where it loses.
fn reductions(out: &mut String, grammar: &Grammar, view: &StateView) -> fmt::Result {
    let mut lines = view.reductions();
    lines.sort_by_key(|line| (line.rule, line.is_taken));
    for group in lines.chunk_by(|a, b| (a.rule, a.is_taken) == (b.rule, b.is_taken)) {
        let ReductionLine { rule, is_taken, .. } = group[0];
        let node = format!("\"{}R{rule}{}\"", view.id, if is_taken { "" } else { "d" });
        write!(out, "  {} -> {node} [", view.id)?;
        if let Some(tokens) = group.iter().map(|line| line.token).collect::<Option<Vec<_>>>() {
            write!(out, "label=\"{}\", ", quoted(&view::token_list(grammar, tokens.into_iter())))?;
        }
        let (label, colour) = match is_taken {
            _ if grammar.is_accept_rule(rule) => ("Acc".to_owned(), 1),
            true => (format!("R{rule}"), 3),
            false => (format!("R{rule}"), 5),
        };
        writeln!(
            out,
            "style=solid]\n {node} [label=\"{label}\", fillcolor={colour}, shape=diamond, style=filled]"
        )?;
    }
    Ok(())
}

fn quoted(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}
