//! Runs the `minic` command as a user would.

mod faults;
mod random;
mod running;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    /// A folder with the file `p.mc`.
    fn with(program: impl AsRef<[u8]>) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("p.mc", program);
        folder
    }

    fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// What a shell command prints, errors included.
    fn run(&self, command: &str) -> String {
        let ours = Path::new(env!("CARGO_BIN_EXE_minic")).parent().unwrap();
        let path = format!("{}:{}", ours.display(), env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("exec 2>&1; {command}")).env("PATH", path).current_dir(&self.0);
        String::from_utf8(shell.output().unwrap().stdout).unwrap()
    }
}

#[test]
fn the_manual_is_true() {
    let (folder, mut commands) = (Folder::with(""), 0);
    for block in include_str!("../../../../docs/minic.md").split("```").skip(1).step_by(2) {
        let (kind, text) = block.split_once('\n').unwrap();
        if let Some((_, name)) = kind.split_once("file=") {
            folder.write(name, text);
        }
        for step in text.split("$ ").skip(1).filter(|_| kind == "shell-session") {
            let (command, printed) = step.split_once('\n').unwrap();
            assert_eq!(folder.run(command), printed, "{command}");
            commands += 1;
        }
    }
    assert!(commands > 0);
}
