//! The values of C's literals.

/// The value of a decimal, octal or hexadecimal integer, with any `u` and `l` suffix.
pub fn integer_value(text: &[u8]) -> Option<i64> {
    let text = std::str::from_utf8(text).ok()?.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    digits.chars().all(|digit| digit.is_digit(radix)).then_some(())?;
    i64::from_str_radix(digits, radix).ok()
}

/// The bytes that a string or character literal stands for, or `None` if it is malformed.
pub fn unquote(literal: &[u8]) -> Option<Vec<u8>> {
    let mut rest = match literal {
        [b'"', body @ .., b'"'] | [b'\'', body @ .., b'\''] => body,
        _ => return None,
    };
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some((&first, after)) = rest.split_first() {
        let (byte, length) = if first == b'\\' { unescape(after)? } else { (first, 0) };
        bytes.push(byte);
        rest = &after[length..];
    }
    Some(bytes)
}

/// Reads the escape that follows a backslash: its byte, and how much of `text` it takes.
pub fn unescape(text: &[u8]) -> Option<(u8, usize)> {
    let numeric = |skip: usize, radix: u32, most: usize| {
        let digits = text[skip..].iter().take(most).map_while(|&b| char::from(b).to_digit(radix));
        let (value, count) = digits.fold((0u32, 0), |(value, count), digit| {
            (value.saturating_mul(radix).saturating_add(digit), count + 1)
        });
        (count > 0).then_some((u8::try_from(value).ok()?, skip + count))
    };
    let byte = match *text.first()? {
        b'0'..=b'7' => return numeric(0, 8, 3),
        b'x' => return numeric(1, 16, usize::MAX),
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        same @ (b'\\' | b'\'' | b'"' | b'?') => same,
        _ => return None,
    };
    Some((byte, 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_follow_c() {
        let values =
            ["0", "017", "0x1F", "42uL", "09", "0x", "+1"].map(|t| integer_value(t.as_bytes()));
        assert_eq!(values, [Some(0), Some(15), Some(31), Some(42), None, None, None]);
    }

    #[test]
    fn escapes_follow_c() {
        assert_eq!(unquote(br#""a\n\101\x41\"\0""#).unwrap(), b"a\nAA\"\0");
        assert_eq!(unquote(br"'\q'"), None);
        assert_eq!(unquote(br"'\400'"), None);
    }
}
