//! What the caller asks of the generator, apart from the grammar file.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rcc_base::{Form, Language, Limits};

use crate::spec::ReportParts;
use crate::warnings::Warnings;

/// The command line's choices. The default is bison's behaviour with no flags.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// `-D` and `-F`, in order.
    pub defines: Vec<Define>,
    /// `-L`; overrides `%language`.
    pub language: Option<Language>,
    /// `-S`; overrides `%skeleton`.
    pub skeleton: Option<String>,
    pub form: Form,
    /// Name the output `y.tab.c` and `#define` the tokens, as `%yacc` does.
    pub yacc: bool,
    /// Declare `yylex` and `yyerror` if `yacc` is set: `POSIXLY_CORRECT`.
    pub posix: bool,
    /// `-p`.
    pub name_prefix: Option<String>,
    pub locations: bool,
    pub token_table: bool,
    pub no_lines: bool,
    pub files: FileRequests,
    pub report: ReportParts,
    pub warnings: Warnings,
    /// Report conflicts by cause, with examples, in place of their count, unless `%expect` has it.
    pub explain_conflicts: bool,
    /// For those examples: by token number, a text that the scanner takes for that token.
    pub token_examples: BTreeMap<u32, String>,
    pub limits: Limits,
}

/// A `%define` given on the command line.
#[derive(Clone, Debug)]
pub struct Define {
    pub(crate) name: String,
    /// With its braces or quotes, if it has any.
    pub(crate) value: String,
    /// `-F`: a `%define` of the same variable in the grammar is passed over.
    pub(crate) forced: bool,
}

impl Define {
    /// Reads `NAME` or `NAME=VALUE`.
    pub fn new(text: &str, forced: bool) -> Self {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        Self { name: name.to_owned(), value: value.to_owned(), forced }
    }
}

/// The files that flags or directives ask for, before the missing names are derived.
#[derive(Clone, Debug, Default)]
pub struct FileRequests {
    /// `-o`.
    pub parser: Option<PathBuf>,
    /// `-b`.
    pub prefix: Option<String>,
    pub header: FileRequest,
    pub report: FileRequest,
    pub graph: FileRequest,
    pub xml: FileRequest,
    pub html: FileRequest,
    /// `--file-prefix-map`, as (old, new).
    pub prefix_map: Vec<(String, String)>,
}

/// An optional output file.
#[derive(Clone, Debug, Default)]
pub struct FileRequest {
    pub wanted: bool,
    /// `None` leaves the name to be derived from the parser's.
    pub path: Option<PathBuf>,
}

impl FileRequest {
    /// Asks for the file. Without a path, it keeps the one that it has.
    pub fn ask(&mut self, path: Option<PathBuf>) {
        self.wanted = true;
        self.path = path.or(self.path.take());
    }
}
