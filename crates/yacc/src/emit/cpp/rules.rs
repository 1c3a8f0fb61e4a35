//! What a reduction does to the values on the stack.
//!
//! Every type is known here, so a variant is made, moved and destroyed with no test of what it
//! holds. The default action moves nothing at all: `$1` is already where `$$` belongs.

use rcc_base::CodeWriter;

use super::variant::{self, type_of};
use crate::emit::c::user_code::{self, Frame};
use crate::emit::identity::needed_action;
use crate::grammar::RuleId;
use crate::spec::{Origin, Slot, Spec};

const RULE: Frame = Frame { value: "yylhs.value", location: "yylhs.location" };

/// The type of `$$`. An untyped mid-rule action has the one that it writes in `$<type>$`.
pub(super) fn result_type(spec: &Spec, id: RuleId) -> Option<&str> {
    let rule = &spec.rules[id];
    type_of(spec, spec.grammar.rule(id).lhs).or_else(|| {
        let mut values = rule.mid_rule.and(rule.action.as_ref())?.values();
        values.find(|value| value.slot == Slot::Result)?.value_type.as_deref()
    })
}

/// Writes the code of a grammar's rules.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    spec: &'a Spec,
    values: Values,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Values {
    /// They all have one type, so the skeleton copies them.
    Uniform,
    /// Each rule makes, moves and destroys its own.
    Variants,
    /// Each rule makes its `$$`, and the skeleton ends each symbol with its `%destructor`.
    VariantsWithDestructors,
}

impl<'a> Rules<'a> {
    pub(super) fn new(spec: &'a Spec) -> Self {
        let values = match variant::is_used(spec) {
            true if variant::has_destructors(spec) => Values::VariantsWithDestructors,
            true => Values::Variants,
            false => Values::Uniform,
        };
        Self { spec, values }
    }

    /// Whether reducing by the rule takes more than the skeleton does for every rule.
    pub(super) fn has_code(self, id: RuleId) -> bool {
        !self.spec.grammar.is_accept_rule(id)
            && (needed_action(self.spec, id).is_some()
                || self.made(id).is_some()
                || self.values == Values::Variants && self.destructions(id).next().is_some())
    }

    /// Writes what comes between `YYP_OPEN_RULE` and `YYP_CLOSE_RULE`.
    pub(super) fn write(self, out: &mut CodeWriter, id: RuleId) {
        let (made, length) = (self.made(id), self.spec.grammar.rule(id).rhs.len());
        made.inspect(|held| writeln!(out, "yylhs.value.yyp_make< {held} > ();"));
        if let Some(action) = needed_action(self.spec, id) {
            // The loop is for `break`, which leaves an action early.
            out.line("do");
            user_code::write_action(out, self.spec, action, RULE);
            out.line("while (false);");
        } else if let Some(held) = made.filter(|_| self.has_default_action(id)) {
            let first = format!("yyvsp[{}].as< {held} > ()", 1 - length as i64);
            let moves = self.spec.options.cpp.automove;
            let first = if moves { format!("std::move ({first})") } else { first };
            writeln!(out, "yylhs.value.as< {held} > () = {first};");
        }
        if self.values == Values::Variants {
            self.destructions(id).for_each(|statement| out.line(&statement));
            writeln!(out, "YYP_POP_RULE ({length});");
            made.inspect(|held| writeln!(out, "yyvsp[1].yyp_take< {held} > (yylhs.value);"));
        }
    }

    /// Whether `$$ = $1` applies, as it does only between equal types.
    fn has_default_action(self, id: RuleId) -> bool {
        let (spec, rule) = (self.spec, self.spec.grammar.rule(id));
        let first = rule.rhs.first().and_then(|&first| type_of(spec, first));
        needed_action(spec, id).is_none() && first.is_some() && first == type_of(spec, rule.lhs)
    }

    /// The type of a new `$$`.
    fn made(self, id: RuleId) -> Option<&'a str> {
        match self.values {
            Values::Uniform => None,
            Values::Variants if self.has_default_action(id) => None,
            Values::Variants | Values::VariantsWithDestructors => result_type(self.spec, id),
        }
    }

    /// The statements that destroy the right side's values, from the top of the stack down.
    fn destructions(self, id: RuleId) -> impl Iterator<Item = String> {
        let spec = self.spec;
        let ending = &spec.grammar.rule(id).rhs[usize::from(self.has_default_action(id))..];
        ending.iter().rev().zip(0i64..).filter_map(move |(&symbol, depth)| {
            match (type_of(spec, symbol), spec.symbols[symbol].origin) {
                (Some(held), _) => Some(format!("yyvsp[{}].destroy< {held} > ();", -depth)),
                (None, Origin::MidRule) => Some(format!("yyvsp[{}].yyp_clear ();", -depth)),
                (None, _) => None,
            }
        })
    }
}
