//! The switch over the actions, and the ways into it from direct code.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use rcc_base::code::{Outline, names};
use rcc_base::{CodeWriter, Filling, IdVec, Language, Sources, comment_text};

use super::conditions::literal;
use super::data::Data;
use super::direct::DirectCode;
use super::interface::write_pieces;
use super::{CASES_PER_LINE, number};
use crate::automata::RuleId;
use crate::spec::{ActionId, ConditionId, Effect, Returned};
use crate::{Context, Scanner};

/// How much of a pattern a comment shows.
const PATTERN_SHOWN: usize = 60;
const TOKENS_PER_LINE: usize = 4;

/// A place in the switch that direct code goes to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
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
    data: &'a Data<'a>,
    macros: &'a BTreeMap<String, Vec<u8>>,
    rules: IdVec<ActionId, Vec<RuleId>>,
    /// The conditions in which an action is the `<<EOF>>` rule's.
    endings: IdVec<ActionId, Vec<ConditionId>>,
    /// Code may run an action without going through the switch. It may not if each match is traced,
    /// or if directives among the rules could remove a case or redefine what it means.
    has_shortcuts: bool,
}

impl<'a> Actions<'a> {
    pub(super) fn new(
        scanner: &'a Scanner,
        sources: &'a Sources,
        data: &'a Data,
        outline: &'a Outline,
    ) -> Self {
        let spec = &scanner.spec;
        let mut rules = IdVec::filled(Vec::new(), spec.actions.len());
        spec.rules.entries().for_each(|(id, rule)| rules[rule.action].push(id));
        let mut endings = IdVec::filled(Vec::new(), spec.actions.len());
        for (id, condition) in spec.conditions.entries() {
            condition.eof.into_iter().for_each(|action| endings[action].push(id));
        }
        let mut between = spec.actions.iter().flat_map(|action| &action.followed_by);
        let has_shortcuts = !spec.options.debug
            && !between.any(|code| has_directive(&code.text))
            && !spec.code.entry.iter().any(|code| names_action_macro(&code.text));
        Self { scanner, sources, data, macros: &outline.macros, rules, endings, has_shortcuts }
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>, direct: Option<&'a DirectCode>) {
        let entered = direct.iter().flat_map(|direct| direct.entered_rules());
        let mut labels: BTreeSet<Label> =
            entered.filter(|_| self.has_shortcuts).map(|rule| self.label(rule)).collect();
        labels.extend(direct.is_some_and(DirectCode::returns_by_number).then_some(Label::Returns));
        filling.code("actions", move |out| self.write_cases(out, &labels));
    }

