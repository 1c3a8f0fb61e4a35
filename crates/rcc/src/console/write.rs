//! Writes a command's output files: all of them whole, or none.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rcc_base::{Diagnostic, Output};
use tempfile::TempPath;

use super::{Console, DeferredInterrupts, Outcome, Stop, io_failure};

/// Unix permission bits, before the umask.
const DATA: u32 = 0o666;
const PROGRAM: u32 = 0o777;

/// More symbolic links than this in a row are a loop, which opening the file will report.
const MOST_LINKS: usize = 40;

impl Console {
    /// Writes each output under its name, unless there has been an error.
    pub(crate) fn write_outputs(&mut self, outputs: &[Output]) -> Outcome {
        self.stop_on_error()?;
        self.write_reports(outputs)
    }

    /// Like [`write_outputs`](Self::write_outputs), but makes any folders that are missing.
    pub(crate) fn write_outputs_in_new_folders(&mut self, outputs: &[Output]) -> Outcome {
        self.stop_on_error()?;
        for folder in outputs.iter().filter_map(|output| Path::new(&output.name).parent()) {
            fs::create_dir_all(folder).map_err(|error| {
                self.fail(io_failure(format!("cannot make `{}`", folder.display()), &error))
            })?;
        }
        self.write_outputs(outputs)
    }

    /// Writes outputs that are wanted even after an error, such as the report on a conflict.
    pub(crate) fn write_reports(&mut self, outputs: &[Output]) -> Outcome {
        let files: Vec<_> = outputs.iter().map(|o| (Path::new(&o.name), &o.text[..])).collect();
        self.write_files(&files, DATA)
    }

    pub(crate) fn write_program(&mut self, path: &Path, program: &[u8]) -> Outcome {
        self.write_files(&[(path, program)], PROGRAM)
    }

    /// Refuses an output that is one of the inputs, under any name.
    pub(crate) fn check_output_path(&mut self, path: &Path) -> Outcome {
        let same = |input: &Path| same_file::is_same_file(input, path).unwrap_or(false);
        if path.is_file() && self.inputs.iter().any(|input| input.is_file() && same(input)) {
            let message = format!("the output `{}` is also an input", path.display());
            return Err(self.fail(Diagnostic::error(message)));
        }
        Ok(())
    }

    fn write_files(&mut self, files: &[(&Path, &[u8])], mode: u32) -> Outcome {
        let mut regular: Vec<(PathBuf, &Path, &[u8])> = Vec::new();
        let mut special = Vec::new();
        for &(path, bytes) in files {
            self.check_output_path(path)?;
            match regular_file(path) {
                Some(target) if regular.iter().any(|(other, ..)| *other == target) => {
                    let message = format!("two outputs have the name `{}`", path.display());
                    return Err(self.fail(Diagnostic::error(message)));
                }
                Some(target) => regular.push((target, path, bytes)),
                None => special.push((path, bytes)),
            }
        }
        // A pipe can make us wait, so it comes while Ctrl-C still ends us at once.
        for (path, bytes) in special {
            write_through(path, bytes, mode).map_err(|error| self.write_failure(path, &error))?;
        }
        let interrupts = DeferredInterrupts::new();
        let mut staged = Vec::new();
        for (target, path, bytes) in regular {
            let temporary = match stage(&target, bytes, mode) {
                // A folder that is closed to us may still hold a file that is not.
                Err(error) if error.kind() == io::ErrorKind::PermissionDenied && path.is_file() => {
                    None
                }
                staged => Some(staged.map_err(|error| self.write_failure(path, &error))?),
            };
            staged.push((temporary, target, path, bytes));
        }
        if interrupts.arrived() {
            return Err(Stop::Fault);
        }
        for (temporary, target, path, bytes) in staged {
            let written = match temporary {
                Some(temporary) => temporary.persist(target).map_err(|failure| failure.error),
                None => write_through(path, bytes, mode),
            };
            written.map_err(|error| self.write_failure(path, &error))?;
        }
        Ok(())
    }

    fn write_failure(&mut self, path: &Path, error: &io::Error) -> Stop {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Stop::Status(1);
        }
        self.fail(io_failure(format!("cannot write `{}`", path.display()), error))
    }
}

/// The ordinary file, there or not, that `path` leads to through any symbolic links. A device, a
/// pipe or an open descriptor gives `None`: a rename would destroy it, or miss it.
fn regular_file(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::symlink_metadata(&path) {
            Ok(found)
                if found.is_symlink()
                    && !path.starts_with("/dev")
                    && !path.starts_with("/proc") =>
            {
                path = path.parent()?.join(fs::read_link(&path).ok()?);
            }
            Ok(found) if !found.is_file() => return None,
            _ => return Some(path),
        }
    }
    None
}

/// Writes the bytes beside `path`, under a name of their own.
fn stage(path: &Path, bytes: &[u8], mode: u32) -> io::Result<TempPath> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut file = tempfile::Builder::new()
        .prefix(".rcc-")
        .make_in(folder.unwrap_or(Path::new(".")), |name| {
            writing(mode).create_new(true).open(name)
        })?;
    file.as_file_mut().write_all(bytes)?;
    Ok(file.into_temp_path())
}

fn write_through(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    // Opening this anew would start at the top of a file that the shell has redirected it to.
    if path == Path::new("/dev/stdout") {
        return io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
    }
    writing(mode).create(true).truncate(true).open(path)?.write_all(bytes)
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn writing(mode: u32) -> OpenOptions {
    let mut options = OpenOptions::new();
    options.write(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
    options
}
