//! Names the cause when a spec holds the curly quotes or odd spaces of text pasted from slides.

use rcc_base::code::{self, Kind, Lexer};
use rcc_base::{Diagnostic, Lookalike, Severity, Sources, Span};

use super::Reader;
use crate::spec::Code;

/// How far before and after an error a lookalike may stand and still be taken for its cause.
const REACH: usize = 80;

/// Points out a lookalike near an error, or reports it instead if it is where the error is.
pub(super) fn explain(sources: &Sources, fault: Diagnostic) -> Diagnostic {
    let Some(span) = fault.span().filter(|_| fault.severity == Severity::Error) else {
        return fault;
    };
    let Some(file) = sources.get(span.file) else { return fault };
    let found_at = |at: usize| {
        let found = Lookalike::at_start_of(file.text().get(at..)?)?;
        Some(found.diagnostic(file.span(at..at + found.width())))
    };
    if let Some(cause) = found_at(span.start()) {
        return cause;
    }
    let line = file.line_range(file.line(span.start()));
    let mut near =
        line.start.max(span.start().saturating_sub(REACH))..line.end.min(span.end() + REACH);
    match near.find_map(found_at) {
        Some(Diagnostic { message, labels, .. }) => labels.into_iter().fold(fault, |fault, fix| {
            fault.with_label(fix.span, format!("{message}: {}", fix.message))
        }),
        None => fault,
    }
}

/// Any byte is valid in a pattern, so only two shapes are suspected, and only outside brackets and
/// quotes: ASCII text between curly quotes, and an odd space that touches other text.
fn is_suspect(pattern: &[u8], at: usize, found: Lookalike) -> bool {
    let (before, after) = (&pattern[..at], &pattern[at + found.width()..]);
    let is_quoted = before.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
    if is_quoted || before.iter().rfind(|byte| b"[]".contains(byte)) == Some(&b'[') {
        return false;
    }
    let (inside, rest) = after.split_at(after.iter().take_while(|byte| byte.is_ascii()).count());
    match found.meant {
        b'"' => {
            let is_closed = Lookalike::at_start_of(rest).is_some_and(|next| next.meant == b'"');
            is_closed && !inside.is_empty() && inside != b"|" && !inside.starts_with(b"[^")
        }
        b' ' => {
            let stands_alone = before.last().is_none_or(|byte| b"|(^".contains(byte))
                && after.first().is_none_or(|byte| b"|)+*?".contains(byte));
            !stands_alone
        }
        _ => false,
    }
}

impl Reader<'_> {
    pub(super) fn warn_of_pasted_pattern(&mut self, span: Span) {
        let text = self.sources.text(span);
        let found_at = |at| Some((at, Lookalike::at_start_of(&text[at..])?));
        let first = (!text.is_ascii()).then(|| (0..text.len()).find_map(found_at)).flatten();
        if let Some((at, found)) = first.filter(|&(at, found)| is_suspect(text, at, found)) {
            self.report_lookalike(Severity::Warning, found, span, at);
        }
    }

    /// Outside comments and literals a lookalike is no C or Rust, unless the preprocessor hides it.
    pub(super) fn check_code_for_lookalikes(&mut self) {
        let language = self.spec.options.language;
        let pieces = || self.spec.code_before_epilogue().chain(&self.spec.code.epilogue);
        let first_stray = |code: &Code| {
            let lexemes = Lexer::new(&code.text, language);
            lexemes.filter(|lexeme| matches!(lexeme.kind, Kind::Punct(0x80..))).find_map(|stray| {
                let found = Lookalike::at_start_of(&code.text[stray.start..])?;
                // Full-width letters are valid in names.
                (!found.meant.is_ascii_alphanumeric()).then_some((found, code.span, stray.start))
            })
        };
        let strays: Vec<_> =
            pieces().filter(|code| !code.text.is_ascii()).filter_map(first_stray).collect();
        let may_hide = |code: &Code| {
            let lexemes: Vec<_> = code::significant(&code.text, language).collect();
            lexemes.windows(2).any(|pair| pair[0].is("#") && !pair[1].is("include"))
        };
        let is_certain = !strays.is_empty() && !pieces().any(may_hide);
        let severity = if is_certain { Severity::Error } else { Severity::Warning };
        for (found, span, offset) in strays {
            self.report_lookalike(severity, found, span, offset);
        }
    }

    fn report_lookalike(
        &mut self,
        severity: Severity,
        found: Lookalike,
        within: Span,
        offset: usize,
    ) {
        let start = within.start() + offset;
        let fault = found.diagnostic(Span::new(within.file, start..start + found.width()));
        self.report(Diagnostic { severity, ..fault });
    }
}
