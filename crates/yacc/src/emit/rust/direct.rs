//! Writes a [`DirectCode`] as the body of `feed`, which starts with a token and returns when it
//! needs the next.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use rcc_base::rust::{Jumps, Piece};

use super::reductions::Reductions;
use super::stacks::Stacks;
use crate::emit::plan::{DirectCode, Jump, Lookahead, Step, Switch, Tables};
use crate::grammar::{RuleId, SymbolId};
use crate::lr::StateId;
use crate::parser::Parser;
use crate::spec::Spec;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    Decide(StateId),
    /// Decides if there is a token, and otherwise waits for one.
    Enter(StateId),
    Shift(StateId),
    Reduce(RuleId),
    Goto(SymbolId),
    Wait,
    Tables,
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Label::Decide(state) => write!(f, "state_{state}"),
            Label::Enter(state) => write!(f, "enter_{state}"),
            Label::Shift(state) => write!(f, "shift_{state}"),
            Label::Reduce(rule) => write!(f, "reduce_{}", Tables::rule_number(rule)),
            Label::Goto(symbol) => write!(f, "goto_{symbol}"),
            Label::Wait => f.write_str("wait"),
            Label::Tables => f.write_str("tables"),
        }
    }
}

pub(super) fn jumps(
    spec: &Spec,
    parser: &Parser,
    code: &DirectCode,
    stacks: &Stacks,
    reductions: &Reductions,
) -> Jumps<Label> {
    let writer = Writer { spec, parser, stacks, reductions };
    let mut pieces = BTreeMap::from([(Label::Wait, wait()), (Label::Tables, writer.tables())]);
    let mut entries = vec![Label::Tables; parser.states.len()];
    for decision in &code.decisions {
        for &state in &decision.states {
            pieces.insert(Label::Decide(state), writer.decide(state, &decision.switch));
            pieces.insert(Label::Enter(state), enter(state));
            if decision.entries.iter().any(|&held| held != Lookahead::Present) {
                entries[state.index()] = Label::Decide(state);
            }
        }
    }
    for (&state, &step) in &code.shifts {
        pieces.insert(Label::Shift(state), writer.shift(state, step));
    }
    for &rule in &code.reductions {
        pieces.insert(Label::Reduce(rule), writer.reduce(rule));
    }
    for (&symbol, goto) in &code.gotos {
        let piece = writer.switch("self.states[height - 1]", &goto.switch, None);
        pieces.insert(Label::Goto(symbol), piece);
    }
    Jumps { pieces, entries }
}

fn wait() -> Piece<Label> {
    let mut piece = Piece::default();
    piece.line("self.wait(YyTop { state, height });\nreturn Ok(());");
    piece
}

fn enter(state: StateId) -> Piece<Label> {
    let mut piece = Piece::default();
    piece.jump(format!("if next.symbol == YY_NONE {{ state = {state}; "), Label::Wait, "; }");
    piece.jump("", Label::Decide(state), ";");
    piece
}

struct Writer<'a> {
    spec: &'a Spec,
    parser: &'a Parser,
    stacks: &'a Stacks,
    reductions: &'a Reductions<'a>,
}

impl Writer<'_> {
    fn tables(&self) -> Piece<Label> {
        let arguments = self.reductions.interface.further_arguments();
        let mut piece = Piece::default();
        piece.line("self.next = next;");
        piece.line(format!("return self.interpret(YyTop {{ state, height }}{arguments});"));
        piece
    }

    /// The end of the input never comes this way.
    fn decide(&self, state: StateId, switch: &Switch<SymbolId>) -> Piece<Label> {
        let mut switch = switch.clone();
        switch.cases.iter_mut().for_each(|(tokens, _)| tokens.retain(|&t| t != SymbolId::END));
        switch.cases.retain(|(tokens, _)| !tokens.is_empty());
        self.switch("next.symbol", &switch, Some(state))
    }

    fn switch<Key: Display>(
        &self,
        subject: &str,
        switch: &Switch<Key>,
        state: Option<StateId>,
    ) -> Piece<Label> {
        let mut piece = Piece::default();
        if switch.cases.is_empty() {
            let (before, target) = self.step(switch.default, state);
            piece.jump(before, target, ";");
            return piece;
        }
        let pattern =
            |keys: &[Key]| keys.iter().map(Key::to_string).collect::<Vec<_>>().join(" | ");
        let cases = switch.cases.iter().map(|(keys, step)| (pattern(keys), *step));
        piece.line(format!("match {subject} {{"));
        for (pattern, step) in cases.chain([("_".to_owned(), switch.default)]) {
            match self.step(step, state) {
                (before, target) if before.is_empty() => {
                    piece.jump(format!("    {pattern} => "), target, ",");
                }
                (before, target) => {
                    piece.jump(format!("    {pattern} => {{ {before}"), target, " }")
                }
            }
        }
        piece.line("}");
        piece
    }

    /// The statements before a step's jump, and its target. `deciding` has not been stored.
    fn step(&self, step: Step, deciding: Option<StateId>) -> (String, Label) {
        let top = step.store.or(deciding).unwrap_or(StateId::START);
        let (before, target) = match step.jump {
            Jump::Interpret | Jump::Accept => (Some(format!("state = {top}; ")), Label::Tables),
            Jump::Shift(state) => {
                (Some(format!("self.store(height, {top}); ")), Label::Shift(state))
            }
            Jump::Decide(_, Lookahead::Absent) => (Some(format!("state = {top}; ")), Label::Wait),
            Jump::Decide(_, Lookahead::Present) => (None, Label::Decide(top)),
            Jump::Decide(_, Lookahead::Either) => (None, Label::Enter(top)),
            Jump::Reduce(rule) => {
                let is_empty = self.spec.grammar.rule(rule).rhs.is_empty();
                (
                    is_empty.then(|| format!("self.store_for_now(height, {top}); ")),
                    Label::Reduce(rule),
                )
            }
            Jump::Goto(symbol) => (None, Label::Goto(symbol)),
        };
        (before.unwrap_or_default(), target)
    }

    fn shift(&self, state: StateId, step: Step) -> Piece<Label> {
        let mut piece = Piece::default();
        let symbol = self.parser.states[state].symbol;
        if let Some(stack) = symbol.and_then(|symbol| self.stacks.of_symbol[symbol]) {
            piece.line(format!("self.values.shift_to_{stack}(next.token.take());"));
        }
        if self.reductions.keeps_spans {
            piece.line("self.values.push_span(next.span);");
        }
        piece.line("next.symbol = YY_NONE;\nheight += 1;");
        let (before, target) = self.step(step, None);
        piece.jump(before, target, ";");
        piece
    }

    fn reduce(&self, id: RuleId) -> Piece<Label> {
        let rule = self.spec.grammar.rule(id);
        let mut piece = Piece::default();
        piece.line(format!("// {}", self.reductions.title(id)));
        match rule.rhs.len() {
            0 => piece.line("height += 1;"),
            1 => {}
            length => piece.line(format!("height -= {};", length - 1)),
        }
        match self.reductions.call(id, "self.values") {
            Some(call) if self.reductions.can_fail(id) => piece.line(format!(
                "if let Err(error) = {call} {{\n    self.next = next;\n    \
                 return Err(self.failure(height - 1, error));\n}}"
            )),
            Some(call) => piece.line(format!("{call};")),
            None => {}
        }
        piece.jump("", Label::Goto(rule.lhs), ";");
        piece
    }
}
