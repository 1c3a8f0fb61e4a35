//! Runs the end-to-end cases under `tests/` and the examples in `docs/`. `tests/README.md` gives
//! the format.

mod case;
mod matching;
mod run;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use case::Case;
use libtest_mimic::{Arguments, Trial};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the crate is in the workspace")
}

fn pages(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut found = Vec::new();
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(pages(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for path in [pages(&root().join("tests")), pages(&root().join("docs"))].concat() {
        let relative = path.strip_prefix(root()).unwrap().with_extension("");
        let text = fs::read_to_string(&path).unwrap();
        let needs_more = ["tests/full/", "docs/cpp-"]
            .iter()
            .any(|start| relative.to_string_lossy().starts_with(start));
        if needs_more && !cfg!(feature = "full-toolchain") {
            continue;
        }
        if relative.starts_with("docs") {
            cases.extend(Case::whole_page(&relative.to_string_lossy(), &text));
        } else {
            cases.extend(Case::sections(&relative.to_string_lossy(), &text));
        }
    }
    cases
}

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for case in cases() {
        let forms: &[&str] = if case.mentions("$FORM") { &["direct", "tables"] } else { &[""] };
        for &form in forms {
            let case = case.clone();
            let name = format!("{} {form}", case.name);
            trials.push(Trial::test(name.trim_end(), move || Ok(run::run(&case, form)?)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
