//! Builds a C or C++ program with the system's compilers.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use rcc_base::{FileId, Output, SourceFile, c_string};
use rcc_compile::internal::{Extras, Pair};

use super::Workplace;
use super::tool::{Compiler, words};
use crate::console::{Console, Outcome};
use crate::specs::FileKind;

/// Course specs are written in the C of 1989, which newer compilers refuse unless told.
const OLD_C: [&str; 7] = [
    "-std=gnu17",
    "-fcommon",
    "-Wno-implicit-int",
    "-Wno-error=implicit-function-declaration",
    "-Wno-error=int-conversion",
    "-Wno-error=incompatible-pointer-types",
    "-Wno-error=return-type",
];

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
    pair: Pair,
    inputs: &Inputs,
) -> Outcome {
    let program =
        pair.into_c(Path::new(""), inputs.extras, &mut console.sources, &mut console.diagnostics);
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
        let (compiler, flags) = compiler(console, unit.is_cpp, inputs)?;
        let object = place.path(format!("{}.o", objects.len()));
        let mut command = compiler.command();
        command.arg("-I").arg(place.path(""));
        for folder in inputs.include_folders {
            command.arg("-I").arg(folder);
        }
        command.args(flags).args(["-x", if unit.is_cpp { "c++" } else { "c" }, "-c"]);
        compiler.run(
            console,
            place,
            command.arg(&unit.path).arg("-o").arg(&object).stdin(Stdio::null()),
        )?;
        objects.push(object);
    }

    let (linker, flags) = compiler(console, units.iter().any(|unit| unit.is_cpp), inputs)?;
    let mut command = linker.command();
    command.args(objects).args(inputs.linked).args(flags).args(words(console, "LDFLAGS")?);
    command.args(words(console, "LDLIBS")?).args(["-lm", "-o"]).arg(place.program());
    linker.run(console, place, command.stdin(Stdio::null()))
}

/// The user's file is compiled from a copy, so that it finds our headers before any stale ones
/// that lie beside it.
fn copy_of(source: &SourceFile, number: usize) -> (Output, bool) {
    let is_cpp = FileKind::of(Path::new(source.name())) == FileKind::Cpp;
    let text =
        [format!("#line 1 {}\n", c_string(source.name())).as_bytes(), source.text()].concat();
    (Output { name: format!("rcc-source-{number}"), text }, is_cpp)
}

/// The compiler and its flags. The user's come last, so they win.
fn compiler(
    console: &mut Console,
    is_cpp: bool,
    inputs: &Inputs,
) -> Outcome<(Compiler, Vec<String>)> {
    let (variable, usual, own_flags, dialect) = match is_cpp {
        true => ("CXX", "c++", "CXXFLAGS", &[][..]),
        false => ("CC", "cc", "CFLAGS", &OLD_C[..]),
    };
    let purpose: &[&str] = match inputs.extras {
        Extras::TokenRecorder => &["-w", "-Dmain=yy_users_main"],
        _ => &["-O2"],
    };
    let mut flags: Vec<String> =
        dialect.iter().chain(purpose).map(|&flag| flag.to_owned()).collect();
    flags.extend(words(console, "CPPFLAGS")?);
    flags.extend(words(console, own_flags)?);
    Ok((Compiler::find(console, variable, usual)?, flags))
}
