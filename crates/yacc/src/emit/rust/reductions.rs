//! A method for each rule that has anything to do: it pops values, runs the action, and pushes one.
//!
//! `$1` becomes `_1` and `$$` becomes `_0`, so that an action keeps its columns.

use std::collections::{BTreeMap, BTreeSet};

use rcc_base::code::{self, Lexeme};
use rcc_base::rust::{Type, write_user_code};
use rcc_base::{CodeWriter, Diagnostic, Diagnostics, Filling, IdVec, Language, comment_text};

use super::interface::Interface;
use super::stacks::{StackId, Stacks};
use crate::emit::identity::needed_action;
use crate::emit::plan::Tables;
use crate::grammar::{RuleId, SymbolId};
use crate::spec::{Action, MidRule, Piece, Shorthand, Slot, Spec};

/// What C actions can name and Rust actions cannot, each group with what to do instead.
const REFUSED: [(&[&str], &str); 4] = [
    (&["YYERROR", "YYABORT", "yyerror"], "fail with `?` or `return Err(\"why\".into())`"),
    (&["YYACCEPT"], "end the iterator of tokens, or stop pushing them"),
    (&["yyclearin", "YYBACKUP", "yychar"], "an action cannot see the next token"),
    (&["YYRECOVERING", "yynerrs"], "count the errors that `parse_recovering` reports"),
];

pub(super) struct Reductions<'a> {
    spec: &'a Spec,
    stacks: &'a Stacks,
    pub(super) interface: &'a Interface<'a>,
    pub(super) keeps_spans: bool,
}

impl<'a> Reductions<'a> {
    pub(super) fn new(spec: &'a Spec, stacks: &'a Stacks, interface: &'a Interface) -> Self {
        let mut reductions = Self { spec, stacks, interface, keeps_spans: spec.options.locations };
        reductions.keeps_spans |= spec.rules.ids().any(|rule| reductions.can_fail(rule));
        reductions
    }

    pub(super) fn check(&self, diagnostics: &mut Diagnostics) {
        for action in self.spec.rules.iter().filter_map(|rule| rule.action.as_ref()) {
            for name in lexemes(action).filter_map(|lexeme| lexeme.name()) {
                if let Some((_, instead)) = REFUSED.iter().find(|(names, _)| names.contains(&name))
                {
                    let error = Diagnostic::error(format!("a Rust action cannot use `{name}`"));
                    diagnostics.push(error.at(action.span).with_note(*instead));
                }
            }
            for value in action.values().filter(|value| value.is_cast) {
                let declared = value.symbol.and_then(|symbol| self.stacks.type_of(symbol));
                if declared != value.value_type.as_deref().map(Type::new).as_ref() {
                    let error = Diagnostic::error("a Rust value has only the type of its symbol");
                    let note = "a mid-rule action gets one as in `<type>{ ... }`";
                    diagnostics.push(error.at(value.span).with_note(note));
                }
            }
        }
    }

    /// The rules that do more than rename the symbol on top.
    pub(super) fn effects(&self) -> IdVec<RuleId, bool> {
        self.spec.rules.ids().map(|rule| self.has_method(rule)).collect()
    }

    fn has_method(&self, id: RuleId) -> bool {
        let (rule, written) = (self.spec.grammar.rule(id), &self.spec.rules[id]);
        let stack = |&symbol: &SymbolId| self.stacks.of_symbol[symbol];
        let keeps_first = rule.rhs.first().and_then(stack) == stack(&rule.lhs);
        let does_something = needed_action(self.spec, id).is_some()
            || written.shorthand.is_some_and(|shorthand| shorthand != Shorthand::SomeItems)
            || self.keeps_spans && rule.rhs.len() != 1
            || !keeps_first
            || rule.rhs.iter().skip(1).any(|symbol| stack(symbol).is_some());
        does_something && !self.spec.grammar.is_accept_rule(id)
    }

    pub(super) fn can_fail(&self, rule: RuleId) -> bool {
        let leaves =
            |lexeme: Lexeme| ["?", "return", "bail", "ensure"].iter().any(|w| lexeme.is(w));
        self.spec.rules[rule].action.as_ref().is_some_and(|action| lexemes(action).any(leaves))
    }

