//! Reads a regular expression: lex's syntax, with `ε` and `∅`, and with blanks ignored.

use rcc_base::{Diagnostic, Diagnostics, FileId, Limits, Lookalike, SourceFile, Span};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::letter::Letter;
use super::regex::{LEVELS_PER_BRACKET, Node, Plus, Regex};

type Read<T> = Result<T, Diagnostic>;

pub(super) fn read(
    file: &SourceFile,
    plus: Plus,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Regex> {
    let text = String::from_utf8_lossy(file.text());
    let mut reader = Reader { text: &text, at: 0, file: file.id(), plus, limits: *limits };
    let regex = reader.union(0).and_then(|regex| match reader.peek() {
        None => Ok(regex),
        Some(_) => Err(reader.fault(reader.at, "this `)` has no match")),
    });
    if let Some(at) = doubtful_plus(&text).filter(|_| plus == Plus::Repeats && regex.is_ok()) {
        let warning =
            Diagnostic::warning("`+` is read as \"once or more\"").at(file.span(at..at + 1));
        diagnostics.push(warning.with_note("`--plus-union` reads it as union"));
    }
    regex.map_err(|fault| diagnostics.push(fault)).ok()
}

/// The first `+` of a pattern that looks like `(0+1)*`: no `|` or other sign of lex, and an
/// operand after every `+`.
fn doubtful_plus(text: &str) -> Option<usize> {
    let has_operand =
        |after: &str| after.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '(');
    let is_doubtful =
        !text.contains(['|', '?', '[', '"', '\\', '{']) && text.split('+').skip(1).all(has_operand);
    text.find('+').filter(|_| is_doubtful)
}

