//! `--update` and `--feature=fixit`: the edits that diagnostics carry.

use std::fmt::Write;
use std::path::Path;

use rcc_base::{Diagnostic, FileId, Fix, Output, Severity, SourceFile, c_string};

use crate::console::{Console, Outcome, io_failure};

/// The fixes for `file` among the diagnostics so far, in order, and none overlapping another.
pub(super) fn fixes(console: &Console, file: FileId) -> Vec<Fix> {
    let found = console.diagnostics.iter().filter_map(|diagnostic| diagnostic.fix.as_deref());
    let mut fixes: Vec<Fix> = found.filter(|fix| fix.span.file == file).cloned().collect();
    // Where a directive is both respelt and removed, it is removed.
    fixes.sort_by_key(|fix| (fix.span.start(), !fix.replacement.is_empty()));
    fixes.dedup_by(|next, kept| next.span.start() < kept.span.end());
    fixes
}

/// The fixes as GCC and Clang print them for editors.
pub(super) fn describe(source: &SourceFile, fixes: &[Fix]) -> String {
    let place = |offset: usize| {
        let line = source.line(offset);
        format!("{line}:{}", offset - source.line_range(line).start + 1)
    };
    fixes.iter().fold(String::new(), |mut text, Fix { span, replacement }| {
        let (name, start, end) = (c_string(source.name()), place(span.start()), place(span.end()));
        let _ = writeln!(text, "fix-it:{name}:{{{start}-{end}}}:{}", c_string(replacement));
        text
    })
}

/// Rewrites the grammar file, and keeps the old one under its name with a `~`.
pub(super) fn rewrite(console: &mut Console, path: &Path, file: FileId, fixes: &[Fix]) -> Outcome {
    if fixes.is_empty() {
        return Ok(());
    }
    let name = console.sources[file].name().to_owned();
    let old = std::fs::read(path)
        .map_err(|error| console.fail(io_failure(format!("cannot update `{name}`"), &error)))?;
    let mut new = apply(console.sources[file].text(), fixes);
    if old.windows(2).any(|pair| pair == b"\r\n") {
        new = new.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\r\n"[..]);
    }
    console.release(path);
    console.write_reports(&[
        Output { name: format!("{name}~"), text: old },
        Output { name: name.clone(), text: new },
    ])?;
    console.diagnostics.push(Diagnostic::new(
        Severity::Note,
        format!("updated `{name}`; the old text is in `{name}~`"),
    ));
    Ok(())
}

fn apply(text: &[u8], fixes: &[Fix]) -> Vec<u8> {
    let (mut new, mut copied) = (Vec::with_capacity(text.len()), 0);
    for Fix { span, replacement } in fixes {
        new.extend(&text[copied.min(span.start())..span.start()]);
        new.extend(replacement.bytes());
        copied = span.end();
        let leaves_empty_line =
            new.last().is_none_or(|&last| last == b'\n') && text.get(copied) == Some(&b'\n');
        copied += usize::from(leaves_empty_line);
    }
    new.extend(&text[copied..]);
    new
}
