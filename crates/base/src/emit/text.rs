//! Spells values in a target language, so that a name from a spec stays text.

use std::fmt::Write;

/// A C string literal, quotes included. Valid UTF-8 stays readable.
pub fn c_string(bytes: impl AsRef<[u8]>) -> String {
    let mut literal = String::from('"');
    for chunk in bytes.as_ref().utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\\' => literal.extend(['\\', character]),
                '\n' => literal.push_str("\\n"),
                '\t' => literal.push_str("\\t"),
                // Two question marks in a row could start a trigraph.
                '?' if literal.ends_with('?') => literal.push_str("\\?"),
                '\0'..' ' | '\x7F' => push_octal(&mut literal, character as u8),
                _ => literal.push(character),
            }
        }
        chunk.invalid().iter().for_each(|&byte| push_octal(&mut literal, byte));
    }
    literal + "\""
}

fn push_octal(literal: &mut String, byte: u8) {
    let _ = write!(literal, "\\{byte:03o}");
}

/// Text that is safe on one line of a `/* */` comment, or of a Rust `//` comment.
pub fn comment_text(bytes: impl AsRef<[u8]>) -> String {
    let (mut text, mut previous) = (String::with_capacity(bytes.as_ref().len()), ' ');
    for character in String::from_utf8_lossy(bytes.as_ref()).chars() {
        if matches!((previous, character), ('*', '/') | ('/', '*') | ('?', '?')) {
            text.push(' ');
        }
        previous = character;
        let reorders = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        text.push(if character.is_control() || reorders { ' ' } else { character });
    }
    text
}

/// The element type of a generated table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntType {
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
}

impl IntType {
    /// The narrowest type that holds every value.
    pub fn holding(values: impl IntoIterator<Item = impl Into<i64>>) -> Self {
        let bounds = |(low, high): (i64, i64), value: i64| (low.min(value), high.max(value));
        match values.into_iter().map(Into::into).fold((0, 0), bounds) {
            (0, ..=0xFF) => Self::U8,
            (-0x80.., ..=0x7F) => Self::I8,
            (0, ..=0xFFFF) => Self::U16,
            (-0x8000.., ..=0x7FFF) => Self::I16,
            (0, _) => Self::U32,
            _ => Self::I32,
        }
    }

    pub fn c_name(self) -> &'static str {
        match self {
            Self::U8 => "unsigned char",
            Self::I8 => "signed char",
            Self::U16 => "unsigned short",
            Self::I16 => "short",
            Self::U32 => "unsigned",
            Self::I32 => "int",
        }
    }

    pub fn rust_name(self) -> &'static str {
        match self {
            Self::U8 => "u8",
            Self::I8 => "i8",
            Self::U16 => "u16",
            Self::I16 => "i16",
            Self::U32 => "u32",
            Self::I32 => "i32",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text() {
        assert_eq!(c_string(b"a\"\\??/\x011\xFF\xC3\xA9"), r#""a\"\\?\?/\0011\377é""#);
        assert_eq!(comment_text("/*/\n??/"), "/ * / ? ?/");
    }

    #[test]
    fn tables_take_the_narrowest_type() {
        let types = [[0, 255], [-1, 127], [-1, 128], [0, 65_536]].map(IntType::holding);
        assert_eq!(types, [IntType::U8, IntType::I8, IntType::I16, IntType::U32]);
    }
}
