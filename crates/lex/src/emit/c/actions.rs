//! The switch over the actions, and what is known of each.

use std::collections::BTreeSet;
use std::fmt;

use rcc_base::code::{Outline, directives_link, names, significant};
use rcc_base::{CodeWriter, Filling, IdVec, Language, Sources, comment_text};

use super::direct::DirectCode;
use super::interface::write_pieces;
use super::{CASES_PER_LINE, number};
use crate::automata::RuleId;
use crate::spec::{ActionId, ConditionId, Effect, Returned, Spec};
use crate::{Context, Scanner};

/// How much of a pattern a comment shows.
const PATTERN_SHOWN: usize = 60;

/// A place in the switch that direct code goes to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    /// Every action that only returns a token.
    Returns,
    Action(ActionId),
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Label::Returns => f.write_str("rlex_returns"),
            Label::Action(action) => write!(f, "yy_action_{}", action.index() + 1),
        }
    }
}

pub(super) struct Actions<'a> {
    scanner: &'a Scanner,
    sources: &'a Sources,
    rules: IdVec<ActionId, Vec<RuleId>>,
    /// The conditions in which an action is the `<<EOF>>` rule's.
    endings: IdVec<ActionId, Vec<ConditionId>>,
    /// Code may run an action without going through the switch. It may not if each match is traced,
    /// or if the order of the cases matters.
    has_shortcuts: bool,
}

impl<'a> Actions<'a> {
    pub(super) fn new(scanner: &'a Scanner, sources: &'a Sources, outline: &Outline) -> Self {
        let spec = &scanner.spec;
        let mut rules = IdVec::filled(Vec::new(), spec.actions.len());
        spec.rules.entries().for_each(|(id, rule)| rules[rule.action].push(id));
        let mut endings = IdVec::filled(Vec::new(), spec.actions.len());
        for (id, condition) in spec.conditions.entries() {
            condition.eof.into_iter().for_each(|action| endings[action].push(id));
        }
        let has_shortcuts = !spec.options.debug && !order_matters(spec, outline);
        Self { scanner, sources, rules, endings, has_shortcuts }
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>, direct: Option<&'a DirectCode>) {
        let entered = direct.iter().flat_map(|direct| direct.entered_rules());
        let mut labels: BTreeSet<Label> =
            entered.filter(|&rule| self.has_entry(rule)).map(|rule| self.label(rule)).collect();
        labels.extend(direct.is_some_and(DirectCode::returns_by_number).then_some(Label::Returns));
        filling.code("actions", move |out| self.write_cases(out, &labels));
    }

    /// Whether direct code goes straight to the action of `rule`, and not through the switch.
    pub(super) fn has_entry(&self, rule: RuleId) -> bool {
        self.has_shortcuts && !self.scanner.rejects(rule)
    }

    /// Whether a match of `rule` has no effect but on the position, unless a macro gives it one.
    pub(super) fn skips(&self, rule: RuleId) -> bool {
        self.effect(self.scanner.spec.rules[rule].action) == Some(&Effect::default())
            && !self.scanner.uses_yymore()
    }

    /// Whether `rule` [`Actions::skips`] all that it matches.
    pub(super) fn drops_all(&self, rule: RuleId) -> bool {
        self.skips(rule) && matches!(self.scanner.shapes[rule].context, Context::None)
    }

    /// Whether `rule` matches within a line and only returns a token.
    pub(super) fn only_returns(&self, rule: RuleId) -> bool {
        let shape = &self.scanner.shapes[rule];
        self.label(rule) == Label::Returns
            && matches!(shape.context, Context::None)
            && !shape.can_hold_newline
    }

    pub(super) fn label(&self, rule: RuleId) -> Label {
        let action = self.scanner.spec.rules[rule].action;
        if self.returns_name(action) { Label::Returns } else { Label::Action(action) }
    }

    /// Whether an action returns a name or a literal, and does nothing else.
    fn returns_name(&self, action: ActionId) -> bool {
        let Some(Effect { echoes: false, begins: None, returns }) = self.effect(action) else {
            return false;
        };
        matches!(returns, Some(Returned::Name(_) | Returned::Number(_) | Returned::Character(_)))
    }

    /// What an action does, if it is the user's, follows a match, and may be run out of its place.
    fn effect(&self, action: ActionId) -> Option<&Effect> {
        let is_plain = self.has_shortcuts
            && self.endings[action].is_empty()
            && self.rules[action].first().is_some_and(|&rule| rule != self.scanner.default_rule());
        self.scanner.spec.actions[action].behaviour.effect.as_ref().filter(|_| is_plain)
    }

