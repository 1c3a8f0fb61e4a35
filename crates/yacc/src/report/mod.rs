//! Reports on a grammar and its automaton, in the formats that bison's users and their tools read.

mod graph;
mod html;
mod text;
mod view;
mod xml;

use std::fmt;
use std::path::PathBuf;

use rcc_base::Output;

use crate::Model;

/// Writes one format. Its arguments are the model and the grammar file's name.
type Writer = fn(&mut String, &Model, &str) -> fmt::Result;

pub(crate) fn all(model: &Model, grammar_name: &str) -> Vec<Output> {
    let files = &model.spec.options.files;
    let formats: [(&Option<PathBuf>, Writer); 4] = [
        (&files.report, |out, model, _| text::write(out, model, model.spec.options.report)),
        (&files.graph, graph::write),
        (&files.xml, xml::write),
        (&files.html, html::write),
    ];
    let written = formats.into_iter().filter_map(|(path, write)| {
        let (name, mut text) = (path.as_ref()?.to_string_lossy().into_owned(), String::new());
        write(&mut text, model, &files.mapped(grammar_name)).ok()?;
        Some(Output { name, text: text.into_bytes() })
    });
    written.collect()
}

/// Text made safe for XML and HTML.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\0'..' ' if letter != '\t' => f.write_str("\u{FFFD}"),
            _ => fmt::Write::write_char(f, letter),
        })
    }
}
