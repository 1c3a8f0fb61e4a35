//! A position in a spec, with the small steps that all its readers take.

use rcc_base::{FileId, SourceFile, Span};

use super::Code;

/// Offsets count from the start of the file, even when the cursor sees only part of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor<'a> {
    file: FileId,
    pub(super) text: &'a [u8],
    pub(super) at: usize,
}

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

impl<'a> Cursor<'a> {
    pub(super) fn new(file: &'a SourceFile) -> Self {
        Cursor { file: file.id(), text: file.text(), at: 0 }
    }

    /// A cursor for which the text ends at `end`.
    pub(super) fn up_to(self, end: usize) -> Self {
        Cursor { text: &self.text[..end], ..self }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub(super) fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        self.at == 0 || self.text[self.at - 1] == b'\n'
    }

    pub(super) fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text.as_bytes())
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.at += if seen { text.len() } else { 0 };
        seen
    }

    pub(super) fn eat_in_any_case(&mut self, text: &str) -> bool {
        let next = self.rest().get(..text.len());
        let seen = next.is_some_and(|next| next.eq_ignore_ascii_case(text.as_bytes()));
        self.at += if seen { text.len() } else { 0 };
        seen
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Like [`take_while`](Self::take_while), for a test that only ASCII passes.
    pub(super) fn take_word(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        std::str::from_utf8(self.take_while(wanted)).unwrap_or_default()
    }

    /// The name of a definition or a start condition. It may hold dashes.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        self.peek().filter(|&first| first.is_ascii_alphabetic() || first == b'_')?;
        Some(self.take_word(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte)))
    }

    /// Returns whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        !self.take_while(is_blank).is_empty()
    }

    /// Moves past the next `text`, if there is one.
    pub(super) fn skip_past(&mut self, text: &str) -> bool {
        let found = self.rest().windows(text.len()).position(|window| window == text.as_bytes());
        self.at += found.map_or(0, |offset| offset + text.len());
        found.is_some()
    }

    /// The rest of the line, without its end.
    pub(super) fn line(&self) -> &'a [u8] {
        self.clone().take_while(|byte| byte != b'\n')
    }

    /// Whether nothing visible is left on the line.
    pub(super) fn line_is_done(&self) -> bool {
        let visible =
            self.rest().iter().find(|&&byte| byte == b'\n' || !byte.is_ascii_whitespace());
        visible.is_none_or(|&byte| byte == b'\n')
    }

    pub(super) fn skip_line(&mut self) {
        self.at += self.line().len();
        self.eat("\n");
    }

    /// Moves to the first blank or line end outside quotes and brackets: roughly, past a pattern.
    pub(super) fn skip_pattern(&mut self) {
        let mut closing = None;
        let mut first_blank = None;
        while let Some(byte) = self.peek().filter(|&byte| byte != b'\n') {
            match (byte, closing) {
                (b' ' | b'\t', None) => return,
                (b' ' | b'\t', Some(_)) => first_blank = first_blank.or(Some(self.at)),
                (b'\\', _) if !matches!(self.rest(), [_] | [_, b'\n', ..]) => self.at += 1,
                (b'"', None) => closing = Some(b'"'),
                (b'[', None) => closing = Some(b']'),
                _ if closing == Some(byte) => (closing, first_blank) = (None, None),
                _ => {}
            }
            self.at += 1;
        }
        self.at = first_blank.unwrap_or(self.at);
    }

    pub(super) fn span(&self, start: usize, length: usize) -> Span {
        Span::new(self.file, start..start + length)
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.at)
    }

    /// The next character, whole if it is UTF-8. It is empty at the end of a line.
    pub(super) fn here(&self) -> Span {
        let length = match self.peek() {
            None | Some(b'\n') => 0,
            Some(_) => self.peek_character().map_or(1, char::len_utf8),
        };
        self.span(self.at, length)
    }

    pub(super) fn peek_character(&self) -> Option<char> {
        let rest = self.rest();
        rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next()
    }

    pub(super) fn code(&self, start: usize, end: usize) -> Code {
        Code { text: self.text[start..end].to_vec(), span: Span::new(self.file, start..end) }
    }
}
