//! Reads the text of a `.y` file into its [`File`].

mod declarations;
mod directives;
mod embedded;
mod lexer;
mod literals;
mod references;
mod rules;
mod shorthands;
mod token;

use std::collections::VecDeque;

use lexer::Lexer;
use rcc_base::{Diagnostic, Language, SourceFile, Span, Spanned};
use rustc_hash::FxHashSet;
use token::{Kind, Token};

use super::Code;
use super::syntax::{File, RuleGroup};
use crate::warnings::{Reporter, Warning};

/// Reads `source`, whose code is in `language` until a `%language` directive says otherwise.
pub(super) fn read(source: &SourceFile, language: Language, reporter: &mut Reporter) -> File {
    let mut reader = Reader {
        lexer: Lexer::new(source, language, reporter),
        ahead: VecDeque::new(),
        previous: source.span(0..0),
        file: File::default(),
        shorthands: Vec::new(),
        shorthand_names: FxHashSet::default(),
    };
    if reader.declarations_section() {
        reader.rules_section();
    }
    reader.file
}

/// The language that a line of the declarations gives. Code that comes before that line has to be
/// read in it, so it is looked for first.
pub fn declared_language(source: &SourceFile) -> Option<Language> {
    let lines = source.text().split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_start);
    lines.take_while(|line| !line.starts_with(b"%%")).find_map(|line| {
        let name = line.strip_prefix(b"%language")?.split(|&byte| byte == b'"').nth(1)?;
        std::str::from_utf8(name).ok()?.parse().ok()
    })
}

/// An error has been reported, and the reader must skip to where it can go on.
struct Reported;

type Read<T> = Result<T, Reported>;

struct Reader<'a, 'r> {
    lexer: Lexer<'a, 'r>,
    ahead: VecDeque<Token>,
    /// The span of the last token taken.
    previous: Span,
    file: File,
    /// The rules that the shorthands so far stand for.
    shorthands: Vec<RuleGroup>,
    shorthand_names: FxHashSet<String>,
}

impl Reader<'_, '_> {
    /// Reads up to the first `%%`, and tells whether rules follow.
    fn declarations_section(&mut self) -> bool {
        loop {
            let span = self.peek_span();
            let result = match self.peek().clone() {
                Kind::Separator => {
                    self.bump();
                    return true;
                }
                Kind::End => {
                    self.missing_rules("the file ends before the `%%` that opens the rules");
                    return false;
                }
                Kind::Prologue => {
                    self.prologue();
                    Ok(())
                }
                Kind::Mark(b';') => {
                    self.bump();
                    Ok(())
                }
                Kind::Directive(_) => self.directive(),
                _ if self.at_rule() => {
                    let error = Diagnostic::error("the `%%` that opens the rules is missing");
                    self.report(error.with_label(span, "put a line with `%%` before this rule"));
                    self.file.is_damaged = true;
                    return false;
                }
                _ => Err(self.unexpected("a declaration such as `%token`, or `%%`")),
            };
            if result.is_err() {
                self.skip_until(|reader| {
                    matches!(reader.peek(), Kind::Directive(_) | Kind::Prologue | Kind::Separator)
                });
            }
        }
    }

    fn prologue(&mut self) {
        let span = self.bump().span;
        let block = self.code(span);
        let code = &mut self.file.code;
        if code.union_members.is_empty() { &mut code.prologue } else { &mut code.after_union }
            .push(block);
    }

    /// Reports that there are no rules, unless an earlier error explains it.
    fn missing_rules(&mut self, message: &str) {
        if !self.lexer.reporter.failed() {
            self.lexer.reporter.error(self.previous, message);
        }
        self.file.is_damaged = true;
    }

    fn nth(&mut self, index: usize) -> &Token {
        while self.ahead.len() <= index {
            let token = self.lexer.next_token();
            if token.kind == Kind::Mark(b',') {
                let message = "a comma means nothing here; symbols are separated by spaces";
                self.warn(Warning::Other, token.span, message);
            } else {
                self.ahead.push_back(token);
            }
        }
        &self.ahead[index]
    }

