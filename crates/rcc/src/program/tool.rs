//! Runs other programs: compilers named by the environment, and what they built.

use std::io;
use std::process::{Command, ExitStatus};
use std::time::Duration;

use rcc_base::Diagnostic;

use super::Workplace;
use crate::console::{Console, Outcome, Stop, io_failure};

const POLL: Duration = Duration::from_millis(2);

/// The words of an environment variable, split as a shell would.
pub(super) fn words(console: &mut Console, variable: &str) -> Outcome<Vec<String>> {
    let text = std::env::var_os(variable).unwrap_or_default();
    text.to_str().and_then(shlex::split).ok_or_else(|| {
        console.fail(Diagnostic::error(format!("cannot split the value of {variable} into words")))
    })
}

/// A compiler: the command in an environment variable, or else the usual one.
pub(super) struct Compiler {
    variable: &'static str,
    words: Vec<String>,
}

impl Compiler {
    pub(super) fn find(
        console: &mut Console,
        variable: &'static str,
        usual: &str,
    ) -> Outcome<Self> {
        let given = words(console, variable)?;
        Ok(Self { variable, words: if given.is_empty() { vec![usual.to_owned()] } else { given } })
    }

    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]);
        command
    }

    /// Runs a command from [`command`](Self::command). The compiler speaks for itself.
    pub(super) fn run(
        &self,
        console: &mut Console,
        place: &Workplace,
        command: &mut Command,
    ) -> Outcome {
        self.run_and_then(console, place, command, |_| {})
    }

    /// Runs a command, and then `report`, which speaks for it.
    pub(super) fn run_and_then(
        &self,
        console: &mut Console,
        place: &Workplace,
        command: &mut Command,
        report: impl FnOnce(&mut Console),
    ) -> Outcome {
        console.show_diagnostics();
        let name = &self.words[0];
        let ended = place.run_tool(command);
        report(console);
        match ended {
            _ if place.interrupts.arrived() => Err(Stop::Fault),
            Ok(status) if status.success() => Ok(()),
            Ok(_) => {
                Err(console
                    .fail(Diagnostic::error(format!("`{name}` could not build the program"))))
            }
            Err(error) => {
                let note = format!("install it, or name another in {}", self.variable);
                Err(console.fail(
                    io_failure(format!("cannot run the compiler `{name}`"), &error).with_note(note),
                ))
            }
        }
    }
}

impl Workplace {
    /// Whether a tool can do its job. A failure is no error of ours.
    pub(super) fn succeeds(&self, command: &mut Command) -> bool {
        self.run_tool(command).is_ok_and(|status| status.success())
    }

    fn run_tool(&self, command: &mut Command) -> io::Result<ExitStatus> {
        // A compiler that is stopped may not clean up after itself.
        self.run(command.env("TMPDIR", self.path("")))
    }

    /// Runs a command to its end, or ends it if we are interrupted.
    pub(crate) fn run(&self, command: &mut Command) -> io::Result<ExitStatus> {
        let mut child = command.spawn()?;
        loop {
            if self.interrupts.arrived() {
                let _ = child.kill();
                return child.wait();
            }
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            std::thread::sleep(POLL);
        }
    }
}
