//! Reads the rules section.

use rcc_base::{Diagnostic, Span, Spanned};

use super::directives::Place;
use super::token::Kind;
use super::{Read, Reader, Reported, identifier, integer, value_type};
use crate::spec::syntax::{Alternative, Declaration, Element, ElementKind, RuleGroup};
use crate::warnings::Warning;

impl Reader<'_, '_> {
    pub(super) fn rules_section(&mut self) {
        loop {
            let result = match self.peek().clone() {
                Kind::End => break,
                Kind::Epilogue => {
                    let span = self.nth(0).span;
                    self.lexer.check_code(span.start());
                    self.file.code.epilogue = Some(self.code(span));
                    break;
                }
                Kind::Mark(b';') => {
                    self.bump();
                    Ok(())
                }
                Kind::Directive(_) => self.declaration_between_rules(),
                _ if self.at_rule() => self.rule_group(),
                _ => Err(self.not_a_rule()),
            };
            if result.is_err() {
                self.skip_until(|reader| reader.at_rule() || *reader.peek() == Kind::Mark(b';'));
            }
        }
        self.file.declarations.extend(self.shorthands.drain(..).map(Declaration::Rule));
        if !self.file.declarations.iter().any(|found| matches!(found, Declaration::Rule(_))) {
            self.missing_rules("the grammar has no rules");
        }
    }

    fn declaration_between_rules(&mut self) -> Read<()> {
        if self.directive_place() == Some(Place::Declaration) {
            return self.declaration();
        }
        Err(self.misplaced_directive())
    }

    fn misplaced_directive(&mut self) -> Reported {
        let is_for_rules = self.directive_place() == Some(Place::Rule);
        if let Ok(Spanned { value: name, span }) = self.directive_name() {
            let place = if is_for_rules { "inside a rule" } else { "before the first `%%`" };
            self.report(Diagnostic::error(format!("`%{name}` belongs {place}")).at(span));
        }
        Reported
    }

    /// Explains what stands where a rule should start.
    fn not_a_rule(&mut self) -> Reported {
        let start = self.peek_span().start();
        if self.code_among_rules(start) {
            return Reported;
        }
        let note = Some("a rule is written `name : symbols ;`");
        match self.take(identifier) {
            Some(name) => self.unexpected_with(&format!("`:` after `{}`", name.value), note),
            None => self.unexpected_with("a rule", note),
        }
    }

    /// Reports the missing `%%`, if the text from `start` on looks like code.
    fn code_among_rules(&mut self, start: usize) -> bool {
        let rest = &self.lexer.text[start..];
        if !looks_like_code(rest) {
            return false;
        }
        let line = rest.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let span = self.lexer.file.span(start..start + line.len());
        let error = Diagnostic::error("this looks like code, but it stands among the rules");
        self.report(error.with_label(span, "put a line with `%%` before it"));
        // What follows is code too, and would only give false errors.
        self.lexer.at = self.lexer.text.len();
        self.ahead.clear();
        true
    }

    fn rule_group(&mut self) -> Read<()> {
        let lhs = self.expect("a rule", identifier)?;
        let label = self.label();
        self.bump();
        let mut alternatives = vec![self.alternative()?];
        loop {
            if self.eat(&Kind::Mark(b'|')) {
                alternatives.push(self.alternative()?);
            } else if !self.eat(&Kind::Mark(b';')) {
                break;
            }
        }
        alternatives.shrink_to_fit();
        self.file.declarations.push(Declaration::Rule(RuleGroup { lhs, label, alternatives }));
        Ok(())
    }

    fn label(&mut self) -> Option<String> {
        let label = self.take(|kind| match kind {
            Kind::Label(name) => Some(name.clone()),
            _ => None,
        });
        label.map(|label| label.value)
    }

    fn alternative(&mut self) -> Read<Alternative> {
        let (opener, first) = (self.previous, self.peek_span());
        let mut alternative = Alternative::default();
        while !self.at_end_of_alternative() {
            if let Kind::Directive(_) = self.peek() {
                self.rule_directive(&mut alternative)?;
            } else if self.eat(&Kind::Arrow) {
                let name = self.identifier().ok_or_else(|| self.unexpected("a node's name"))?;
                self.set_once(&mut alternative.node_name, name, "=>");
            } else {
                let element = self.element()?;
                // An action that something follows is a mid-rule action, and a rule of its own.
                if let Some(ElementKind::Action { expected, .. }) =
                    alternative.elements.last_mut().map(|last| &mut last.kind)
                {
                    *expected = std::mem::take(&mut alternative.expected);
                }
                alternative.elements.push(element);
            }
        }
        alternative.span = if self.previous == opener { opener } else { first.to(self.previous) };
        alternative.elements.shrink_to_fit();
        Ok(alternative)
    }

    fn at_end_of_alternative(&mut self) -> bool {
        matches!(self.peek(), Kind::Mark(b'|' | b';') | Kind::Epilogue | Kind::End)
            || self.at_rule()
            || self.directive_place() == Some(Place::Declaration)
    }