    fn peek(&mut self) -> &Kind {
        &self.nth(0).kind
    }

    fn peek_span(&mut self) -> Span {
        self.nth(0).span
    }

    fn bump(&mut self) -> Token {
        let span = self.peek_span();
        self.previous = span;
        self.ahead.pop_front().unwrap_or(Token { kind: Kind::End, span })
    }

    fn eat(&mut self, kind: &Kind) -> bool {
        self.take(|found| (found == kind).then_some(())).is_some()
    }

    /// Takes the next token if `pick` makes something of it.
    fn take<T>(&mut self, pick: impl FnOnce(&Kind) -> Option<T>) -> Option<Spanned<T>> {
        let value = pick(self.peek())?;
        Some(Spanned { value, span: self.bump().span })
    }

    fn expect<T>(&mut self, what: &str, pick: impl FnOnce(&Kind) -> Option<T>) -> Read<Spanned<T>> {
        self.take(pick).ok_or_else(|| self.unexpected(what))
    }

    /// Takes a name, unless it starts a rule.
    fn identifier(&mut self) -> Option<Spanned<String>> {
        if self.at_rule() {
            return None;
        }
        self.take(identifier)
    }

    /// Whether a rule starts here. Its `;` being optional, only the `:` tells.
    fn at_rule(&mut self) -> bool {
        if !matches!(self.peek(), Kind::Identifier(_)) {
            return false;
        }
        let colon = if matches!(self.nth(1).kind, Kind::Label(_)) { 2 } else { 1 };
        self.nth(colon).kind == Kind::Mark(b':')
    }

    fn expect_braced(&mut self) -> Read<Span> {
        Ok(self.expect("code in braces", |kind| (*kind == Kind::Braced).then_some(()))?.span)
    }

    fn code(&self, span: Span) -> Code {
        Code { text: self.lexer.text[span.range()].to_vec(), span }
    }

    /// The code in a `{ ... }` token.
    fn inside_braces(&self, span: Span) -> Code {
        self.code(Span::new(span.file, span.start() + 1..span.end() - 1))
    }

    fn unexpected(&mut self, wanted: &str) -> Reported {
        self.unexpected_with(wanted, None)
    }

    fn unexpected_with(&mut self, wanted: &str, note: Option<&str>) -> Reported {
        let Token { kind, span } = self.nth(0).clone();
        let is_explained =
            kind == Kind::Invalid || kind == Kind::End && self.lexer.reporter.failed();
        if !is_explained {
            let span =
                if matches!(kind, Kind::End | Kind::Epilogue) { self.previous } else { span };
            let error = Diagnostic::error(format!("expected {wanted}, found {}", kind.describe()));
            self.report(note.into_iter().fold(error.at(span), Diagnostic::with_note));
        }
        Reported
    }

    fn skip_until(&mut self, stop: impl Fn(&mut Self) -> bool) {
        self.file.is_damaged = true;
        while !matches!(self.peek(), Kind::End | Kind::Epilogue) && !stop(self) {
            self.bump();
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.lexer.reporter.push(diagnostic);
    }

    fn warn(&mut self, warning: Warning, span: Span, message: impl Into<String>) {
        self.lexer.reporter.warn_at(warning, span, message);
    }

    fn not_in_posix(&mut self, span: Span, what: impl std::fmt::Display) {
        if self.lexer.reporter.is_on(Warning::Yacc) {
            self.warn(Warning::Yacc, span, format!("POSIX yacc has no {what}"));
        }
    }
}

fn identifier(kind: &Kind) -> Option<String> {
    if let Kind::Identifier(name) = kind { Some(name.clone()) } else { None }
}

fn integer(kind: &Kind) -> Option<u32> {
    if let Kind::Integer(value) = kind { Some(*value) } else { None }
}

/// A `<type>`; not `<*>` or `<>`.
fn value_type(kind: &Kind) -> Option<String> {
    match kind {
        Kind::Tag(tag) if !tag.is_empty() && tag != "*" => Some(tag.clone()),
        _ => None,
    }
}
