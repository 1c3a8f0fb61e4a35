//! Splits embedded code into lexemes. Every byte lands in exactly one.

use super::legacy;
use crate::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Blanks, and in C a backslash with the line end that it hides.
    Space,
    Newline,
    /// A line comment stops before its line end.
    Comment,
    String,
    Char,
    /// ASCII letters, digits and `_`; never `$`, which belongs to the generator.
    Name,
    Number,
    /// `'a`, in Rust.
    Lifetime,
    /// Any other single byte.
    Punct(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a [u8],
    /// A comment or literal that is never closed. A C literal then stops at the end of its line.
    pub unclosed: bool,
}

impl<'a> Lexeme<'a> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Space | Kind::Newline | Kind::Comment)
    }

    pub fn name(&self) -> Option<&'a str> {
        (self.kind == Kind::Name).then(|| std::str::from_utf8(self.text).ok())?
    }

    /// Whether the lexeme is spelt `text`.
    pub fn is(&self, text: &str) -> bool {
        self.text == text.as_bytes()
    }
}

#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    text: &'a [u8],
    at: usize,
    rust: bool,
}

/// The length of a comment or literal: `Err` if it is never closed.
pub(super) type Extent = Result<usize, usize>;

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8], language: Language) -> Self {
        Self::starting_at(text, 0, language)
    }

    /// Starts at offset `at`. Lexemes still count their offsets from the start of `text`.
    pub fn starting_at(text: &'a [u8], at: usize, language: Language) -> Self {
        Self { text, at, rust: language == Language::Rust }
    }

    fn measure(&self, rest: &[u8]) -> Option<(Kind, Extent)> {
        Some(match *rest {
            [] => return None,
            [b'\n', ..] => (Kind::Newline, Ok(1)),
            [b'\\', b'\n', ..] if !self.rust => (Kind::Space, Ok(2)),
            [first, ..] if is_blank(first) => (Kind::Space, Ok(run(rest, is_blank))),
            [b'/', b'/', ..] => (Kind::Comment, Ok(self.line_comment(rest))),
            [b'/', b'*', ..] => (Kind::Comment, self.block_comment(rest)),
            [b'"', ..] => (Kind::String, self.quoted(rest)),
            [b'\'', ..] if self.rust && is_lifetime(rest) => {
                (Kind::Lifetime, Ok(1 + run(&rest[1..], is_name_byte)))
            }
            [b'\'', ..] => (Kind::Char, self.quoted(rest)),
            [b'0'..=b'9', ..] => (Kind::Number, Ok(self.number(rest))),
            [first, ..] if is_name_byte(first) => {
                let length = run(rest, is_name_byte);
                match self.raw_string(rest, length) {
                    Some(extent) => (Kind::String, extent),
                    None => (Kind::Name, Ok(length)),
                }
            }
            [other, ..] => (Kind::Punct(other), Ok(1)),
        })
    }

    fn line_comment(&self, rest: &[u8]) -> usize {
        // After a non-ASCII byte, 0x5C is likelier half of a Shift-JIS or GBK letter.
        let continued = |end: usize| !self.rust && rest[end - 1] == b'\\' && rest[end - 2] < 0x80;
        (2..rest.len()).find(|&end| rest[end] == b'\n' && !continued(end)).unwrap_or(rest.len())
    }

    fn block_comment(&self, rest: &[u8]) -> Extent {
        let (mut at, mut depth) = (2, 1usize);
        while depth > 0 {
            match rest[at..] {
                [] => return Err(at),
                [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
                [b'/', b'*', ..] if self.rust => (at, depth) = (at + 2, depth + 1),
                _ => at += 1,
            }
        }
        Ok(at)
    }

    fn quoted(&self, rest: &[u8]) -> Extent {
        let multiline = self.rust && rest[0] == b'"';
        legacy::literal_length(rest, multiline)
    }

    fn number(&self, rest: &[u8]) -> usize {
        let mut at = 0;
        loop {
            at += run(&rest[at..], is_name_byte);
            match rest[at..] {
                [b'.', b'0'..=b'9', ..] => at += 1,
                // A digit separator of C++ or C23, unless it opens a character such as '1'.
                [b'\'', digit, next, ..]
                    if !self.rust && digit.is_ascii_hexdigit() && next != b'\'' =>
                {
                    at += 1;
                }
                _ => return at,
            }
        }
    }

    /// A raw string, if the name of `length` bytes is the prefix of one.
    fn raw_string(&self, rest: &[u8], length: usize) -> Option<Extent> {
        let (prefix, after) = rest.split_at(length);
        let (opening, closing) = match (self.rust, prefix) {
            (true, b"r" | b"br" | b"cr") => {
                let hashes = run(after, |byte| byte == b'#');
                after[hashes..].starts_with(b"\"").then_some(())?;
                (hashes + 1, [b"\"", &after[..hashes]].concat())
            }
            (false, b"R" | b"LR" | b"uR" | b"UR" | b"u8R") => {
                let inside = after.strip_prefix(b"\"")?;
                let tag = inside.iter().take(17).position(|byte| b"() \\\n\"".contains(byte))?;
                (inside[tag] == b'(').then_some(())?;
                (tag + 2, [b")", &inside[..tag], b"\""].concat())
            }
            _ => return None,
        };
        let found = after[opening..].windows(closing.len()).position(|window| window == closing);
        Some(found.map(|at| length + opening + at + closing.len()).ok_or(rest.len()))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        let (start, rest) = (self.at, self.text.get(self.at..)?);
        let (kind, extent) = self.measure(rest)?;
        let (Ok(length) | Err(length)) = extent;
        self.at += length;
        Some(Lexeme { kind, start, text: &rest[..length], unclosed: extent.is_err() })
    }
}

fn run(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !wanted(byte)).unwrap_or(text.len())
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | 0x0B | 0x0C)
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn is_lifetime(rest: &[u8]) -> bool {
    let length = run(&rest[1..], is_name_byte);
    length > 0 && rest.get(1 + length) != Some(&b'\'')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn lexemes_tile_any_text(
            text in prop::collection::vec(prop::sample::select(&b"rR#\"'\\/*()1a. \n\x95"[..]), 0..24),
            language in prop::sample::select(&[Language::C, Language::Rust][..]),
        ) {
            let pieces: Vec<&[u8]> = Lexer::new(&text, language).map(|l| l.text).collect();
            prop_assert_eq!(pieces.concat(), text.clone());
        }
    }
}
