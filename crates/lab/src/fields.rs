//! Lines and cells with their places, for the readers of transition tables and pushdown automata.

use std::ops::Range;

use rcc_base::{Diagnostic, Diagnostics, Lookalike, SourceFile, Span};

/// The end-of-file mark of DOS editors.
const DOS_END: char = '\x1A';

/// A piece of a line, with no blanks at its ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

/// The lines that hold more than a comment.
pub(crate) fn lines<'a>(file: &'a SourceFile, diagnostics: &mut Diagnostics) -> Vec<Field<'a>> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for line in file.text().split(|&byte| byte == b'\n') {
        let content = without_comment(line);
        match text_of(content, start, file) {
            Ok(text) => {
                let is_blank = |c: char| (c.is_whitespace() && c != '\t') || c == DOS_END;
                lines.push(
                    Field { text, span: file.span(start..start + text.len()) }.trimmed(is_blank),
                );
            }
            Err(fault) => diagnostics.push(fault),
        }
        start += line.len() + 1;
    }
    // Fences come with text from Markdown, and `sep=` with a table from a spreadsheet.
    let is_wrapping = |text: &str| text.starts_with("```") || text.starts_with("sep=");
    lines.retain(|line| !line.text.trim().is_empty() && !is_wrapping(line.text));
    lines
}

fn without_comment(line: &[u8]) -> &[u8] {
    if line.trim_ascii_start().starts_with(b"#") {
        return &[];
    }
    let opens_comment = |&at: &usize| {
        line[at..].starts_with(b"//") && line[..at].last().is_none_or(u8::is_ascii_whitespace)
    };
    &line[..(0..line.len()).find(opens_comment).unwrap_or(line.len())]
}

/// The bytes from the offset `start` of `file` as text, if they are fit to be read.
fn text_of<'a>(bytes: &'a [u8], start: usize, file: &SourceFile) -> Result<&'a str, Diagnostic> {
    let fault = |message| Diagnostic::error(message).at(file.span(start..start + bytes.len()));
    let text = std::str::from_utf8(bytes)
        .map_err(|_| fault("this is not UTF-8 text").with_note("save the file as UTF-8"))?;
    if text.contains(|c: char| c.is_control() && !c.is_whitespace() && c != DOS_END) {
        return Err(fault("this line holds a control character"));
    }
    let misleads = |found: &Lookalike| !b" -".contains(&found.meant) && found.found != '′';
    for (at, _) in text.char_indices() {
        if let Some(found) = Lookalike::at_start_of(&bytes[at..]).filter(misleads) {
            return Err(found.diagnostic(file.span(start + at..start + at + found.width())));
        }
    }
    Ok(text)
}

impl<'a> Field<'a> {
    fn cut(self, range: Range<usize>) -> Self {
        let start = self.span.start();
        Self {
            span: Span::new(self.span.file, start + range.start..start + range.end),
            text: &self.text[range],
        }
    }

    fn trimmed(self, is_blank: impl Fn(char) -> bool) -> Self {
        let start = self.text.len() - self.text.trim_start_matches(&is_blank).len();
        self.cut(start..self.text.trim_end_matches(is_blank).len().max(start))
    }

    pub(crate) fn part(self, range: Range<usize>) -> Self {
        self.cut(range).trimmed(char::is_whitespace)
    }

    /// What stands between the two signs, if they enclose the field; otherwise all of it.
    pub(crate) fn inside(self, open: char, close: char) -> Self {
        match self.text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
            Some(inner) => self.part(open.len_utf8()..open.len_utf8() + inner.len()),
            None => self,
        }
    }

    pub(crate) fn unquoted(self) -> &'a str {
        let inner = ['\'', '"']
            .iter()
            .find_map(|&quote| self.text.strip_prefix(quote)?.strip_suffix(quote));
        inner.filter(|inner| !inner.is_empty()).unwrap_or(self.text)
    }

    /// Whether this line only draws a rule, or is an empty row of a spreadsheet.
    pub(crate) fn is_rule(self) -> bool {
        let is_drawn = self.text.contains("--") || self.text.contains("==");
        self.text.chars().all(|c| "|,; \t".contains(c) || (is_drawn && "-=+:".contains(c)))
    }

    /// The cells between separators, or else between blanks. Brackets and quotes hold together.
    pub(crate) fn cells(self, separator: Option<char>) -> Vec<Self> {
        self.divide(separator, &['{', '[', '\'', '"'])
    }

    /// Like `cells`, but a bracket is a sign like any other.
    pub(crate) fn split(self, separator: Option<char>) -> Vec<Self> {
        self.divide(separator, &['\'', '"'])
    }

    fn divide(self, separator: Option<char>, openers: &[char]) -> Vec<Self> {
        let line = if separator == Some('|') { self.inside('|', '|') } else { self };
        let (mut cells, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(character) = line.text[at..].chars().next() {
            let may_open = at == start || line.text[..at].ends_with([' ', '\t', '*', '>', '→']);
            let enclosed = (may_open && openers.contains(&character))
                .then(|| enclosed_length(&line.text[at..]))
                .flatten();
            // `p, q` is one cell among blanks.
            let goes_on = || line.text[start..at].trim_end().ends_with(',') && at - start > 1;
            if separator.map_or_else(
                || character.is_whitespace() && !goes_on(),
                |separator| character == separator,
            ) {
                cells.push(line.part(start..at));
                start = at + character.len_utf8();
            }
            at += enclosed.unwrap_or(character.len_utf8());
        }
        cells.push(line.part(start..at));
        cells.retain(|cell| separator.is_some() || !cell.text.is_empty());
        cells
    }
}

/// The length of the `{…}`, `[…]` or quoted text that `text` starts with.
fn enclosed_length(text: &str) -> Option<usize> {
    let close = match text.as_bytes() {
        [b'{', ..] => b'}',
        [b'[', next, ..] if *next != b' ' => b']',
        [quote @ (b'\'' | b'"'), ..] => *quote,
        _ => return None,
    };
    let mut is_escaped = false;
    let end = text.bytes().skip(1).position(|byte| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = !was_escaped && byte == b'\\' && close == b']';
        byte == close && !was_escaped
    });
    end.map(|end| end + 2)
}
