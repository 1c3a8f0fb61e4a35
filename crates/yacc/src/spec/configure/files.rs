//! Names the output files, by bison's rules.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rcc_base::Language;

use crate::settings::{FileRequest, Settings};
use crate::spec::OutputFiles;

/// The parts from which names are derived.
struct Parts {
    /// The parser's name without its extension: `dir/calc.tab`.
    stem: OsString,
    /// The same without `.tab`, for the reports: `dir/calc`.
    base: OsString,
    source_extension: String,
    header_extension: String,
}

/// The files other than C++'s auxiliary headers.
pub(super) fn name(grammar: &Path, settings: &Settings) -> OutputFiles {
    let requests = &settings.files;
    let parts = Parts::new(grammar, settings);
    let derived = |request: &FileRequest, stem: &OsString, extension: &str| {
        request.wanted.then(|| request.path.clone().unwrap_or_else(|| join(stem, extension)))
    };
    let has_header = settings.language != Some(Language::Rust);
    OutputFiles {
        parser: requests
            .parser
            .clone()
            .unwrap_or_else(|| join(&parts.stem, &parts.source_extension)),
        header: derived(&requests.header, &parts.stem, &parts.header_extension)
            .filter(|_| has_header),
        report: derived(&requests.report, &parts.base, "output"),
        graph: derived(&requests.graph, &parts.base, "gv"),
        xml: derived(&requests.xml, &parts.base, "xml"),
        html: derived(&requests.html, &parts.base, "html"),
        prefix_map: requests.prefix_map.clone(),
        ..OutputFiles::default()
    }
}

impl Parts {
    fn new(grammar: &Path, settings: &Settings) -> Self {
        let (source, header) = match settings.language.unwrap_or_default() {
            Language::C => ("c", "h"),
            Language::Cpp => ("cc", "hh"),
            Language::Rust => ("rs", "rs"),
        };
        let extension = |path: &Path| Some(path.extension()?.to_string_lossy().into_owned());
        if let Some(parser) = &settings.files.parser {
            let stem = parser.with_extension("");
            let has_tab = stem.extension().is_some_and(|tab| tab == "tab");
            let base = if has_tab { stem.with_extension("") } else { stem.clone() };
            let header_extension = extension(parser).and_then(|found| respell(&found, 'c', 'h'));
            return Self {
                stem: stem.into(),
                base: base.into(),
                source_extension: source.to_owned(),
                header_extension: header_extension.unwrap_or(header.to_owned()),
            };
        }
        let base = match &settings.files.prefix {
            Some(prefix) => prefix.into(),
            None if settings.yacc || grammar == Path::new("<stdin>") => "y".into(),
            None => grammar.file_stem().unwrap_or_default().to_owned(),
        };
        // `calc.ypp` gives `calc.tab.cpp` and `calc.tab.hpp`.
        let model =
            extension(grammar).filter(|found| found != "y" && !settings.yacc && source != "rs");
        let like_model = |letter, default: &str| {
            model
                .as_ref()
                .and_then(|model| respell(model, 'y', letter))
                .unwrap_or(default.to_owned())
        };
        Self {
            stem: join(&base, "tab").into(),
            base,
            source_extension: like_model('c', source),
            header_extension: like_model('h', header),
        }
    }
}

/// `extension` with each `from` turned into `to`, in either case; `None` if it has none.
fn respell(extension: &str, from: char, to: char) -> Option<String> {
    let swap = |letter| match letter {
        _ if letter == from => to,
        _ if letter == from.to_ascii_uppercase() => to.to_ascii_uppercase(),
        _ => letter,
    };
    Some(extension.chars().map(swap).collect()).filter(|respelt| respelt != extension)
}

fn join(stem: &OsString, extension: &str) -> PathBuf {
    let mut name = stem.clone();
    name.push(".");
    name.push(extension);
    name.into()
}

/// `"name.h"`: how a file is included from beside it.
pub(super) fn include_argument(path: &Path) -> String {
    format!("\"{}\"", path.file_name().unwrap_or_default().to_string_lossy())
}
