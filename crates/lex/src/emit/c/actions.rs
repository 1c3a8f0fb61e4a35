//! The switch over the actions, and the ways into it from direct code.

use std::collections::BTreeSet;

use rcc_base::{CodeWriter, Filling, IdVec, Sources, comment_text};

use super::data::Data;
use super::direct::DirectCode;
use super::interface::write_pieces;
use super::number;
use crate::automata::RuleId;
use crate::spec::{ActionId, ConditionId, Effect};
use crate::{Context, Scanner};

/// How much of a pattern a comment shows.
const PATTERN_SHOWN: usize = 60;

pub(super) struct Actions<'a> {
    scanner: &'a Scanner,
    sources: &'a Sources,
    data: &'a Data<'a>,
    rules: IdVec<ActionId, Vec<RuleId>>,
    /// The conditions in which an action is the `<<EOF>>` rule's.
    endings: IdVec<ActionId, Vec<ConditionId>>,
    /// Code may run an action without going through the switch. It may not if each match is traced,
    /// or if directives between the rules could remove a case or redefine what it means.
    has_shortcuts: bool,
}

impl<'a> Actions<'a> {
    pub(super) fn new(scanner: &'a Scanner, sources: &'a Sources, data: &'a Data) -> Self {
        let spec = &scanner.spec;
        let mut rules = IdVec::filled(Vec::new(), spec.actions.len());
        spec.rules.entries().for_each(|(id, rule)| rules[rule.action].push(id));
        let mut endings = IdVec::filled(Vec::new(), spec.actions.len());
        for (id, condition) in spec.conditions.entries() {
            condition.eof.into_iter().for_each(|action| endings[action].push(id));
        }
        let mut between = spec.actions.iter().flat_map(|action| &action.followed_by);
        let has_shortcuts = !spec.options.debug && !between.any(|code| has_directive(&code.text));
        Self { scanner, sources, data, rules, endings, has_shortcuts }
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>, direct: Option<&'a DirectCode>) {
        let entered = direct.iter().flat_map(|direct| direct.entered_rules());
        let labelled: BTreeSet<ActionId> = (entered.filter(|_| self.has_shortcuts))
            .map(|rule| self.scanner.spec.rules[rule].action)
            .collect();
        filling.code("actions", move |out| self.write_cases(out, &labelled));
    }

    pub(super) fn has_shortcuts(&self) -> bool {
        self.has_shortcuts
    }

    /// Whether a match of `rule` has no effect but on the position, unless a macro gives it one.
    pub(super) fn skips(&self, rule: RuleId) -> bool {
        self.effect(rule) == Some(&Effect::default()) && !self.scanner.uses_yymore()
    }

    /// Whether `rule` matches within a line and only returns a value.
    pub(super) fn only_returns(&self, rule: RuleId) -> bool {
        let shape = &self.scanner.shapes[rule];
        matches!(self.effect(rule), Some(Effect { echoes: false, begins: None, returns: Some(_) }))
            && matches!(shape.context, Context::None)
            && !shape.can_hold_newline
    }

    fn effect(&self, rule: RuleId) -> Option<&Effect> {
        let action = &self.scanner.spec.actions[self.scanner.spec.rules[rule].action];
        let is_plain = self.has_shortcuts && rule != self.scanner.default_rule();
        action.behaviour.effect.as_ref().filter(|_| is_plain)
    }

