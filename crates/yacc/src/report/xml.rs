//! The XML report, in the schema that bison's style sheets and other tools read.

use std::fmt::{self, Write};

use super::Escaped;
use super::view::{self, StateView};
use crate::Model;
use crate::grammar::{Grammar, SymbolId};
use crate::spec::{Spec, Symbol};

pub(super) fn write(out: &mut String, model: &Model, grammar_name: &str) -> fmt::Result {
    out.push_str("<?xml version=\"1.0\"?>\n\n<bison-xml-report version=\"3.8.2\">\n\n");
    writeln!(out, "  <filename>{}</filename>\n\n  <grammar>", Escaped(grammar_name))?;
    rules(out, model)?;
    terminals(out, model)?;
    nonterminals(out, &model.spec)?;
    out.push_str("  </grammar>\n\n  <automaton>\n");
    view::states(model).try_for_each(|view| state(out, &model.spec.grammar, &view))?;
    out.write_str("  </automaton>\n</bison-xml-report>\n")
}

/// An element with a child for each row, or an empty one.
fn list<Row>(
    out: &mut String,
    indent: usize,
    name: &str,
    rows: impl IntoIterator<Item = Row>,
    child: impl Fn(&mut String, Row) -> fmt::Result,
) -> fmt::Result {
    let mut rows = rows.into_iter().peekable();
    if rows.peek().is_none() {
        return writeln!(out, "{:indent$}<{name}/>", "");
    }
    writeln!(out, "{:indent$}<{name}>", "")?;
    for row in rows {
        write!(out, "{:indent$}  ", "")?;
        child(out, row)?;
        out.push('\n');
    }
    writeln!(out, "{:indent$}</{name}>", "")
}

fn symbol(out: &mut String, name: &str) -> fmt::Result {
    write!(out, "<symbol>{}</symbol>", Escaped(name))
}

fn rules(out: &mut String, model: &Model) -> fmt::Result {
    let Spec { grammar, rules, useless, .. } = &model.spec;
    let useful = grammar.rules().map(|(id, rule)| {
        let usefulness = if model.parser.reduced[id] { "useful" } else { "useless-in-parser" };
        let rhs: Vec<&str> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        (usefulness, grammar.name(rule.lhs), rhs, rules[id].prec_token)
    });
    let set_aside = useless.rules.iter().map(|rule| {
        (
            "useless-in-grammar",
            rule.lhs.as_str(),
            rule.rhs.iter().map(String::as_str).collect(),
            rule.prec_token,
        )
    });
    list(
        out,
        4,
        "rules",
        useful.chain(set_aside).enumerate(),
        |out, (number, (usefulness, lhs, rhs, prec))| {
            write!(out, "<rule number=\"{number}\" usefulness=\"{usefulness}\"")?;
            if let Some(token) = prec {
                write!(out, " percent_prec=\"{}\"", Escaped(grammar.name(token)))?;
            }
            writeln!(out, ">\n        <lhs>{}</lhs>", Escaped(lhs))?;
            match rhs.is_empty() {
                true => out.push_str("        <rhs>\n          <empty/>\n        </rhs>\n"),
                false => list(out, 8, "rhs", rhs, symbol)?,
            }
            out.write_str("      </rule>")
        },
    )
}

fn symbol_attributes(out: &mut String, symbol: &Symbol, usefulness: &str) -> fmt::Result {
    let (name, value_type) =
        (Escaped(&symbol.name), Escaped(symbol.value_type.as_deref().unwrap_or("")));
    write!(out, "name=\"{name}\" type=\"{value_type}\" usefulness=\"{usefulness}\"")
}

fn terminals(out: &mut String, model: &Model) -> fmt::Result {
    let Spec { grammar, symbols, useless, .. } = &model.spec;
    list(
        out,
        4,
        "terminals",
        view::tokens_by_number(model),
        |out, (number, token): (u32, SymbolId)| {
            write!(out, "<terminal symbol-number=\"{token}\" token-number=\"{number}\" ")?;
            let is_unused = useless.tokens.binary_search(&token).is_ok();
            symbol_attributes(
                out,
                &symbols[token],
                if is_unused { "unused-in-grammar" } else { "useful" },
            )?;
            if let Some(precedence) = grammar.symbol(token).precedence {
                let associativity = precedence.associativity.directive();
                write!(out, " prec=\"{}\" assoc=\"{associativity}\"", precedence.level)?;
            }
            out.write_str("/>")
        },
    )
}

fn nonterminals(out: &mut String, spec: &Spec) -> fmt::Result {
    let useful = spec.grammar.nonterminals().map(|id| (&spec.symbols[id], "useful"));
    let useless = spec.useless.nonterminals.iter().map(|symbol| (symbol, "useless-in-grammar"));
    let numbered = (spec.grammar.terminal_count()..).zip(useful.chain(useless));
    list(out, 4, "nonterminals", numbered, |out, (number, (symbol, usefulness))| {
        write!(out, "<nonterminal symbol-number=\"{number}\" ")?;
        symbol_attributes(out, symbol, usefulness)?;
        out.write_str("/>")
    })
}

fn state(out: &mut String, grammar: &Grammar, view: &StateView) -> fmt::Result {
    writeln!(out, "\n    <state number=\"{}\">", view.id)?;
    list(out, 6, "itemset", view.items(true), |out, item| {
        write!(out, "<item rule-number=\"{}\" dot=\"{}\"", item.rule, item.dot)?;
        let Some(tokens) = view.lookahead(item) else { return out.write_str("/>") };
        out.push_str(">\n");
        list(out, 10, "lookaheads", tokens.iter().map(|token| grammar.name(token)), symbol)?;
        out.write_str("        </item>")
    })?;
    out.push_str("      <actions>\n");
    actions(out, grammar, view)?;
    out.push_str("      </actions>\n");
    list(out, 6, "solved-conflicts", &view.state.resolutions, |out, resolution| {
        let winner = resolution.winner;
        let (rule, token) = (resolution.rule, Escaped(grammar.name(resolution.token)));
        write!(out, "<resolution rule=\"{rule}\" symbol=\"{token}\" type=\"{winner}\">")?;
        write!(out, "{}</resolution>", Escaped(&view.reason(resolution)))
    })?;
    out.write_str("    </state>\n")
}

fn actions(out: &mut String, grammar: &Grammar, view: &StateView) -> fmt::Result {
    list(out, 8, "transitions", view.state.transitions(), |out, transition| {
        let kind = if grammar.is_terminal(transition.symbol) { "shift" } else { "goto" };
        let (symbol, state) = (Escaped(grammar.name(transition.symbol)), transition.target);
        write!(out, "<transition type=\"{kind}\" symbol=\"{symbol}\" state=\"{state}\"/>")
    })?;
    list(out, 8, "errors", view.errors(), |out, token| {
        write!(out, "<error symbol=\"{}\">nonassociative</error>", Escaped(grammar.name(token)))
    })?;
    list(out, 8, "reductions", view.reductions(), |out, line| {
        let token = Escaped(line.token.map_or("$default", |token| grammar.name(token)));
        let rule = if grammar.is_accept_rule(line.rule) {
            "accept".to_owned()
        } else {
            line.rule.to_string()
        };
        write!(out, "<reduction symbol=\"{token}\" rule=\"{rule}\" enabled=\"{}\"/>", line.is_taken)
    })
}
