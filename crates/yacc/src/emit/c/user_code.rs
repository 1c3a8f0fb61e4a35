//! Copies the user's code, with each `$` and `@` reference spelt in C or C++.

use rcc_base::code::{self, Kind, Lexer};
use rcc_base::{CodeWriter, Language};
use rustc_hash::FxHashSet;

use super::names;
use crate::spec::{Action, Code, Piece, Rule, Slot, Spec, ValueRef, ValueType};

/// Where the values and locations that some code refers to are kept.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// The whole value that `$$` is a member of.
    pub(crate) value: &'static str,
    /// `@$`.
    pub(crate) location: &'static str,
}

impl Frame {
    pub(super) const RULE: Self = Self { value: "yyval", location: "yyloc" };
    /// That of a `%destructor` or a `%printer`.
    pub(super) const SYMBOL: Self = Self { value: "(*yyvaluep)", location: "(*yylocationp)" };
    /// That of `%initial-action`.
    pub(super) const LOOKAHEAD: Self = Self { value: "yylval", location: "yylloc" };

    fn value(self, slot: Slot) -> String {
        match slot {
            Slot::Result => self.value.to_owned(),
            Slot::Stack { depth, .. } => format!("yyvsp[{}]", -i64::from(depth)),
        }
    }

    fn location(self, slot: Slot, language: Language) -> String {
        match slot {
            // Parentheses would make `decltype` of one a reference.
            Slot::Result if language == Language::Cpp => self.location.to_owned(),
            Slot::Stack { depth, .. } if language == Language::Cpp => {
                format!("yylsp[{}].location", -i64::from(depth))
            }
            Slot::Result => format!("({})", self.location),
            Slot::Stack { depth, .. } => format!("(yylsp[{}])", -i64::from(depth)),
        }
    }
}

pub(super) fn write_blocks(out: &mut CodeWriter, blocks: &[Code]) {
    for block in blocks {
        out.user_code(block.span, &block.text);
    }
}

pub(crate) fn write_action(out: &mut CodeWriter, spec: &Spec, action: &Action, frame: Frame) {
    let mut text = spell(spec, action, frame);
    if lacks_semicolon(&text, spec.options.language) {
        text.insert(text.len() - 1, b';');
    }
    out.user_code(action.span, &text);
}

/// Whether a block ends as `{ $$ = $1 }` does, which yacc and bison before 3.0 allowed.
fn lacks_semicolon(block: &[u8], language: Language) -> bool {
    let Some(body) = block.strip_suffix(b"}") else { return false };
    // With no comment in the way, the last byte tells.
    if matches!(body.trim_ascii_end(), [.., b';' | b'}']) && !body.contains(&b'/') {
        return false;
    }
    let (mut lacks, mut starts_line, mut in_directive) = (false, false, false);
    for lexeme in Lexer::new(body, language) {
        match lexeme.kind {
            Kind::Newline => (starts_line, in_directive) = (true, false),
            Kind::Space | Kind::Comment => {}
            kind => {
                in_directive |= std::mem::take(&mut starts_line) && kind == Kind::Punct(b'#');
                lacks = !in_directive && !matches!(kind, Kind::Punct(b';' | b'{' | b'}'));
            }
        }
    }
    lacks
}

/// Writes a predicate, with parentheses for its braces.
pub(super) fn write_expression(out: &mut CodeWriter, spec: &Spec, action: &Action, frame: Frame) {
    let mut text = spell(spec, action, frame);
    if let [open, .., close] = text.as_mut_slice() {
        (*open, *close) = (b'(', b')');
    }
    out.user_code(action.span, &text);
}

/// Writes the statement that a reduction by `rule` runs, if there is one.
pub(super) fn write_rule(out: &mut CodeWriter, spec: &Spec, rule: &Rule) {
    match &rule.action {
        // While there were several stacks, the predicate was tested at once.
        Some(predicate) if rule.is_predicate => {
            out.line("{ if (yyp_forest.yyphase == YYP_SINGLE && !");
            write_expression(out, spec, predicate, Frame::RULE);
            out.line(") YYERROR; }");
        }
        Some(action) => write_action(out, spec, action, Frame::RULE),
        None => {}
    }
}

fn spell(spec: &Spec, action: &Action, frame: Frame) -> Vec<u8> {
    let mut text = Vec::with_capacity(2 * action.span.range().len());
    for piece in &action.pieces {
        match piece {
            Piece::Text(code) => text.extend_from_slice(code),
            Piece::Value(value) => {
                let member = member(spec, value, &frame.value(value.slot));
                let moves = spec.options.cpp.automove && value.slot != Slot::Result;
                text.extend(if moves { format!("std::move ({member})") } else { member }.bytes());
            }
            Piece::Location(slot) => {
                text.extend(frame.location(*slot, spec.options.language).bytes())
            }
        }
    }
    text
}

/// The part of the value `whole` that a reference means.
fn member(spec: &Spec, value: &ValueRef, whole: &str) -> String {
    let Some(value_type) = &value.value_type else { return format!("({whole})") };
    match (&spec.options.api.value_type, value.symbol) {
        (ValueType::Union, Some(symbol)) if spec.symbols[symbol].value_type == value.value_type => {
            format!("({whole}.{})", names::union_member(spec, symbol))
        }
        (ValueType::Union, _) => format!("(*({value_type} *) (void *) &{whole})"),
        (ValueType::Variant, _) => format!("({whole}.as< {value_type} > ())"),
        _ => format!("({whole}.{value_type})"),
    }
}

/// Every action of the spec, whatever runs it.
pub(super) fn actions(spec: &Spec) -> impl Iterator<Item = &Action> {
    let of_rules = spec.rules.iter().flat_map(|rule| &rule.action);
    let of_symbols = spec.symbols.iter().flat_map(|s| s.destructor.iter().chain(&s.printer));
    of_rules.chain(of_symbols).chain(&spec.code.initial_actions)
}

/// Whether the actions must stay in the grammar's order, as only the tables keep them.
pub(crate) fn actions_share_directives(spec: &Spec) -> bool {
    let actions = spec.rules.as_slice().iter().flat_map(|rule| &rule.action);
    code::directives_link(actions.map(Action::texts), spec.options.language)
}

/// The names that start with `yy` or `YY` in any of the user's code.
pub(crate) fn reserved_names(spec: &Spec) -> FxHashSet<&str> {
    let code = &spec.code;
    let blocks = [&code.top, &code.prologue, &code.requires, &code.provides, &code.after_union];
    let blocks = blocks.into_iter().flatten().chain(&code.unqualified).chain(&code.epilogue);
    let texts =
        blocks.map(|block| block.text.as_slice()).chain(actions(spec).flat_map(Action::texts));
    let may_have_one = |text: &&[u8]| text.windows(2).any(|pair| matches!(pair, b"yy" | b"YY"));
    let all = texts.filter(may_have_one).flat_map(|text| code::names(text, spec.options.language));
    all.filter(|name| name.starts_with("yy") || name.starts_with("YY")).collect()
}
