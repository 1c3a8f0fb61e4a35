//! `cargo xtask compare`: does generated code behave as the peers' does, on seeded random specs?

mod cpp_parsers;
mod parsers;
mod scanner_specs;
mod scanners;

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use fastrand::Rng;

use crate::workshop::{Toolchain, Workshop, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Group {
    /// C scanners, beside flex's
    Scanners,
    /// C parsers, beside bison's
    Parsers,
    /// C++ parsers, beside bison's
    CppParsers,
}

type Comparison = fn(&Workshop, &Options, &mut Rng) -> Result<Verdict>;

const GROUPS: [(Group, Comparison); 3] = [
    (Group::Scanners, scanners::compare),
    (Group::Parsers, parsers::compare),
    (Group::CppParsers, cpp_parsers::compare),
];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only these groups
    groups: Vec<Group>,
    /// How many specs to try in each group
    #[arg(long, default_value_t = 100)]
    cases: u64,
    /// The seed of the first case; each case after it takes the next
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The command that compiles our output, such as "clang -O2 -fsanitize=address"
    #[arg(long, value_name = "COMMAND", default_value = "cc")]
    cc: String,
    /// The same for C++
    #[arg(long, value_name = "COMMAND", default_value = "c++")]
    cxx: String,
    /// Copy the files of each failing case into this folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
}

enum Verdict {
    Same,
    Differs(String),
    /// The peer refused the spec, or its output crashed or hung.
    PeerFailed,
}

pub(crate) fn run(toolchain: &Toolchain, options: &Options) -> Result<()> {
    let mut all_same = true;
    for (group, compare) in GROUPS {
        if options.groups.is_empty() || options.groups.contains(&group) {
            all_same &= run_group(toolchain, options, group, compare)?;
        }
    }
    ensure!(all_same, "our output does not behave as the peers' does");
    Ok(())
}

fn run_group(
    toolchain: &Toolchain,
    options: &Options,
    group: Group,
    compare: Comparison,
) -> Result<bool> {
    let (mut passed, mut failed, mut skipped) = (0, 0, 0);
    for seed in (options.seed..).take(options.cases as usize) {
        let workshop = toolchain.workshop()?;
        match compare(&workshop, options, &mut Rng::with_seed(seed))? {
            Verdict::Same => passed += 1,
            Verdict::PeerFailed => skipped += 1,
            Verdict::Differs(how) => {
                failed += 1;
                println!("{group:?}, seed {seed}: {how}");
                if let Some(folder) = &options.keep {
                    let folder = folder.join(format!("{group:?}-{seed}").to_lowercase());
                    fs::create_dir_all(&folder)?;
                    workshop.run(&format!("cp -R ./* {}", quote(&folder)?))?;
                }
            }
        }
    }
    println!("{group:?}: {passed} passed, {failed} failed, {skipped} skipped");
    Ok(failed == 0 && passed > 0)
}

/// The first line on which two outputs differ, shown around the place where they part.
fn first_difference(peer: &[u8], ours: &[u8]) -> Option<String> {
    let at = peer.iter().zip(ours).take_while(|(one, other)| one == other).count();
    let line = 1 + peer[..at].iter().filter(|&&byte| byte == b'\n').count();
    let near = |text: &[u8]| {
        text[at.saturating_sub(60)..text.len().min(at + 60)].escape_ascii().to_string()
    };
    (peer != ours).then(|| format!("line {line}\n  peer: {}\n  ours: {}", near(peer), near(ours)))
}
