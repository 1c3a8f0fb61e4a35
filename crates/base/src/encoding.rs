//! Undoes what editors do to a text file: byte-order marks, UTF-16, and line ends.
//!
//! Other encodings pass through as bytes, so a comment in EUC-KR or Latin-1 reaches the output as
//! it was written.

/// Ctrl-Z, which DOS editors put after the last line.
const END_OF_FILE: u8 = 0x1A;

/// The text with no mark at either end, UTF-16 and UTF-32 turned into UTF-8, and `\n` for each
/// line end.
pub(crate) fn normalise(bytes: Vec<u8>) -> Vec<u8> {
    let text = match bytes.as_slice() {
        [0xEF, 0xBB, 0xBF, rest @ ..] => rest.to_vec(),
        [0xFF, 0xFE, 0, 0, rest @ ..] => from_utf32(rest, u32::from_le_bytes).unwrap_or(bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => from_utf32(rest, u32::from_be_bytes).unwrap_or(bytes),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes).unwrap_or(bytes),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes).unwrap_or(bytes),
        _ if is_bare_utf16(&bytes, 1) => from_utf16(&bytes, u16::from_le_bytes).unwrap_or(bytes),
        _ if is_bare_utf16(&bytes, 0) => from_utf16(&bytes, u16::from_be_bytes).unwrap_or(bytes),
        _ => bytes,
    };
    let mut text = unify_line_ends(text);
    if text.ends_with(&[b'\n', END_OF_FILE]) {
        text.pop();
    }
    text
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<Vec<u8>> {
    let (units, []) = bytes.as_chunks() else { return None };
    let text: Option<String> = units.iter().map(|&four| char::from_u32(unit(four))).collect();
    text.map(String::into_bytes)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Vec<u8>> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&p| unit(p))).collect();
    text.ok().map(String::into_bytes)
}

/// Without a mark, UTF-16 shows as mostly ASCII: a NUL in the `high` half of most units.
fn is_bare_utf16(bytes: &[u8], high: usize) -> bool {
    let units = &bytes.as_chunks::<2>().0;
    let sample = &units[..units.len().min(512)];
    let ascii = sample.iter().filter(|unit| unit[high] == 0).count();
    sample.len() >= 2 && ascii * 2 > sample.len() && !sample.contains(&[0, 0])
}

/// A lone CR ends a line only where CRs are the usual line end; elsewhere it is a character.
fn unify_line_ends(text: Vec<u8>) -> Vec<u8> {
    if !text.contains(&b'\r') {
        return text;
    }
    let mut unified = Vec::with_capacity(text.len());
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let Some(mut body) = line.strip_suffix(b"\n") else {
            unified.extend_from_slice(line);
            break;
        };
        while let Some(shorter) = body.strip_suffix(b"\r") {
            body = shorter;
        }
        unified.extend_from_slice(body);
        unified.push(b'\n');
    }
    let count = |wanted: u8| unified.iter().filter(|&&byte| byte == wanted).count();
    if count(b'\r') > count(b'\n') {
        unified.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    unified
}

#[cfg(test)]
mod tests {
    use super::normalise;

    const PLAIN: &str = "%%\né 한 ;\n";

    #[test]
    fn every_way_of_saving_reads_the_same() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        let marked = format!("\u{FEFF}{PLAIN}");
        for saved in [
            PLAIN.replace('\n', "\r\n").into_bytes(),
            PLAIN.replace('\n', "\r\r\n").into_bytes(),
            PLAIN.replace('\n', "\r").into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
            utf16(PLAIN, u16::to_le_bytes),
            utf16(PLAIN, u16::to_be_bytes),
            marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
            marked.chars().flat_map(|letter| u32::from(letter).to_be_bytes()).collect(),
            (PLAIN.replace('\n', "\r\n") + "\x1A").into_bytes(),
        ] {
            assert_eq!(normalise(saved), PLAIN.as_bytes());
        }
    }

    #[test]
    fn other_bytes_are_kept() {
        for text in [&b"/* \xC7\xD1 */\n"[..], b"a\n[\r]\nb\n", b"a\0\0\0", b"\xFF\xFE\x00"] {
            assert_eq!(normalise(text.to_vec()), text);
        }
    }
}
