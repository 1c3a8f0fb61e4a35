//! Tells the files of a call apart by their extensions, and loads the scanner and the grammar.

use std::fs::File;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use rcc_base::{Diagnostic, FileId, Form, Language, Sources};
use rcc_compile::internal::{Pair, Request, read_at_most};

use crate::console::{Console, Outcome, Stop, with_progress};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    Scanner,
    Grammar,
    /// A grammar with no actions: `.bnf` or `.ebnf`.
    BareGrammar,
    C,
    Cpp,
    Rust,
    /// An object file or a library.
    Object,
    Other,
}

impl FileKind {
    pub(crate) fn of(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        match extension.to_ascii_lowercase().as_str() {
            "l" | "ll" | "lex" | "flex" | "lpp" | "lxx" | "l++" => Self::Scanner,
            "y" | "yy" | "yacc" | "ypp" | "yxx" | "y++" => Self::Grammar,
            "bnf" | "ebnf" => Self::BareGrammar,
            "c" if extension == "c" => Self::C,
            "c" | "cc" | "cpp" | "cxx" | "c++" => Self::Cpp,
            "rs" => Self::Rust,
            "o" | "a" | "so" | "obj" | "lib" | "dylib" => Self::Object,
            _ => Self::Other,
        }
    }
}

/// How the specs are to be read.
#[derive(clap::Args, Clone, Debug)]
pub(crate) struct SpecFlags {
    /// The language of the actions: c, c++ or rust
    #[arg(long)]
    language: Option<Language>,
    /// Look for included files in DIR too
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    include: Vec<PathBuf>,
    /// Only the commands that generate code have a flag for this.
    #[arg(skip)]
    form: Form,
}

/// The same, and how they are to be generated.
#[derive(clap::Args, Clone, Debug)]
pub(crate) struct TargetFlags {
    /// Which form of automaton to emit: auto, direct or tables
    #[arg(long, default_value = "auto")]
    form: Form,
    #[command(flatten)]
    specs: SpecFlags,
}

impl TargetFlags {
    pub(crate) fn specs(&self) -> SpecFlags {
        SpecFlags { form: self.form, ..self.specs.clone() }
    }
}

/// The files of one call.
#[derive(Clone, Debug, Default)]
pub(crate) struct Specs {
    pub(crate) scanner: Option<PathBuf>,
    pub(crate) grammar: Option<PathBuf>,
    /// Every other file, in order.
    pub(crate) rest: Vec<PathBuf>,
}

impl Specs {
    /// Sorts files of which at most one is a `.l` and one a `.y`.
    pub(crate) fn sort(console: &mut Console, files: &[PathBuf]) -> Outcome<Self> {
        let mut specs = Self::default();
        for file in files {
            let (slot, what) = match FileKind::of(file) {
                FileKind::Scanner => (&mut specs.scanner, "scanner specs"),
                FileKind::Grammar => (&mut specs.grammar, "grammars"),
                _ => {
                    specs.rest.push(file.clone());
                    continue;
                }
            };
            if let Some(first) = slot.replace(file.clone()) {
                let (first, second) = (first.display(), file.display());
                return Err(
                    console.wrong_call(format!("there are two {what}: `{first}` and `{second}`"))
                );
            }
        }
        Ok(specs)
    }

    /// Refuses a call with neither spec, or with another file that is not of a wanted kind.
    pub(crate) fn expect(&self, console: &mut Console, others: &[FileKind]) -> Outcome {
        if let Some(file) = self.rest.iter().find(|file| !others.contains(&FileKind::of(file))) {
            let note = match FileKind::of(file) {
                FileKind::BareGrammar => {
                    "it has no actions; `rcc grammar transform` can make a `.y` file of it"
                }
                _ => "a scanner spec ends in `.l`, and a grammar in `.y`",
            };
            let message = format!("this command has no use for `{}`", file.display());
            console.diagnostics.push(Diagnostic::error(message).with_note(note));
            return Err(Stop::Usage);
        }
        if self.scanner.is_none() && self.grammar.is_none() {
            return Err(console.wrong_call("name a scanner spec (`.l`), a grammar (`.y`) or both"));
        }
        Ok(())
    }

    /// Where `#include "..."` is looked up: beside each file, and then under `-I`.
    pub(crate) fn include_folders(&self, flags: &SpecFlags) -> Vec<PathBuf> {
        let files = self.scanner.iter().chain(&self.grammar).chain(&self.rest);
        let beside = files.filter_map(|file| Some(Path::new(".").join(file.parent()?)));
        let mut folders: Vec<PathBuf> = beside.chain(flags.include.iter().cloned()).collect();
        folders.dedup();
        folders
    }

    /// Loads the pair, beside the user's `others` C files. Some errors still leave a pair.
    pub(crate) fn load(
        &self,
        console: &mut Console,
        flags: &SpecFlags,
        others: &[FileId],
        explains_conflicts: bool,
    ) -> Outcome<Pair> {
        let mut read = |path: &Option<PathBuf>| {
            path.as_deref().map(|p| console.read_spec(Some(p))).transpose()
        };
        let (scanner, grammar) = (read(&self.scanner), read(&self.grammar));
        let (folders, limits) = (self.include_folders(flags), console.limits);
        let find =
            |name: &str| folders.iter().map(|dir| dir.join(name)).find(|path| path.is_file());
        let read_include = |name: &str| {
            let text =
                read_at_most(File::open(find(name)?).ok()?, limits.file_size.most).ok()??;
            let mut header = Sources::new();
            let file = header.add(name, text);
            Some(header[file].text().to_vec())
        };
        let request = Request {
            scanner: scanner?,
            grammar: grammar?,
            others,
            language: flags.language,
            form: flags.form,
            limits,
            explains_conflicts,
            read_include: &read_include,
        };
        let load = || Pair::load(&console.sources, &request, &mut console.diagnostics);
        let pair = with_progress("building the automata", load).ok_or(Stop::Fault)?;
        pair.users_includes().filter_map(find).for_each(|header| console.protect(&header));
        Ok(pair)
    }
}