    fn element(&mut self) -> Read<Element> {
        if let Some(symbol) = self.symbol() {
            let Spanned { value, span } = self.with_shorthands(symbol)?;
            return Ok(Element { kind: ElementKind::Symbol(value), span, label: self.label() });
        }
        let value_type = self.take(value_type).map(|tag| tag.value);
        let is_predicate = value_type.is_none() && self.eat(&Kind::Predicate);
        if !is_predicate && !self.eat(&Kind::Braced) {
            return Err(match value_type {
                Some(name) => self.unexpected_with(
                    &format!("an action after the type `<{name}>`"),
                    Some("a symbol is written without angle brackets"),
                ),
                None => self.not_an_element(),
            });
        }
        let span = self.previous;
        if value_type.is_some() {
            self.not_in_posix(span, "typed mid-rule actions");
        }
        let code = self.action(span);
        let kind =
            ElementKind::Action { code, value_type, is_predicate, expected: Default::default() };
        Ok(Element { kind, span, label: self.label() })
    }

    fn not_an_element(&mut self) -> Reported {
        let (file, at) = (self.lexer.file, self.peek_span().start());
        if self.code_among_rules(file.line_range(file.line(at)).start) {
            return Reported;
        }
        let after = self.lexer.text.get(at + 1..).unwrap_or_default();
        let (opens_action, opens_group) =
            (after.trim_ascii_start().starts_with(b"{"), ends_group(after));
        let note = match self.peek() {
            Kind::Mark(b'=') if opens_action => {
                Some("only the first yaccs took `=` before an action: leave it out".to_owned())
            }
            Kind::Mark(b'(') if opens_group => Some(
                "a grammar has no groups: give the part in parentheses a rule of its own"
                    .to_owned(),
            ),
            Kind::Mark(b'}') => Some("this brace closes no action".to_owned()),
            Kind::Mark(b'=' | b':') => {
                Some("a rule is written `name : symbols { action } ;`".to_owned())
            }
            Kind::Mark(mark) => Some(format!("as a token it is written `'{}'`", char::from(*mark))),
            _ => None,
        };
        self.unexpected_with("a symbol, an action, `|` or `;`", note.as_deref())
    }

    fn rule_directive(&mut self, alternative: &mut Alternative) -> Read<()> {
        if !matches!(self.directive_place(), Some(Place::Rule | Place::HeadOrRule)) {
            return Err(self.misplaced_directive());
        }
        let Spanned { value: name, span } = self.directive_name()?;
        match name {
            "empty" => {
                if let Some(first) = alternative.empty.replace(span) {
                    self.given_twice(first, span, "%empty");
                }
                self.lexer.reporter.turn_on(Warning::EmptyRule);
            }
            "prec" => {
                let symbol = self.expect_symbol()?;
                self.set_once(&mut alternative.prec, symbol, "%prec");
            }
            "dprec" => {
                let level =
                    self.expect("a positive number", |kind| integer(kind).filter(|&n| n > 0))?;
                self.only_in_glr(span, name);
                self.set_once(&mut alternative.dynamic_precedence, level, "%dprec");
            }
            "merge" => {
                let function = self.expect("a function's name in `<>`", value_type)?;
                self.only_in_glr(span, name);
                self.set_once(&mut alternative.merger, function, "%merge");
            }
            "expect" => alternative.expected.shift_reduce = Some(self.count()?),
            _ => {
                let count = self.count()?;
                alternative.expected.reduce_reduce = self.only_in_glr(span, name).then_some(count);
            }
        }
        Ok(())
    }

    /// Tells whether the parser is a GLR parser, and warns if it is not.
    fn only_in_glr(&mut self, span: Span, name: &str) -> bool {
        let is_glr = self.file.is_glr;
        if !is_glr {
            self.warn(
                Warning::Other,
                span,
                format!("`%{name}` has no effect without `%glr-parser`"),
            );
        }
        is_glr
    }

    fn set_once<T>(&mut self, slot: &mut Option<Spanned<T>>, value: Spanned<T>, name: &str) {
        match slot {
            Some(first) => self.given_twice(first.span, value.span, name),
            None => *slot = Some(value),
        }
    }

    fn given_twice(&mut self, first: Span, second: Span, name: &str) {
        let error = Diagnostic::error(format!("a rule can have only one `{name}`")).at(second);
        self.report(error.with_label(first, "the first is here"));
    }
}

/// Whether a line starts a C or Rust function, or is a preprocessor directive.
fn looks_like_code(line: &[u8]) -> bool {
    let in_head = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_ \t*".contains(byte);
    let head = line.iter().take_while(in_head).count();
    line.starts_with(b"#include")
        || line.starts_with(b"#define")
        || line.first().is_some_and(u8::is_ascii_alphabetic) && line[head..].starts_with(b"(")
}

/// Whether what follows a `(` reads as EBNF's `a | b)` or `a b)*`, and not as `expr)`.
fn ends_group(after: &[u8]) -> bool {
    let line = after.split(|&byte| byte == b'\n').next().unwrap_or_default();
    line.iter().position(|&byte| byte == b')').is_some_and(|close| {
        line[..close].contains(&b'|') || matches!(line.get(close + 1), Some(b'*' | b'+' | b'?'))
    })
}
