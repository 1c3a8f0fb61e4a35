//! Writes planned direct code as labels and gotos within the parser's function.

use std::collections::BTreeSet;
use std::rc::Rc;

use rcc_base::{CodeWriter, Filling};

use super::{names, skeleton, user_code};
use crate::emit::plan::{Decision, DirectCode, Jump, Lookahead, Step, Switch, Tables};
use crate::grammar::{RuleId, SymbolId};
use crate::lr::StateId;
use crate::spec::{PushPull, Spec};

/// How many `case` labels share a line.
const CASES_PER_LINE: usize = 8;

pub(super) fn fill<'a>(filling: &mut Filling<'a>, spec: &'a Spec, code: DirectCode) {
    let start = statement(code.start);
    let code = Rc::new(code);
    let rules = Rc::clone(&code);
    filling
        .skeleton("direct_macros", skeleton!("direct.c"))
        .skeleton("direct_code", skeleton!("handover.c"))
        .text("direct_start", start)
        .code("direct_pieces", move |out| Pieces { spec, code: &code }.write(out))
        .code("rule_jumps", move |out| {
            for &rule in rules.reductions.keys() {
                let jump = statement(Jump::Reduce(rule).into());
                writeln!(out, "case {}: {jump}", Tables::rule_number(rule));
            }
        });
}

/// Whether the direct code calls the scanner itself.
pub(super) fn reads(spec: &Spec, code: &DirectCode) -> bool {
    let mut entries = code.decisions.values().flat_map(|decision| &decision.entries);
    spec.options.api.push_pull == PushPull::Pull && entries.any(|&e| e != Lookahead::Present)
}

fn label(jump: Jump) -> String {
    match jump {
        Jump::Interpret => "yyp_interpret".to_owned(),
        Jump::Accept => "yyp_direct_accept".to_owned(),
        Jump::Shift(state) => format!("yyp_shift{}", state.index()),
        Jump::Decide(state, lookahead) => {
            format!("yyp_state{}{}", state.index(), suffix(lookahead))
        }
        Jump::Reduce(rule) => format!("yyp_rule{}", Tables::rule_number(rule)),
        Jump::Goto(symbol, lookahead) => format!("yyp_goto{}{}", symbol.index(), suffix(lookahead)),
    }
}

fn suffix(lookahead: Lookahead) -> &'static str {
    match lookahead {
        Lookahead::Absent => "_unread",
        Lookahead::Present => "",
        Lookahead::Either => "_unsure",
    }
}

fn statement(step: Step) -> String {
    match step.store {
        Some(state) => format!("*yyssp = {}; goto {};", state.index(), label(step.jump)),
        None => format!("goto {};", label(step.jump)),
    }
}

struct Pieces<'a> {
    spec: &'a Spec,
    code: &'a DirectCode,
}

