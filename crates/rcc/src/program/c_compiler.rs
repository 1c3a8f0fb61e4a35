//! The C or C++ compiler, with flags that let course work run as it does under a bare `cc`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::process::{Command, Stdio};

use super::Workplace;
use super::tool::{Compiler, words};
use crate::console::{Console, Outcome, with_progress};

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

/// A function that lacks its `return` mostly works unoptimised, and optimised it crashes.
const OPTIMISED_IF_SOUND: [&str; 2] = ["-O2", "-Werror=return-type"];

/// What newer versions of GCC and Clang need besides, for such a function. Each knows only its own.
const LENIENT_C: [&str; 2] = ["-Wno-error=return-mismatch", "-fno-strict-return"];
const LENIENT_CPP: [&str; 2] = ["-fno-unreachable-traps", "-fno-strict-return"];

pub(super) struct CCompiler {
    pub(super) tool: Compiler,
    is_cpp: bool,
    /// The user's flags. They come last, so they win.
    pub(super) flags: Vec<String>,
}

impl CCompiler {
    pub(super) fn find(console: &mut Console, is_cpp: bool) -> Outcome<Self> {
        let (variable, usual, own_flags) =
            if is_cpp { ("CXX", "c++", "CXXFLAGS") } else { ("CC", "cc", "CFLAGS") };
        let flags = [words(console, "CPPFLAGS")?, words(console, own_flags)?].concat();
        Ok(Self { tool: Compiler::find(console, variable, usual)?, is_cpp, flags })
    }

    /// Tries to optimise, and says whether that worked. After a failure nothing has been printed.
    pub(super) fn compile_optimised(
        &self,
        console: &mut Console,
        place: &Workplace,
        job: impl Fn(&mut Command),
    ) -> bool {
        let log = place.path("compiler-messages");
        let Ok(messages) = File::create(&log) else { return false };
        console.show_diagnostics();
        let mut command = self.command(&OPTIMISED_IF_SOUND, job);
        let succeeded = with_progress("compiling", || place.succeeds(command.stderr(messages)));
        if succeeded {
            // If standard error is closed, there is nobody left to tell.
            let _ = fs::read(log).and_then(|warnings| io::stderr().write_all(&warnings));
        }
        succeeded
    }

    pub(super) fn compile_leniently(
        &self,
        console: &mut Console,
        place: &Workplace,
        job: impl Fn(&mut Command),
    ) -> Outcome {
        let lenient = if self.is_cpp { LENIENT_CPP } else { LENIENT_C };
        let known: Vec<&str> = lenient.into_iter().filter(|flag| self.knows(place, flag)).collect();
        self.tool.run(console, place, &mut self.command(&known, job))
    }

    fn knows(&self, place: &Workplace, flag: &str) -> bool {
        let mut command = self.tool.command();
        command.args(["-Werror", flag, "-E", "-x", self.language(), "-"]);
        place.succeeds(command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()))
    }

    fn command(&self, ours: &[&str], job: impl Fn(&mut Command)) -> Command {
        let mut command = self.tool.command();
        command.args(if self.is_cpp { &[][..] } else { &OLD_C }).args(ours);
        command.args(["-x", self.language(), "-c"]).stdin(Stdio::null());
        job(&mut command);
        command.args(&self.flags);
        command
    }

    fn language(&self) -> &'static str {
        if self.is_cpp { "c++" } else { "c" }
    }
}
