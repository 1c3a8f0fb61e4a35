//! Carries out one case in a folder of its own.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use crate::case::{Case, Step};
use crate::matching::matches;

pub(crate) fn run(case: &Case, form: &str) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    for examples in ["specs", "grammars"].into_iter().filter(|name| case.mentions(name)) {
        copy_folder(&crate::root().join(examples), &folder.path().join(examples)).unwrap();
    }
    for step in &case.steps {
        match step {
            Step::Write { name, text } => {
                let path = folder.path().join(name);
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, text).unwrap();
            }
            Step::Run { line, command, expected } => {
                let (output, status) = shell(command, folder.path(), form).unwrap();
                let (wanted_output, wanted_status) = split_status(expected);
                if status != wanted_status || !matches(wanted_output, &output) {
                    return Err(format!(
                        "line {line}: $ {command}\n--- expected\n{expected}--- got\n{output}[exit {status}]"
                    ));
                }
            }
        }
    }
    Ok(())
}

fn split_status(expected: &str) -> (&str, i32) {
    let stated = expected.trim_end().strip_suffix(']').and_then(|text| text.rsplit_once("[exit "));
    stated
        .and_then(|(output, status)| Some((output, status.parse().ok()?)))
        .unwrap_or((expected, 0))
}

/// Standard output and error as they interleave, and the exit status.
fn shell(command: &str, folder: &Path, form: &str) -> io::Result<(String, i32)> {
    let ours = Path::new(env!("CARGO_BIN_EXE_rcc")).parent().unwrap().to_owned();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([ours].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let (mut reader, writer) = io::pipe()?;
    let mut child = Command::new("sh")
        .args(["-c", command])
        .current_dir(folder)
        .env("PATH", path)
        .env("FORM", form)
        .env("ROOT", crate::root())
        .env("CFLAGS", "-O0")
        .env("RUSTFLAGS", "-Copt-level=0")
        .env("LC_ALL", "C")
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let mut output = Vec::new();
    reader.read_to_end(&mut output)?;
    Ok((String::from_utf8_lossy(&output).into_owned(), child.wait()?.code().unwrap_or(-1)))
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