    /// The call of a rule's method on `values`, if it has one.
    pub(super) fn call(&self, rule: RuleId, values: &str) -> Option<String> {
        let (number, arguments) = (Tables::rule_number(rule), self.interface.arguments());
        self.has_method(rule).then(|| format!("{values}.reduce_{number}({arguments})"))
    }

    pub(super) fn title(&self, rule: RuleId) -> String {
        let (grammar, rule) = (&self.spec.grammar, self.spec.grammar.rule(rule));
        let rhs: String = rule.rhs.iter().map(|&id| format!(" {}", grammar.name(id))).collect();
        comment_text(format!("{}:{rhs}", grammar.name(rule.lhs)))
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>) {
        let rules = || self.spec.rules.ids();
        filling
            .section("spans", self.keeps_spans)
            .code("reduce_arms", move |out| rules().for_each(|rule| self.write_arm(out, rule)))
            .code("reductions", move |out| {
                rules()
                    .filter(|&rule| self.has_method(rule))
                    .for_each(|r| self.write_method(out, r));
            });
    }

    fn write_arm(&self, out: &mut CodeWriter, rule: RuleId) {
        if let Some(call) = self.call(rule, "self") {
            let start = if self.can_fail(rule) { "return " } else { "" };
            writeln!(out, "{} => {start}{call},", Tables::rule_number(rule));
        }
    }

    fn write_method(&self, out: &mut CodeWriter, rule: RuleId) {
        let (number, can_fail) = (Tables::rule_number(rule), self.can_fail(rule));
        let result = if can_fail { " -> YyResult<YyDone, YyActionError>" } else { "" };
        // Inlined, it would be optimised in both the direct code and the tables, and run no faster.
        writeln!(out, "\n// {}\n#[inline(never)]", self.title(rule));
        writeln!(
            out,
            "pub(super) fn reduce_{number}{}{result} {{",
            self.interface.action_signature()
        );
        out.indented(|out| {
            self.write_spans(out, rule);
            match self.spec.rules[rule].mid_rule {
                Some(mid_rule) => self.borrow_values(out, rule, mid_rule),
                None => self.pop_values(out, rule),
            }
            self.write_result(out, rule);
            if can_fail {
                out.line("Ok(YyDone)");
            }
        });
        out.line("}");
    }

    fn pieces(&self, rule: RuleId) -> impl Iterator<Item = &'a Piece> + use<'a> {
        self.spec.rules[rule].action.iter().flat_map(|action| &action.pieces)
    }

    /// Whether the action names the value at a position, which for `$$` is 0.
    fn names_value(&self, rule: RuleId, wanted: usize) -> bool {
        self.pieces(rule)
            .any(|piece| matches!(piece, Piece::Value(v) if position(v.slot) == wanted))
    }

    fn write_spans(&self, out: &mut CodeWriter, rule: RuleId) {
        let named = self.pieces(rule).filter_map(|piece| match *piece {
            Piece::Location(Slot::Stack { position, depth }) => Some((position, depth)),
            _ => None,
        });
        for (position, depth) in named.collect::<BTreeSet<_>>() {
            writeln!(out, "let yy_span_{position} = self.span({depth});");
        }
        let length = self.spec.grammar.rule(rule).rhs.len();
        if self.keeps_spans && length != 1 {
            writeln!(out, "self.join_spans({length});");
        }
        if self.pieces(rule).any(|piece| *piece == Piece::Location(Slot::Result)) {
            out.line("let yy_span_0 = self.span(0);");
        }
    }

    fn pop_values(&self, out: &mut CodeWriter, rule: RuleId) {
        for (index, &symbol) in self.spec.grammar.rule(rule).rhs.iter().enumerate().rev() {
            if let Some(stack) = self.stacks.of_symbol[symbol] {
                writeln!(out, "let mut _{} = yy_pop(&mut self.stack_{stack});", index + 1);
            }
        }
    }