    fn write_cases(&self, out: &mut CodeWriter, labels: &BTreeSet<Label>) {
        let spec = &self.scanner.spec;
        for (id, action) in spec.actions.entries() {
            if !self.returns_name(id) {
                self.write_case(out, id, labels.contains(&Label::Action(id)));
            }
            write_pieces(out, &action.followed_by);
        }
        self.write_returning_cases(out, labels.contains(&Label::Returns));
        let mut plain = spec.conditions.ids().filter(|&id| spec.conditions[id].eof.is_none());
        if let Some(first) = plain.next() {
            [first].into_iter().chain(plain).for_each(|id| self.write_ending(out, id));
            out.line("    yyterminate();\n    break;");
        }
    }

    /// These actions have a switch to themselves, which the compiler can make a table of, so that
    /// there is no jump to mispredict.
    fn write_returning_cases(&self, out: &mut CodeWriter, is_labelled: bool) {
        let spec = &self.scanner.spec;
        let actions: Vec<_> = spec.actions.ids().filter(|&id| self.returns_name(id)).collect();
        // A default at either end would be cut from the table, and so cost a branch.
        let Some(&default) = actions.get(actions.len() / 2) else { return };
        let rules: Vec<_> = actions.iter().flat_map(|&id| &self.rules[id]).collect();
        for line in rules.chunks(CASES_PER_LINE) {
            let cases: Vec<_> =
                line.iter().map(|&&rule| format!("case {}:", number(rule))).collect();
            out.line(&cases.join(" "));
        }
        if is_labelled {
            out.line("rlex_returns:");
        }
        out.indented(|out| {
            // One statement, for a YY_USER_ACTION that ends in `else`.
            out.line("YY_RULE_SETUP {");
            out.line("RLEX_FORGET_VALUE(yy_act);\nswitch (yy_act) {");
            for &id in &actions {
                self.write_rule_cases(out, id);
                if id == default {
                    out.line("default:");
                }
                out.user_code(spec.actions[id].code.span, &spec.actions[id].code.text);
            }
            out.line("}\n}\nYY_BREAK");
        });
    }

    fn write_case(&self, out: &mut CodeWriter, id: ActionId, is_labelled: bool) {
        let spec = &self.scanner.spec;
        let (rules, endings) = (&self.rules[id], &self.endings[id]);
        if rules.is_empty() && endings.is_empty() {
            return;
        }
        self.write_rule_cases(out, id);
        if is_labelled {
            writeln!(out, "{}:", Label::Action(id));
        }
        endings.iter().for_each(|&condition| self.write_ending(out, condition));
        if endings.is_empty() {
            out.line("    YY_RULE_SETUP");
        } else if !rules.is_empty() {
            out.line("    if (yy_act <= YY_NUM_RULES) {\n        YY_RULE_SETUP\n    }");
        }
        if !rules.contains(&self.scanner.default_rule()) {
            out.user_code(spec.actions[id].code.span, &spec.actions[id].code.text);
        } else if spec.options.default_rule {
            out.line("    ECHO;");
        } else {
            out.line("    YY_FATAL_ERROR(\"flex scanner jammed\");");
        }
        out.line("    YY_BREAK");
    }

    fn write_rule_cases(&self, out: &mut CodeWriter, id: ActionId) {
        for &rule in &self.rules[id] {
            writeln!(out, "case {}: /* {} */", number(rule), self.pattern(rule));
        }
    }

    fn write_ending(&self, out: &mut CodeWriter, condition: ConditionId) {
        let name = &self.scanner.spec.conditions[condition].name;
        writeln!(out, "case YY_STATE_EOF({condition}): /* {name} */");
    }

    pub(super) fn pattern(&self, rule: RuleId) -> String {
        if rule == self.scanner.default_rule() {
            return "the default rule".to_owned();
        }
        let text = self.sources.text(self.scanner.spec.rules[rule].span);
        let more = if text.len() > PATTERN_SHOWN { " ..." } else { "" };
        comment_text(&text[..text.len().min(PATTERN_SHOWN)]) + more
    }
}

/// Whether directives could remove a case or redefine what it means, or one case could fall into
/// the next.
fn order_matters(spec: &Spec, outline: &Outline) -> bool {
    let actions = spec.actions.as_slice().iter();
    let is_blank = |body: &Vec<u8>| significant(body, Language::C).next().is_none();
    outline.macros.get("YY_BREAK").is_some_and(is_blank)
        || actions.clone().flat_map(|action| &action.followed_by).any(|c| has_directive(&c.text))
        || spec.code.entry.iter().any(|code| names_action_macro(&code.text))
        || directives_link(actions.map(|action| [&action.code.text[..]]), Language::C)
}

fn has_directive(code: &[u8]) -> bool {
    code.split(|&byte| byte == b'\n').any(|line| line.trim_ascii_start().starts_with(b"#"))
}

fn names_action_macro(code: &[u8]) -> bool {
    names(code, Language::C)
        .any(|name| matches!(name, "YY_USER_ACTION" | "YY_RULE_SETUP" | "YY_BREAK"))
}
