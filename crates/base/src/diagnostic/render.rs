//! Turns diagnostics into text: for people, for editors and for programs.

use std::ffi::OsString;
use std::fmt::Write;
use std::ops::Range;
use std::str::FromStr;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::{self, termcolor::Buffer};
use serde_json::{Value, json};

use super::{Diagnostic, Diagnostics, Label, Severity};
use crate::{FileId, SourceFile, Sources};

/// A longer source line is not quoted: it would bury the message.
const LONGEST_QUOTED_LINE: usize = 400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DiagnosticStyle {
    /// With the source lines quoted.
    #[default]
    Human,
    /// `file:line:column: message`.
    Short,
    /// One JSON object a line.
    Json,
}

impl FromStr for DiagnosticStyle {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "human" => Ok(Self::Human),
            "short" => Ok(Self::Short),
            "json" => Ok(Self::Json),
            _ => Err(format!("unknown diagnostics style `{name}`: use human, short or json")),
        }
    }
}

/// Whether output should be in colour, given where it goes and a way to read the environment.
pub fn wants_colour(is_terminal: bool, variable: impl Fn(&str) -> Option<OsString>) -> bool {
    is_terminal
        && variable("NO_COLOR").is_none_or(|value| value.is_empty())
        && variable("TERM").is_none_or(|terminal| terminal != "dumb")
}

/// Shows the diagnostics of one run.
pub struct Renderer<'a> {
    sources: &'a Sources,
    style: DiagnosticStyle,
    colour: bool,
}

impl<'a> Renderer<'a> {
    pub fn new(sources: &'a Sources, style: DiagnosticStyle) -> Self {
        Self { sources, style, colour: false }
    }

    pub fn with_colour(self, colour: bool) -> Self {
        Self { colour, ..self }
    }

    pub fn render_all(&self, diagnostics: &Diagnostics) -> String {
        diagnostics.iter().map(|diagnostic| self.render(diagnostic)).collect()
    }

    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        match self.style {
            DiagnosticStyle::Human => self.quoted(diagnostic).unwrap_or_else(|| {
                let notes = diagnostic.notes.iter().map(|note| format!("  = {note}\n"));
                self.short(diagnostic) + &notes.collect::<String>()
            }),
            DiagnosticStyle::Short => self.short(diagnostic),
            DiagnosticStyle::Json => format!("{}\n", self.json(diagnostic)),
        }
    }

    fn short(&self, diagnostic: &Diagnostic) -> String {
        let mut text = diagnostic.labels.first().map(|l| self.place(l)).unwrap_or_default();
        let _ = writeln!(text, "{}: {}", word(diagnostic.severity), headline(diagnostic));
        for label in diagnostic.labels.iter().skip(1).filter(|label| !label.message.is_empty()) {
            let _ = writeln!(text, "{}note: {}", self.place(label), label.message);
        }
        text
    }

    fn place(&self, label: &Label) -> String {
        let Some(file) = self.sources.get(label.span.file) else { return String::new() };
        let location = file.location(label.span.start());
        format!("{}:{}:{}: ", file.name(), location.line, location.column)
    }

    fn json(&self, diagnostic: &Diagnostic) -> Value {
        let label = |label: &Label| {
            let file = self.sources.get(label.span.file)?;
            let (start, end) = (file.location(label.span.start()), file.location(label.span.end()));
            Some(json!({
                "file": file.name(), "line": start.line, "column": start.column,
                "end_line": end.line, "end_column": end.column, "message": label.message,
            }))
        };
        let labels: Vec<Value> = diagnostic.labels.iter().filter_map(label).collect();
        let first = |key: &str| labels.first().map(|label| label[key].clone());
        json!({
            "severity": word(diagnostic.severity), "message": diagnostic.message,
            "category": diagnostic.category,
            "file": first("file"), "line": first("line"), "column": first("column"),
            "labels": labels, "notes": diagnostic.notes,
        })
    }

    fn quoted(&self, diagnostic: &Diagnostic) -> Option<String> {
        let mut excerpts = Excerpts::default();
        for label in &diagnostic.labels {
            excerpts.cover(self.sources.get(label.span.file)?, label.span.range())?;
        }
        excerpts.0.iter_mut().for_each(Excerpt::decode);
        let labels = diagnostic.labels.iter().enumerate().map(|(number, label)| {
            let style = match number {
                0 => codespan::LabelStyle::Primary,
                _ => codespan::LabelStyle::Secondary,
            };
            let range = excerpts.get(label.span.file).ok()?.local(label.span.range());
            Some(codespan::Label::new(style, label.span.file, range).with_message(&label.message))
        });
        let severity = match diagnostic.severity {
            Severity::Note => codespan::Severity::Note,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Error => codespan::Severity::Error,
        };
        let report = codespan::Diagnostic::new(severity)
            .with_message(headline(diagnostic))
            .with_labels(labels.collect::<Option<_>>()?)
            .with_notes(diagnostic.notes.clone());
        let config = term::Config { chars: term::Chars::ascii(), ..Default::default() };
        let mut buffer = if self.colour { Buffer::ansi() } else { Buffer::no_color() };
        term::emit(&mut buffer, &config, &excerpts, &report).ok()?;
        Some(String::from_utf8_lossy(buffer.as_slice()).into_owned())
    }
}

fn word(severity: Severity) -> &'static str {
    match severity {
        Severity::Note => "note",
        Severity::Warning => "warning",
        Severity::Error => "error",
    }
}

