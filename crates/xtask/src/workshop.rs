//! A scratch folder in which shell commands run with our binaries first on `PATH`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;
use std::{env, iter};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use wait4::Wait4;

/// The checkout.
pub(crate) fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

/// A path as one word of a shell command that runs in another folder.
pub(crate) fn quote(path: &Path) -> Result<String> {
    let path = path.canonicalize().with_context(|| format!("cannot find {}", path.display()))?;
    Ok(shlex::try_quote(&path.to_string_lossy())?.into_owned())
}

/// Where `rlex`, `ryacc` and `rcc` are.
pub(crate) struct Toolchain {
    search_path: OsString,
}

impl Toolchain {
    /// Uses the binaries in `folder`, or builds optimised ones.
    pub(crate) fn find(folder: Option<PathBuf>) -> Result<Self> {
        let folder = folder.map_or_else(build_release, Ok)?;
        let folder = folder.canonicalize().with_context(|| folder.display().to_string())?;
        let inherited = env::var_os("PATH").unwrap_or_default();
        let search_path = env::join_paths(iter::once(folder).chain(env::split_paths(&inherited)))?;
        Ok(Self { search_path })
    }

    pub(crate) fn workshop(&self) -> Result<Workshop> {
        Ok(Workshop { folder: TempDir::new()?, search_path: self.search_path.clone() })
    }
}

fn build_release() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "rcc"]).current_dir(root());
    ensure!(cargo.status()?.success(), "rcc does not build");
    Ok(target_folder().join("release"))
}

pub(crate) fn target_folder() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), PathBuf::from)
}

/// What a command printed, and what it cost.
pub(crate) struct Run {
    pub(crate) status: ExitStatus,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
    /// User and system time, its children's included.
    pub(crate) cpu: Duration,
    pub(crate) peak_bytes: u64,
}

pub(crate) struct Workshop {
    folder: TempDir,
    search_path: OsString,
}

impl Workshop {
    pub(crate) fn path(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        Ok(fs::write(self.path().join(name), bytes)?)
    }

    /// Runs a shell command that must succeed.
    pub(crate) fn run(&self, command: &str) -> Result<Run> {
        let run = self.attempt(command)?;
        ensure!(run.status.success(), "`{command}` failed ({}):\n{:.2000}", run.status, run.stderr);
        Ok(run)
    }

    /// One of the toolchain's commands.
    pub(crate) fn command(&self, name: &str) -> PathBuf {
        env::split_paths(&self.search_path).next().unwrap_or_default().join(name)
    }

    /// What a brief program prints, and its CPU time. A shell, and files for the output, would cost
    /// about as much as it does.
    pub(crate) fn launch(&self, command: &mut Command) -> Result<(String, Duration)> {
        command.current_dir(self.path()).stdin(Stdio::null()).stderr(Stdio::null());
        let mut child = command.stdout(Stdio::piped()).spawn()?;
        let printed = child.stdout.take().map(io::read_to_string).transpose()?;
        let usage = child.wait4()?.rusage;
        Ok((printed.unwrap_or_default(), usage.utime + usage.stime))
    }

    /// Runs a shell command that may fail.
    pub(crate) fn attempt(&self, command: &str) -> Result<Run> {
        let (stdout, stderr) = (self.path().join(".stdout"), self.path().join(".stderr"));
        let usage = Command::new("sh")
            .args(["-c", command])
            .current_dir(self.path())
            .env("PATH", &self.search_path)
            .stdin(Stdio::null())
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?)
            .spawn()?
            .wait4()?;
        Ok(Run {
            status: usage.status,
            stdout: fs::read(stdout)?,
            stderr: String::from_utf8_lossy(&fs::read(stderr)?).into_owned(),
            cpu: usage.rusage.utime + usage.rusage.stime,
            peak_bytes: usage.rusage.maxrss,
        })
    }
}
