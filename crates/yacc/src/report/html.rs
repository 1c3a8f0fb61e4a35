//! The `.output` report as a web page, in which each state's number leads to the state.

use std::fmt::{self, Write};

use super::{Escaped, text};
use crate::Model;
use crate::spec::ReportParts;

pub(super) fn write(out: &mut String, model: &Model, grammar_name: &str) -> fmt::Result {
    let mut report = String::new();
    let parts =
        ReportParts { itemsets: true, lookaheads: true, solved: true, ..model.spec.options.report };
    text::write(&mut report, model, parts)?;
    let title = Escaped(grammar_name);
    writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
    writeln!(out, "<meta name=\"color-scheme\" content=\"light dark\">\n<title>{title}</title>")?;
    writeln!(out, "<h1>{title}</h1>\n<pre>")?;
    for line in report.trim_end().lines() {
        let target =
            line.rsplit_once("go to state ").filter(|(_, state)| state.parse::<u32>().is_ok());
        match (
            line.strip_prefix("State ").map(|rest| rest.split_once(' ').unwrap_or((rest, ""))),
            target,
        ) {
            (Some((state, "")), _) => writeln!(out, "<b id=\"state-{state}\">State {state}</b>")?,
            (Some((state, rest)), _) => {
                writeln!(out, "<a href=\"#state-{state}\">State {state}</a> {rest}")?
            }
            (None, Some((start, state))) => {
                writeln!(
                    out,
                    "{}go to <a href=\"#state-{state}\">state {state}</a>",
                    Escaped(start)
                )?;
            }
            _ if line.starts_with(char::is_uppercase) => writeln!(out, "<b>{}</b>", Escaped(line))?,
            _ => writeln!(out, "{}", Escaped(line))?,
        }
    }
    out.write_str("</pre>\n</html>\n")
}