/// The set that `text` stands for, if it is one class such as `[a-z]`.
pub(super) fn whole_class(text: &str) -> Option<Letter> {
    let (file, limits) = (FileId::default(), Limits::default());
    let mut reader = Reader { text, at: 0, file, plus: Plus::Repeats, limits };
    let class = reader.eat("[").then(|| reader.class(0))?.ok()?;
    (reader.at == text.len()).then(|| Letter::of_class(&class))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    file: FileId,
    plus: Plus,
    limits: Limits,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character that is not a blank.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|character| self.at += character.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest().starts_with(text).then(|| self.at += text.len()).is_some()
    }

    fn span(&self, start: usize) -> Span {
        Span::new(
            self.file,
            start..start + self.text[start..].chars().next().map_or(0, char::len_utf8),
        )
    }

    fn fault(&self, start: usize, message: &str) -> Diagnostic {
        Diagnostic::error(message).at(self.span(start))
    }

    fn is_union_sign(&self, character: char) -> bool {
        matches!(character, '|' | '∪') || (character == '+' && self.plus == Plus::Unites)
    }

    fn union(&mut self, depth: usize) -> Read<Regex> {
        let mut choices = vec![self.concatenation(depth)?];
        while self.peek().is_some_and(|next| self.is_union_sign(next)) {
            self.next();
            choices.push(self.concatenation(depth)?);
        }
        Ok(Regex::of(choices, Node::Union))
    }

    fn concatenation(&mut self, depth: usize) -> Read<Regex> {
        let mut parts = Vec::new();
        while let Some(next) = self.peek().filter(|&next| next != ')' && !self.is_union_sign(next))
        {
            if matches!(next, '·' | '⋅') {
                self.next();
                continue;
            }
            let (start, mut part) = (self.at, self.atom(next, depth)?);
            while let Some((least, most)) = self.repetition()? {
                part = Regex::new(Node::Repeat(part, least, most));
                self.check_depth(part.depth / LEVELS_PER_BRACKET, start)?;
            }
            parts.push(part);
        }
        Ok(Regex::of(parts, Node::Concatenation))
    }

    fn check_depth(&self, depth: usize, start: usize) -> Read<()> {
        match self.limits.nesting.allows(depth) {
            true => Ok(()),
            false => Err(self
                .limits
                .nesting
                .exceeded("this pattern nests too deeply")
                .at(self.span(start))),
        }
    }

    fn repetition(&mut self) -> Read<Option<(u32, Option<u32>)>> {
        let times = match self.peek() {
            Some('*') => (0, None),
            Some('?') => (0, Some(1)),
            Some('⁺') => (1, None),
            Some('+') if self.plus == Plus::Repeats => (1, None),
            Some('{') if self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                return self.counts().map(Some);
            }
            _ => return Ok(None),
        };
        self.next();
        Ok(Some(times))
    }

    /// `{n}`, `{n,}` or `{n,m}`.
    fn counts(&mut self) -> Read<(u32, Option<u32>)> {
        let start = self.at;
        let inside = self.braced()?;
        let count = |digits: &str| match digits.trim().parse::<u32>() {
            Ok(count) if self.limits.repeat.allows(count as usize) => Ok(count),
            _ if digits.trim().bytes().all(|byte| byte.is_ascii_digit()) => {
                Err(self.limits.repeat.exceeded("this count is too large").at(self.span(start)))
            }
            _ => Err(self.fault(start, "a count looks like `{2}`, `{2,}` or `{2,5}`")),
        };
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        match (count(least)?, (!most.trim().is_empty()).then(|| count(most)).transpose()?) {
            (least, Some(most)) if most < least => {
                Err(self.fault(start, "these counts are the wrong way round"))
            }
            counts => Ok(counts),
        }
    }

    fn braced(&mut self) -> Read<&'a str> {
        let (inside, _) = self.rest()[1..]
            .split_once('}')
            .ok_or_else(|| self.fault(self.at, "this `{` is never closed"))?;
        self.at += inside.len() + 2;
        Ok(inside)
    }

    fn atom(&mut self, first: char, depth: usize) -> Read<Regex> {
        let start = self.at;
        let letter = |letter| Regex::new(Node::Letter(letter));
        if let Some(lookalike) = Lookalike::at_start_of(self.rest().as_bytes()) {
            return Err(lookalike.diagnostic(self.span(start)));
        }
        if first == '{' {
            return match self.braced()? {
                "" => Ok(Regex::nothing()),
                name if name.starts_with(|c: char| c.is_ascii_digit()) => {
                    Err(self.fault(start, "there is nothing here to repeat"))
                }
                name => Ok(letter(Letter::named(name))),
            };
        }
        self.next();
        Ok(match first {
            '(' => {
                self.check_depth(depth + 1, start)?;
                let inner = self.union(depth + 1)?;
                return if self.eat(")") {
                    Ok(inner)
                } else {
                    Err(self.fault(start, "this `(` is never closed"))
                };
            }
            '"' => {
                let mut parts = Vec::new();
                while !self.eat("\"") {
                    parts.push(letter(Letter::character(
                        self.character(start, "this quote is never closed")?,
                    )));
                }
                Regex::of(parts, Node::Concatenation)
            }
            '[' => letter(Letter::of_class(&self.class(start)?)),
            '.' => letter(Letter::of_ranges([('\0', '\t'), ('\x0B', char::MAX)])),
            '\\' => letter(Letter::character(self.escape(start)?)),
            'ε' | 'ϵ' | 'λ' | 'Λ' => Regex::empty(),
            '∅' => Regex::nothing(),
            '*' | '+' | '?' => return Err(self.fault(start, "there is nothing here to repeat")),
            '^' | '$' => {
                let note = format!(
                    "a pattern always matches a whole string; write `\\{first}` for the character"
                );
                return Err(self.fault(start, "an anchor has no meaning here").with_note(note));
            }
            _ => letter(Letter::character(first)),
        })
    }

    /// A character within quotes or brackets that opened at `start`.
    fn character(&mut self, start: usize, unclosed: &str) -> Read<char> {
        match self.next() {
            Some('\\') => self.escape(self.at - 1),
            Some(character) => Ok(character),
            None => Err(self.fault(start, unclosed)),
        }
    }

    fn escape(&mut self, start: usize) -> Read<char> {
        let code = |digits: &str| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        let character = match self.next() {
            Some('x') => self.rest().get(..2).and_then(code).inspect(|_| self.at += 2),
            Some('u') if self.rest().starts_with('{') => code(self.braced()?),
            Some(class @ ('d' | 'w' | 's' | 'D' | 'W' | 'S')) => {
                return Err(self.fault(
                    start,
                    &format!("lex has no `\\{class}`: write a class such as `[0-9]`"),
                ));
            }
            Some('n') => Some('\n'),
            Some('t') => Some('\t'),
            Some('r') => Some('\r'),
            Some('f') => Some('\x0C'),
            Some('v') => Some('\x0B'),
            Some('0') => Some('\0'),
            other => other,
        };
        character.ok_or_else(|| self.fault(start, "this escape is not whole"))
    }

    /// What follows a `[`.
    fn class(&mut self, start: usize) -> Read<ClassUnicode> {
        let unclosed = "this `[` is never closed";
        let is_negated = self.eat("^");
        let mut ranges = Vec::new();
        while ranges.is_empty() || !self.eat("]") {
            if let Some((name, bounds)) =
                NAMED_CLASSES.iter().find(|(name, _)| self.rest().starts_with(name))
            {
                self.at += name.len();
                ranges.extend(
                    bounds
                        .as_bytes()
                        .chunks(2)
                        .map(|pair| ClassUnicodeRange::new(pair[0].into(), pair[1].into())),
                );
                continue;
            }
            let (at, low) = (self.at, self.character(start, unclosed)?);
            let is_range = !self.rest().starts_with("-]") && self.eat("-");
            match if is_range { self.character(start, unclosed)? } else { low } {
                high if high < low => {
                    return Err(self.fault(at, "this range is the wrong way round"));
                }
                high => ranges.push(ClassUnicodeRange::new(low, high)),
            }
        }
        let mut class = ClassUnicode::new(ranges);
        if is_negated {
            class.negate();
        }
        Ok(class)
    }
}

/// Each with the first and last characters of its ranges.
const NAMED_CLASSES: [(&str, &str); 12] = [
    ("[:alnum:]", "09AZaz"),
    ("[:alpha:]", "AZaz"),
    ("[:blank:]", "\t\t  "),
    ("[:cntrl:]", "\0\x1F\x7F\x7F"),
    ("[:digit:]", "09"),
    ("[:graph:]", "!~"),
    ("[:lower:]", "az"),
    ("[:print:]", " ~"),
    ("[:punct:]", "!/:@[`{~"),
    ("[:space:]", "\t\r  "),
    ("[:upper:]", "AZ"),
    ("[:xdigit:]", "09AFaf"),
];