fn headline(diagnostic: &Diagnostic) -> String {
    match diagnostic.category {
        Some(category) => format!("{} [-W{category}]", diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

/// The whole lines of one file that a diagnostic's labels touch. The renderer wants UTF-8, so
/// they are copied with `?` for each byte that a terminal could not show.
struct Excerpt<'a> {
    file: &'a SourceFile,
    bytes: Range<usize>,
    text: String,
}

impl Excerpt<'_> {
    fn decode(&mut self) {
        for chunk in self.file.text()[self.bytes.clone()].utf8_chunks() {
            for character in chunk.valid().chars() {
                if character.is_control() && !matches!(character, '\t' | '\n') {
                    self.text.extend(std::iter::repeat_n('?', character.len_utf8()));
                } else {
                    self.text.push(character);
                }
            }
            self.text.extend(chunk.invalid().iter().map(|_| '?'));
        }
    }

    /// A range of the file as a range of the excerpt, widened to whole characters.
    fn local(&self, range: Range<usize>) -> Range<usize> {
        let clamp = |offset: usize| offset.saturating_sub(self.bytes.start).min(self.text.len());
        let boundary = |offset: &usize| self.text.is_char_boundary(*offset);
        let start = (0..=clamp(range.start)).rfind(boundary).unwrap_or(0);
        start..(clamp(range.end)..).find(boundary).unwrap_or(start)
    }

    fn first_line(&self) -> usize {
        self.file.line(self.bytes.start)
    }
}

#[derive(Default)]
struct Excerpts<'a>(Vec<Excerpt<'a>>);

impl<'a> Excerpts<'a> {
    /// Takes in the lines of `range`, or gives `None` if they are too long to quote.
    fn cover(&mut self, file: &'a SourceFile, range: Range<usize>) -> Option<()> {
        let line_at = |offset| file.line_range(file.line(offset));
        let first = line_at(range.start);
        let last = line_at(range.end.saturating_sub(1).max(range.start));
        if first.len().max(last.len()) > LONGEST_QUOTED_LINE {
            return None;
        }
        match self.0.iter_mut().find(|excerpt| excerpt.file.id() == file.id()) {
            Some(Excerpt { bytes, .. }) => {
                *bytes = bytes.start.min(first.start)..bytes.end.max(last.end);
            }
            None => {
                self.0.push(Excerpt { file, bytes: first.start..last.end, text: String::new() })
            }
        }
        Some(())
    }

    fn get(&self, file: FileId) -> Result<&Excerpt<'a>, files::Error> {
        self.0.iter().find(|excerpt| excerpt.file.id() == file).ok_or(files::Error::FileMissing)
    }
}

impl<'a> Files<'a> for Excerpts<'_> {
    type FileId = FileId;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: FileId) -> Result<&'a str, files::Error> {
        Ok(self.get(file)?.file.name())
    }

    fn source(&'a self, file: FileId) -> Result<&'a str, files::Error> {
        Ok(&self.get(file)?.text)
    }

    fn line_index(&'a self, file: FileId, offset: usize) -> Result<usize, files::Error> {
        let excerpt = self.get(file)?;
        Ok(excerpt.file.line(excerpt.bytes.start + offset) - excerpt.first_line())
    }

    fn line_number(&'a self, file: FileId, index: usize) -> Result<usize, files::Error> {
        Ok(self.get(file)?.first_line() + index)
    }

    fn line_range(&'a self, file: FileId, index: usize) -> Result<Range<usize>, files::Error> {
        let excerpt = self.get(file)?;
        let line = excerpt.file.line_range(excerpt.first_line() + index);
        Ok(excerpt.local(line.start..line.end + 1))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn shown(text: &[u8], range: Range<usize>, style: DiagnosticStyle) -> String {
        let mut sources = Sources::new();
        let file = sources.add("a.l", text);
        let diagnostic = Diagnostic::error("bad").at(sources[file].span(range)).with_note("mend");
        Renderer::new(&sources, style).render(&diagnostic)
    }

    #[test]
    fn each_style_names_the_place() {
        let text = b"%%\n\xFF[a ;\n";
        assert_eq!(shown(text, 4..6, DiagnosticStyle::Short), "a.l:2:2: error: bad\n");
        let human = shown(text, 4..6, DiagnosticStyle::Human);
        assert!(human.contains("--> a.l:2:2\n  |\n2 | ?[a ;\n  |  ^^\n"), "{human}");
        let json: Value = serde_json::from_str(&shown(text, 4..6, DiagnosticStyle::Json)).unwrap();
        assert_eq!((&json["line"], &json["notes"]), (&json!(2), &json!(["mend"])));
    }

    #[test]
    fn colour_is_for_terminals_that_want_it() {
        let with = |is_terminal, set: &str, value: &str| {
            wants_colour(is_terminal, |name| (name == set).then(|| value.into()))
        };
        assert!(with(true, "TERM", "xterm") && with(true, "NO_COLOR", ""));
        assert!(!with(true, "TERM", "dumb") && !with(true, "NO_COLOR", "1"));
        assert!(!with(false, "TERM", "xterm"));
    }

    #[test]
    fn a_huge_line_is_not_quoted() {
        let text = shown(&[b'('; 100_000], 7..8, DiagnosticStyle::Human);
        assert_eq!(text, "a.l:1:8: error: bad\n  = mend\n");
    }

    proptest! {
        #[test]
        fn any_span_of_any_bytes_is_located(
            text in prop::collection::vec(prop::sample::select(&b"a\n\t\xC3\xA9\xFF\x1B"[..]), 0..20),
            start in 0..24usize,
            length in 0..24usize,
        ) {
            let human = shown(&text, start..start + length, DiagnosticStyle::Human);
            prop_assert!(human.contains("a.l:") && !human.contains('\x1B'));
        }
    }
}