    /// The values before a mid-rule action stay on their stacks.
    fn borrow_values(&self, out: &mut CodeWriter, rule: RuleId, mid_rule: MidRule) {
        let before = &self.spec.grammar.rule(mid_rule.parent).rhs[..mid_rule.position as usize];
        let mut patterns = BTreeMap::<StackId, String>::new();
        for (position, &symbol) in (1..).zip(before) {
            let Some(stack) = self.stacks.of_symbol[symbol] else { continue };
            if self.names_value(rule, position) || patterns.contains_key(&stack) {
                *patterns.entry(stack).or_default() += &format!(", _{position}");
            }
        }
        for (stack, pattern) in patterns {
            let values = format!("self.stack_{stack}.as_mut_slice()");
            writeln!(out, "let [..{pattern}] = {values} else {{ yy_missing_value() }};");
        }
    }

    fn write_result(&self, out: &mut CodeWriter, id: RuleId) {
        let (rule, written) = (self.spec.grammar.rule(id), &self.spec.rules[id]);
        let value = self.stacks.type_of(rule.lhs);
        let result = match (&written.action, written.shorthand) {
            (Some(action), _) => {
                match value {
                    Some(value) if self.names_value(id, 0) => {
                        let first = if self.starts_as_first(id, action) { " = _1" } else { "" };
                        writeln!(out, "let mut _0: {value}{first};\nlet () =");
                    }
                    Some(value) => writeln!(out, "let _0: {value} ="),
                    None => out.line("let () ="),
                }
                write_user_code(out, action.span, &action_text(action, written.mid_rule.is_some()));
                "_0".to_owned()
            }
            (None, Some(shorthand)) => self.shorthand_result(out, &rule.rhs, shorthand),
            (None, None) => "_1".to_owned(),
        };
        if let Some(stack) = self.stacks.of_symbol[rule.lhs] {
            writeln!(out, "self.stack_{stack}.push({result});");
        }
    }

    /// As in yacc, `$$` starts as `$1`, if the action uses it without assigning it and leaves `$1`.
    fn starts_as_first(&self, id: RuleId, action: &Action) -> bool {
        let rule = self.spec.grammar.rule(id);
        let is_assigned = |pair: &[Piece]| match pair {
            [Piece::Value(value), Piece::Text(after)] if value.slot == Slot::Result => {
                matches!(after.trim_ascii_start(), [b'=', next @ ..] if next.first() != Some(&b'='))
            }
            _ => false,
        };
        let stack = |&symbol: &SymbolId| self.stacks.of_symbol[symbol];
        rule.rhs.first().and_then(stack) == stack(&rule.lhs)
            && !self.names_value(id, 1)
            && !action.pieces.windows(2).any(is_assigned)
    }

    fn shorthand_result(&self, out: &mut CodeWriter, rhs: &[SymbolId], kind: Shorthand) -> String {
        let has_value = rhs.last().is_some_and(|&item| self.stacks.of_symbol[item].is_some());
        let item = if has_value { format!("_{}", rhs.len()) } else { "()".to_owned() };
        match kind {
            Shorthand::Absent => "None".to_owned(),
            Shorthand::Present => format!("Some({item})"),
            Shorthand::NoItems => "YyVec::new()".to_owned(),
            Shorthand::SomeItems => item,
            Shorthand::FirstItem => format!("yy_list_of({item})"),
            Shorthand::NextItem => {
                writeln!(out, "_1.push({item});");
                "_1".to_owned()
            }
        }
    }
}

fn lexemes(action: &Action) -> impl Iterator<Item = Lexeme<'_>> {
    action.texts().flat_map(|text| code::significant(text, Language::Rust))
}

fn position(slot: Slot) -> usize {
    match slot {
        Slot::Result => 0,
        Slot::Stack { position, .. } => position as usize,
    }
}

/// The action as the end of a `let` statement.
fn action_text(action: &Action, borrows: bool) -> Vec<u8> {
    let mut text = Vec::new();
    for piece in &action.pieces {
        match piece {
            Piece::Text(code) => code::Lexer::new(code, Language::Rust).for_each(|lexeme| {
                text.extend(if lexeme.is("yyerrok") { b"self.quiet = 0" } else { lexeme.text });
            }),
            Piece::Value(value) if borrows && value.slot != Slot::Result => {
                text.extend(format!("(*_{})", position(value.slot)).bytes());
            }
            Piece::Value(value) => text.extend(format!("_{}", position(value.slot)).bytes()),
            Piece::Location(slot) => {
                text.extend(format!("yy_span_{}.clone()", position(*slot)).bytes());
            }
        }
    }
    text.push(b';');
    text
}