impl Pieces<'_> {
    fn write(&self, out: &mut CodeWriter) {
        let Self { spec, code } = *self;
        for (&state, &step) in &code.shifts {
            writeln!(out, "{}: YYP_SHIFT (); {}", label(Jump::Shift(state)), statement(step));
        }
        for (&state, decision) in &code.decisions {
            self.write_decision(out, state, decision);
        }
        for (&rule, &lookahead) in &code.reductions {
            self.write_rule(out, rule, lookahead);
        }
        let jumps: BTreeSet<Jump> = code.steps().map(|step| step.jump).collect();
        let reduced: BTreeSet<(SymbolId, Lookahead)> = (code.reductions.iter())
            .map(|(&rule, &lookahead)| (spec.grammar.rule(rule).lhs, lookahead))
            .collect();
        for (&(symbol, lookahead), switch) in &code.gotos {
            let goto = Jump::Goto(symbol, lookahead);
            writeln!(out, "\n{}", names::symbol_comment(spec, symbol));
            if reduced.contains(&(symbol, lookahead)) {
                let (test, symbol) = (lookahead_changed(lookahead), symbol.index());
                writeln!(out, "{}_checked:\n    YYP_LEAVE_IF ({test}, {symbol});", label(goto));
            }
            if jumps.contains(&goto) {
                writeln!(out, "{}:", label(goto));
            }
            write_switch(out, "yyssp[-1]", switch, |state| state.index() as u32);
        }
        if jumps.contains(&Jump::Accept) {
            writeln!(out, "\n{}:\n    yylen = 0;\n    goto yyp_accept;", label(Jump::Accept));
        }
    }

    /// The entries run into one another, from the one that knows least about the lookahead.
    fn write_decision(&self, out: &mut CodeWriter, state: StateId, decision: &Decision) {
        let entry = |lookahead| label(Jump::Decide(state, lookahead));
        let has = |lookahead| decision.entries.contains(&lookahead);
        let store = format!("    *yyssp = {};", state.index());
        out.line("");
        if has(Lookahead::Either) {
            writeln!(out, "{}:\n{store}\n    YYP_NEED_ROOM ();", entry(Lookahead::Either));
            writeln!(out, "    if (yychar != YYP_EMPTY) goto {};", entry(Lookahead::Present));
        }
        if has(Lookahead::Absent) {
            writeln!(out, "{}:\n{store}\n    YYP_NEED_ROOM ();", entry(Lookahead::Absent));
        }
        if has(Lookahead::Absent) || has(Lookahead::Either) {
            out.line("    YYP_READ ();");
        }
        if has(Lookahead::Present) || has(Lookahead::Either) {
            writeln!(out, "{}:", entry(Lookahead::Present));
        }
        if has(Lookahead::Present) {
            out.line(&store);
        }
        let number = |token: SymbolId| self.spec.symbols[token].token_number.unwrap_or(0);
        write_switch(out, "yyp_known", &decision.switch, number);
    }

    fn write_rule(&self, out: &mut CodeWriter, id: RuleId, lookahead: Lookahead) {
        let (spec, rule) = (self.spec, self.spec.grammar.rule(id));
        writeln!(out, "\n{}: {}", label(Jump::Reduce(id)), names::rule_comment(spec, id));
        out.indented(|out| {
            writeln!(out, "YYP_BEGIN_RULE ({}, {});", Tables::rule_number(id), rule.rhs.len());
            if spec.rules[id].action.is_some() {
                // The loop is for `break`, which leaves an action early.
                out.line("do");
                user_code::write_rule(out, spec, &spec.rules[id]);
                out.line("while (0);");
            }
            out.line("YYP_CLOSE_RULE ();");
            if rule.rhs.is_empty() {
                writeln!(out, "YYP_LEAVE_IF (yyssp >= yyp_limit, {});", rule.lhs.index());
            }
            writeln!(out, "goto {}_checked;", label(Jump::Goto(rule.lhs, lookahead)));
        });
    }
}

/// The test that an action has changed the lookahead, or that the tables want the parse back.
fn lookahead_changed(expected: Lookahead) -> &'static str {
    match expected {
        Lookahead::Absent => "yychar != yyp_none",
        Lookahead::Present => "yychar != yyp_known",
        Lookahead::Either => "yychar != yyp_known && yychar != yyp_none",
    }
}

fn write_switch<Key: Copy>(
    out: &mut CodeWriter,
    subject: &str,
    switch: &Switch<Key>,
    number: impl Fn(Key) -> u32,
) {
    out.indented(|out| {
        if switch.cases.is_empty() {
            return out.line(&statement(switch.default));
        }
        writeln!(out, "switch ({subject}) {{");
        for (keys, step) in &switch.cases {
            for (index, &key) in keys.iter().enumerate() {
                let ends_line = (index + 1) % CASES_PER_LINE == 0 && index + 1 < keys.len();
                write!(out, "case {}:{}", number(key), if ends_line { "\n" } else { " " });
            }
            out.line(&statement(*step));
        }
        writeln!(out, "default: {}\n}}", statement(switch.default));
    });
}