    /// The code at `yy_rule_N`, where direct code goes with a match from `yy_bp` to `yy_cp`.
    pub(super) fn write_entry(&self, out: &mut CodeWriter, rule: RuleId) {
        let (scanner, number) = (self.scanner, number(rule));
        writeln!(out, "yy_rule_{number}: /* {} */", self.pattern(rule));
        out.indented(|out| {
            writeln!(out, "yy_act = {number};");
            if !self.has_shortcuts {
                return out.line("goto yy_found;");
            }
            let trim = self.data.trim_context(rule);
            let spans_lines = scanner.shapes[rule].can_hold_newline;
            trim.iter().for_each(|trim| out.line(trim));
            if spans_lines && scanner.spec.options.yylineno {
                out.line("YY_PASS_LINES(YY_LINES_IN(yy_bp, yy_cp));");
            }
            if scanner.uses_line_start() {
                out.line(match (&trim, spans_lines) {
                    (Some(_), _) => {
                        "if (yy_cp > yy_bp - YY_MORE_ADJ)\n    YY_AT_BOL() = yy_cp[-1] == '\\n';"
                    }
                    (None, true) => "YY_AT_BOL() = yy_cp[-1] == '\\n';",
                    (None, false) => "YY_AT_BOL() = 0;",
                });
            }
            if self.skips(rule) {
                out.line("if (YY_SKIPS_UNSEEN) {");
                out.line("    yy_c = (unsigned char) *yy_cp;\n    goto yy_scan;\n}");
            }
            let action = scanner.spec.rules[rule].action;
            writeln!(out, "YY_DO_BEFORE_ACTION;\ngoto yy_action_{};", action.index() + 1);
        });
    }

    /// Runs whichever of `rules` is in `yy_act`, each of which [`Actions::only_returns`]. In a
    /// switch of nothing but returns, a compiler looks the value up instead of jumping.
    pub(super) fn write_returns(&self, out: &mut CodeWriter, rules: &BTreeSet<RuleId>) {
        if self.scanner.uses_line_start() {
            out.line("YY_AT_BOL() = 0;");
        }
        out.line("YY_DO_BEFORE_ACTION;\nswitch (0) {\ndefault:");
        out.indented(|out| {
            out.line("YY_RULE_SETUP\nswitch (yy_act) {");
            for (position, &rule) in rules.iter().enumerate() {
                if position + 1 == rules.len() {
                    out.line("default:");
                }
                writeln!(out, "case {}:", number(rule));
                let code = &self.scanner.spec.actions[self.scanner.spec.rules[rule].action].code;
                out.user_code(code.span, &code.text);
            }
            out.line("}");
        });
        out.line("}\ncontinue;");
    }

    fn write_cases(&self, out: &mut CodeWriter, labelled: &BTreeSet<ActionId>) {
        let spec = &self.scanner.spec;
        for (id, action) in spec.actions.entries() {
            let (rules, endings) = (&self.rules[id], &self.endings[id]);
            for &rule in rules {
                writeln!(out, "case {}: /* {} */", number(rule), self.pattern(rule));
            }
            if labelled.contains(&id) {
                writeln!(out, "yy_action_{}:", id.index() + 1);
            }
            if !rules.is_empty() {
                out.line("    YY_RULE_SETUP");
                if !endings.is_empty() {
                    out.line("    YY_FALL_THROUGH;");
                }
            }
            endings.iter().for_each(|&condition| self.write_ending(out, condition));
            if rules.contains(&self.scanner.default_rule()) {
                let jam = "    YY_FATAL_ERROR(\"flex scanner jammed\");";
                out.line(if spec.options.default_rule { "    ECHO;" } else { jam });
                out.line("    YY_BREAK");
            } else if !rules.is_empty() || !endings.is_empty() {
                out.user_code(action.code.span, &action.code.text);
                out.line("    YY_BREAK");
            }
            write_pieces(out, &action.followed_by);
        }
        let mut plain = spec.conditions.ids().filter(|&id| spec.conditions[id].eof.is_none());
        if let Some(first) = plain.next() {
            [first].into_iter().chain(plain).for_each(|id| self.write_ending(out, id));
            out.line("    yyterminate();\n    break;");
        }
    }

    fn write_ending(&self, out: &mut CodeWriter, condition: ConditionId) {
        let name = &self.scanner.spec.conditions[condition].name;
        writeln!(out, "case YY_STATE_EOF({condition}): /* {name} */");
    }

    fn pattern(&self, rule: RuleId) -> String {
        if rule == self.scanner.default_rule() {
            return "the default rule".to_owned();
        }
        let text = self.sources.text(self.scanner.spec.rules[rule].span);
        let more = if text.len() > PATTERN_SHOWN { " ..." } else { "" };
        comment_text(&text[..text.len().min(PATTERN_SHOWN)]) + more
    }
}

fn has_directive(code: &[u8]) -> bool {
    code.split(|&byte| byte == b'\n').any(|line| line.trim_ascii_start().starts_with(b"#"))
}