    pub(super) fn has_shortcuts(&self) -> bool {
        self.has_shortcuts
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

    fn label(&self, rule: RuleId) -> Label {
        let action = self.scanner.spec.rules[rule].action;
        if self.returns_name(action) { Label::Returns } else { Label::Action(action) }
    }

    fn returns_name(&self, action: ActionId) -> bool {
        self.token(action).is_some()
    }

    /// The name or literal that an action returns, if it does nothing else.
    fn token(&self, action: ActionId) -> Option<String> {
        let Effect { echoes: false, begins: None, returns } = self.effect(action)? else {
            return None;
        };
        match returns.as_ref()? {
            Returned::Name(name) => {
                (!self.is_unfit_for_table(name)).then(|| format!("RLEX_CONSTANT({name})"))
            }
            Returned::Number(number) => Some(number.to_string()),
            Returned::Character(byte) => Some(literal(*byte)),
            Returned::FirstByte | Returned::EndOfInput => None,
        }
    }

    /// Whether `name` expands, through any macros, to a semicolon or to the line that it is on.
    fn is_unfit_for_table(&self, name: &str) -> bool {
        let (mut pending, mut seen) = (vec![name], BTreeSet::new());
        while let Some(name) = pending.pop() {
            if name == "__LINE__" {
                return true;
            }
            let Some(body) = self.macros.get(name).filter(|_| seen.insert(name)) else { continue };
            if body.contains(&b';') {
                return true;
            }
            pending.extend(names(body, Language::C));
        }
        false
    }

    /// What an action does, if it is the user's, follows a match, and may be run out of its place.
    fn effect(&self, action: ActionId) -> Option<&Effect> {
        let is_plain = self.has_shortcuts
            && self.endings[action].is_empty()
            && self.rules[action].first().is_some_and(|&rule| rule != self.scanner.default_rule());
        self.scanner.spec.actions[action].behaviour.effect.as_ref().filter(|_| is_plain)
    }

    /// The code at `yy_rule_N`, where direct code goes with a match from `yy_bp` to `yy_cp`.
    pub(super) fn write_entry(&self, out: &mut CodeWriter, rule: RuleId) {
        let (scanner, number) = (self.scanner, number(rule));
        writeln!(out, "yy_rule_{number}: /* {} */", self.pattern(rule));
        out.indented(|out| {
            writeln!(out, "yy_act = {number};");
            if !self.has_shortcuts {
                return out.line("goto rlex_found;");
            }
            if self.only_returns(rule) {
                return out.line("goto rlex_token;");
            }
            let trim = self.data.trim_context(rule);
            let spans_lines = scanner.shapes[rule].can_hold_newline;
            trim.iter().for_each(|trim| out.line(trim));
            if spans_lines && scanner.spec.options.yylineno {
                out.line("RLEX_PASS_LINES(RLEX_LINES_IN(yy_bp, yy_cp));");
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
                out.line("if (RLEX_SKIPS_UNSEEN) {");
                out.line("    yy_c = (unsigned char) *yy_cp;\n    goto rlex_scan;\n}");
            }
            writeln!(out, "YY_DO_BEFORE_ACTION;\ngoto {};", self.label(rule));
        });
    }

    /// The code at `rlex_token`, which runs the rule in `yy_act` if it [`Actions::only_returns`].
    pub(super) fn write_token_entry(&self, out: &mut CodeWriter) {
        out.line("rlex_token:");
        if self.scanner.uses_line_start() {
            out.line("    YY_AT_BOL() = 0;");
        }
        out.line("    YY_DO_BEFORE_ACTION;\n    goto rlex_returns;");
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

    /// These actions share one case, where a token that is a constant is looked up, so that there is
    /// no jump to mispredict.
    fn write_returning_cases(&self, out: &mut CodeWriter, is_labelled: bool) {
        let spec = &self.scanner.spec;
        let actions: Vec<_> = spec.actions.ids().filter(|&id| self.returns_name(id)).collect();
        let Some(&last) = actions.last() else { return };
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
            self.write_token_table(out);
            out.line("switch (yy_act) {");
            for &id in &actions {
                self.write_rule_cases(out, id);
                if id == last {
                    out.line("default:");
                }
                out.user_code(spec.actions[id].code.span, &spec.actions[id].code.text);
            }
            out.line("}\n}\nYY_BREAK");
        });
    }

    fn write_token_table(&self, out: &mut CodeWriter) {
        let tokens = self.scanner.spec.rules.iter().map(|rule| self.token(rule.action));
        let mut tokens: Vec<_> =
            tokens.map(|token| token.unwrap_or("0".to_owned()) + ",").collect();
        tokens.insert(0, "0,".to_owned());
        out.line("#ifdef RLEX_CONSTANT\n    static const int rlex_rule_tokens[] = {");
        tokens.chunks(TOKENS_PER_LINE).for_each(|line| writeln!(out, "        {}", line.join(" ")));
        out.line(
            "    };\n    if (!RLEX_RARELY(!rlex_rule_tokens[yy_act]))\n        return rlex_rule_tokens[yy_act];",
        );
        out.line("#endif");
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

fn names_action_macro(code: &[u8]) -> bool {
    names(code, Language::C)
        .any(|name| matches!(name, "YY_USER_ACTION" | "YY_RULE_SETUP" | "YY_BREAK"))
}
