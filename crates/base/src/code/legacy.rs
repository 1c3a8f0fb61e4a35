//! Finds the end of a literal in an unknown encoding.
//!
//! The second byte of a Shift-JIS or GBK letter can look like a backslash, and in Latin-1 the same
//! two bytes are a letter and a real backslash. The reading that makes sense of the line wins.

use super::lexer::Extent;

/// How much of a line is weighed.
const REACH: usize = 1024;

#[derive(Clone, Copy)]
enum Encoding {
    /// GBK, Big5 or Korean's code page 949.
    Gbk,
    ShiftJis,
    /// UTF-8, Latin-1, EUC and any other in which no ASCII byte is part of a letter.
    Plain,
}

const ENCODINGS: [Encoding; 3] = [Encoding::Gbk, Encoding::ShiftJis, Encoding::Plain];

/// The length of the literal whose quote starts `text`.
pub(super) fn literal_length(text: &[u8], multiline: bool) -> Extent {
    let plain = Encoding::Plain.literal_length(text, multiline);
    let (Ok(length) | Err(length)) = plain;
    if str::from_utf8(&text[..length]).is_ok() {
        return plain;
    }
    let readings = ENCODINGS.map(|encoding| (encoding, encoding.literal_length(text, multiline)));
    if readings.iter().all(|&(_, reading)| reading == plain) {
        return plain;
    }
    let mut closed = readings.into_iter().filter_map(|(encoding, end)| Some((encoding, end.ok()?)));
    let sound = closed.clone().find(|&(encoding, end)| encoding.line_is_code(&text[end..]));
    sound.or_else(|| closed.next()).map_or(plain, |(_, end)| Ok(end))
}

impl Encoding {
    fn starts_a_pair(self, byte: u8) -> bool {
        match self {
            Self::Gbk => byte > 0x80,
            Self::ShiftJis => matches!(byte, 0x81..=0x9F | 0xE0..=0xFC),
            Self::Plain => false,
        }
    }

    fn literal_length(self, text: &[u8], multiline: bool) -> Extent {
        let mut at = 1;
        loop {
            match text[at..] {
                [] => return Err(at),
                [b'\n', ..] if !multiline => return Err(at),
                [b'\\', _, ..] => at += 2,
                [first, 0x40..=0xFF, ..] if self.starts_a_pair(first) => at += 2,
                [byte, ..] if byte == text[0] => return Ok(at + 1),
                _ => at += 1,
            }
        }
    }

    /// Whether the first line closes its literals, and has only ASCII outside them and comments.
    fn line_is_code(self, text: &[u8]) -> bool {
        let mut rest = &text[..text.len().min(REACH)];
        loop {
            let length = match rest {
                [] | [b'\n', ..] | [b'\\', b'\n', ..] | [b'/', b'/' | b'*', ..] => return true,
                [b'\\' | 0x80.., ..] => return false,
                [b'"' | b'\'', ..] => self.literal_length(rest, false),
                _ => Ok(1),
            };
            let Ok(length) = length else { return false };
            rest = &rest[length..];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::literal_length;

    #[test]
    fn a_backslash_may_be_half_of_a_letter() {
        let literals: [&[u8]; 7] = [
            b"\"\x95\x5C\"",
            b"\"\xD2\x5C\"",
            b"\"\xB1\x95\x5C\"",
            b"\"\x83\x5C\\\"\"",
            b"\"\\\"caf\xE9\\\"\"",
            b"\"\xE9\\\" \xE0\"",
            b"\"\xE9\\\\\"",
        ];
        for literal in literals {
            for after in [&b");\n"[..], b", \"}\"); // \x95\x5C\n", b", '\"');"] {
                let line = [literal, after].concat();
                let found = literal_length(&line, false);
                assert_eq!(found, Ok(literal.len()), "{}", line.escape_ascii());
            }
        }
    }
}
