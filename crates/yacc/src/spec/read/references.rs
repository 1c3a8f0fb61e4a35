//! Finds the `$` and `@` references in an action.

use rcc_base::code::{Kind, Lexer as CodeLexer};
use rcc_base::{Language, Span};

use super::Reader;
use super::lexer::{continues_identifier, starts_identifier, tag_length};
use crate::spec::syntax::{ActionSyntax, Reference, Target};
use crate::warnings::Warning;

impl Reader<'_, '_> {
    pub(super) fn action(&mut self, span: Span) -> ActionSyntax {
        let (text, language) = (&self.lexer.text[..span.end()], self.lexer.language);
        let mut references = Vec::new();
        let mut lexemes = CodeLexer::starting_at(text, span.start(), language);
        while let Some(lexeme) = lexemes.next() {
            let Kind::Punct(sigil @ (b'$' | b'@')) = lexeme.kind else { continue };
            let is_location = sigil == b'@';
            let rest = &text[lexeme.end()..];
            let (cast, cast_length) = if is_location { (None, 0) } else { cast(rest) };
            if let Some((target, length)) = target(&rest[cast_length..]) {
                let end = lexeme.end() + cast_length + length;
                let span = Span::new(span.file, lexeme.start..end);
                self.file.uses_locations |= is_location;
                references.push(Reference { span, is_location, cast, target });
                lexemes = CodeLexer::starting_at(text, end, language);
            } else if language != Language::Rust {
                let span = Span::new(span.file, lexeme.start..lexeme.end());
                let message = format!("this `{}` refers to nothing", char::from(sigil));
                self.warn(Warning::Other, span, message);
            }
        }
        ActionSyntax { span, references }
    }
}

/// The `<type>` that `text` starts with, if any, and its length.
fn cast(text: &[u8]) -> (Option<String>, usize) {
    let Some(length) = text.strip_prefix(b"<").and_then(tag_length) else { return (None, 0) };
    let name = String::from_utf8_lossy(text[1..=length].trim_ascii());
    ((!name.is_empty()).then(|| name.into_owned()), length + 2)
}

/// What the text after a `$` or `@` refers to, and its length.
fn target(text: &[u8]) -> Option<(Target, usize)> {
    let run = |from: usize, wanted: fn(u8) -> bool| {
        let end = from + text[from..].iter().take_while(|&&byte| wanted(byte)).count();
        String::from_utf8_lossy(&text[..end]).into_owned()
    };
    match *text {
        [b'$', ..] => Some((Target::Result, 1)),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
            let digits = run(1, |byte| byte.is_ascii_digit());
            Some((Target::Position(digits.parse().unwrap_or(i32::MAX)), digits.len()))
        }
        [b'[', first, ..] if starts_identifier(first) => {
            let name = run(1, continues_identifier).split_off(1);
            let length = name.len() + 2;
            (text.get(length - 1) == Some(&b']'))
                .then(|| (Target::Name { whole: name.clone(), name }, length))
        }
        [first, ..] if first.is_ascii_alphabetic() || first == b'_' => {
            let name = run(0, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let length = name.len();
            Some((Target::Name { name, whole: run(0, continues_identifier) }, length))
        }
        _ => None,
    }
}
