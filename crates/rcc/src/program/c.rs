//! Builds a C or C++ program with the system's compilers.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rcc_base::{FileId, Output, SourceFile, c_string};
use rcc_compile::internal::{Extras, Pair};

use super::Workplace;
use super::c_compiler::CCompiler;
use super::tool::words;
use crate::console::{Console, Outcome};
use crate::specs::FileKind;

/// What goes into a program besides its pair.
pub(crate) struct Inputs<'a> {
    /// The user's C and C++ files.
    pub(crate) sources: &'a [FileId],
    pub(crate) include_folders: &'a [PathBuf],
    /// Object files and linker flags.
    pub(crate) linked: &'a [OsString],
    pub(crate) extras: Extras,
}

/// One file to compile.
struct Unit {
    path: PathBuf,
    is_cpp: bool,
}

/// Leaves the program at [`Workplace::program`].
pub(crate) fn build_c(
    console: &mut Console,
    place: &Workplace,
    pair: &Pair,
    inputs: &Inputs,
) -> Outcome {
    let program =
        pair.to_c(Path::new(""), inputs.extras, &mut console.sources, &mut console.diagnostics);
    console.stop_on_error()?;
    program.files.iter().try_for_each(|file| place.write(console, file))?;
    let generated =
        program.units.iter().map(|name| Unit { path: place.path(name), is_cpp: program.is_cpp });
    let mut units: Vec<Unit> = generated.collect();
    for (number, &source) in inputs.sources.iter().enumerate() {
        let (copy, is_cpp) = copy_of(&console.sources[source], number);
        place.write(console, &copy)?;
        units.push(Unit { path: place.path(copy.name), is_cpp });
    }

    let mut objects = Vec::new();
    for unit in &units {
        let object = place.path(format!("{}.o", objects.len()));
        compile(console, place, unit, &object, inputs)?;
        objects.push(object);
    }

    let linker = CCompiler::find(console, units.iter().any(|unit| unit.is_cpp))?;
    let mut command = linker.tool.command();
    command.args(objects).args(inputs.linked).args(&linker.flags).args(words(console, "LDFLAGS")?);
    command.args(words(console, "LDLIBS")?).args(["-lm", "-o"]).arg(place.program());
    linker.tool.run(console, place, command.stdin(Stdio::null()))
}

fn compile(
    console: &mut Console,
    place: &Workplace,
    unit: &Unit,
    object: &Path,
    inputs: &Inputs,
) -> Outcome {
    let only_records = inputs.extras == Extras::TokenRecorder;
    let job = |command: &mut Command| {
        command.arg("-I").arg(place.path(""));
        for folder in inputs.include_folders {
            command.arg("-I").arg(folder);
        }
        if only_records {
            command.args(["-w", "-Dmain=yy_users_main"]);
        }
        command.arg(&unit.path).arg("-o").arg(object);
    };
    let compiler = CCompiler::find(console, unit.is_cpp)?;
    if !only_records && compiler.compile_optimised(console, place, job) {
        return Ok(());
    }
    compiler.compile_leniently(console, place, job)
}

/// The user's file is compiled from a copy, so that it finds our headers before any stale ones
/// that lie beside it.
fn copy_of(source: &SourceFile, number: usize) -> (Output, bool) {
    let is_cpp = FileKind::of(Path::new(source.name())) == FileKind::Cpp;
    let text =
        [format!("#line 1 {}\n", c_string(source.name())).as_bytes(), source.text()].concat();
    (Output { name: format!("rcc-source-{number}"), text }, is_cpp)
}
