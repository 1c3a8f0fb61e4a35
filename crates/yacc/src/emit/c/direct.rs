//! Writes planned direct code as labels and gotos within the parser's function.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rcc_base::{CodeWriter, Filling};

use super::{names, skeleton, user_code};
use crate::emit::plan::{
    Decision, DecisionId, DirectCode, Goto, Jump, Lookahead, Step, Switch, Tables,
};
use crate::grammar::{RuleId, SymbolId};
use crate::lr::StateId;
use crate::spec::Spec;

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
            for &rule in &rules.reductions {
                let jump = statement(Jump::Reduce(rule).into());
                writeln!(out, "case {}: {jump}", Tables::rule_number(rule));
            }
        });
}

fn label(jump: Jump) -> String {
    match jump {
        Jump::Interpret => "yyp_interpret".to_owned(),
        Jump::Accept => "yyp_direct_accept".to_owned(),
        Jump::Shift(state) => format!("yyp_shift{state}"),
        Jump::Decide(decision, Lookahead::Absent) => format!("yyp_read{decision}"),
        Jump::Decide(decision, Lookahead::Either) => format!("yyp_peek{decision}"),
        Jump::Decide(decision, Lookahead::Present) => format!("yyp_decide{decision}"),
        Jump::Reduce(rule) => format!("yyp_rule{}", Tables::rule_number(rule)),
        Jump::Goto(symbol) => format!("yyp_goto{symbol}"),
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
        self.write_shifts(out);
        for (id, decision) in code.decisions.entries() {
            self.write_decision(out, id, decision);
        }
        for &rule in &code.reductions {
            self.write_rule(out, rule);
        }
        let jumps: BTreeSet<Jump> = code.steps().map(|step| step.jump).collect();
        let reduced: BTreeSet<SymbolId> =
            code.reductions.iter().map(|&rule| spec.grammar.rule(rule).lhs).collect();
        for (&symbol, Goto { lookahead, switch }) in &code.gotos {
            writeln!(out, "\n{}", names::symbol_comment(spec, symbol));
            if reduced.contains(&symbol) {
                let test = lookahead_changed(*lookahead);
                writeln!(out, "yyp_reduced{symbol}:\n    YYP_LEAVE_IF ({test}, {symbol});");
            }
            if jumps.contains(&Jump::Goto(symbol)) {
                writeln!(out, "{}:", label(Jump::Goto(symbol)));
            }
            write_switch(
                out,
                "yyssp[-1]",
                switch,
                |state| state.index() as u32,
                statement(switch.default),
            );
        }
        if jumps.contains(&Jump::Accept) {
            writeln!(out, "\n{}:\n    yylen = 0;\n    goto yyp_accept;", label(Jump::Accept));
        }
    }

    /// Shifts that go on alike differ only in the state that they store.
    fn write_shifts(&self, out: &mut CodeWriter) {
        let mut groups: BTreeMap<Jump, Vec<(StateId, Option<StateId>)>> = BTreeMap::new();
        for (&state, step) in &self.code.shifts {
            groups.entry(step.jump).or_default().push((state, step.store));
        }
        for (jump, shifts) in groups {
            let next = label(jump);
            for (index, &(state, store)) in shifts.iter().enumerate() {
                write!(out, "{}:", label(Jump::Shift(state)));
                store.inspect(|state| write!(out, " yyssp[1] = {state};"));
                if index + 1 < shifts.len() {
                    write!(out, " goto {next}_shifting;");
                }
                out.end_line();
            }
            if shifts.len() > 1 {
                writeln!(out, "{next}_shifting:");
            }
            writeln!(out, "    YYP_SHIFT ();\n    goto {next};");
        }
    }

    /// The entries run into one another, from the one that knows least about the lookahead.
    fn write_decision(&self, out: &mut CodeWriter, id: DecisionId, decision: &Decision) {
        let entry = |lookahead| label(Jump::Decide(id, lookahead));
        let has = |lookahead| decision.entries.contains(&lookahead);
        let reads = has(Lookahead::Absent) || has(Lookahead::Either);
        let states = Vec::from_iter(decision.states.iter().map(StateId::to_string));
        writeln!(out, "\n/* State {} */", states.join(", "));
        if has(Lookahead::Either) {
            writeln!(out, "{}:\n    YYP_NEED_ROOM ();", entry(Lookahead::Either));
            writeln!(out, "    if (yychar != YYP_EMPTY) goto {};", entry(Lookahead::Present));
        }
        if has(Lookahead::Absent) {
            writeln!(out, "{}:\n    YYP_NEED_ROOM ();", entry(Lookahead::Absent));
        }
        // Where every token that is not listed goes to the tables anyway, so does an odd one.
        let lists_all = decision.switch.default == Jump::Interpret.into();
        if reads {
            out.line(if lists_all { "    YYP_READ ();" } else { "    YYP_READ_AND_SCREEN ();" });
        }
        if has(Lookahead::Present) || has(Lookahead::Either) {
            writeln!(out, "{}:", entry(Lookahead::Present));
        }
        let default = match lists_all {
            true => "goto yyp_interpret_token;".to_owned(),
            false => statement(decision.switch.default),
        };
        let number = |token: SymbolId| self.spec.symbols[token].token_number.unwrap_or(0);
        write_switch(out, "yyp_known", &decision.switch, number, default);
    }

    fn write_rule(&self, out: &mut CodeWriter, id: RuleId) {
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
                writeln!(out, "YYP_LEAVE_IF (yyssp >= yyp_limit, {});", rule.lhs);
            }
            writeln!(out, "goto yyp_reduced{};", rule.lhs);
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
    default: String,
) {
    out.indented(|out| {
        if switch.cases.is_empty() {
            return out.line(&default);
        }
        writeln!(out, "switch ({subject}) {{");
        for (keys, step) in &switch.cases {
            for (index, &key) in keys.iter().enumerate() {
                let ends_line = (index + 1) % CASES_PER_LINE == 0 && index + 1 < keys.len();
                write!(out, "case {}:{}", number(key), if ends_line { "\n" } else { " " });
            }
            out.line(&statement(*step));
        }
        writeln!(out, "default: {default}\n}}");
    });
}
