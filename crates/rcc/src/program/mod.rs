//! Compiles a pair into a program, in a temporary folder.

mod c;
mod c_compiler;
mod library;
mod rust;
mod rustc_messages;
mod tool;

use std::path::{Path, PathBuf};

pub(crate) use c::{Inputs, build_c};
pub(crate) use library::build_libraries;
use rcc_base::Output;
pub(crate) use rust::{Root, build_rust, extra_argument};
use tempfile::TempDir;

use crate::console::{Console, DeferredInterrupts, Outcome, cannot, io_failure};

/// A temporary folder that is removed however we stop, by Ctrl-C too.
pub(crate) struct Workplace {
    folder: TempDir,
    // Fields drop in order, so a waiting interrupt ends us only once the folder has gone.
    interrupts: DeferredInterrupts,
}

impl Workplace {
    pub(crate) fn new(console: &mut Console) -> Outcome<Self> {
        let interrupts = DeferredInterrupts::new();
        match tempfile::Builder::new().prefix("rcc-").tempdir() {
            Ok(folder) => Ok(Self { folder, interrupts }),
            Err(error) => Err(console.fail(io_failure("cannot make a temporary folder", &error))),
        }
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The path of the program that is built here.
    pub(crate) fn program(&self) -> PathBuf {
        self.path(format!("program{}", std::env::consts::EXE_SUFFIX))
    }

    pub(crate) fn write(&self, console: &mut Console, file: &Output) -> Outcome {
        let path = self.path(&file.name);
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        made.and_then(|()| std::fs::write(&path, &file.text))
            .map_err(|error| console.fail(cannot("write", &path, &error)))
    }

    pub(crate) fn read(&self, console: &mut Console, name: impl AsRef<Path>) -> Outcome<Vec<u8>> {
        let path = self.path(name);
        std::fs::read(&path).map_err(|error| console.fail(cannot("read", &path, &error)))
    }
}
