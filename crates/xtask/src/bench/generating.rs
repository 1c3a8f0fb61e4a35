//! The generators themselves, on large real files.

use std::path::Path;

use anyhow::{Result, ensure};

use super::Options;
use super::table::{Bench, Cost, Target};
use crate::workshop::quote;

/// bison is stopped after this many CPU seconds of canonical LR(1), so that ratio is a lower bound.
const PATIENCE: u64 = 60;

pub(super) fn run(bench: &mut Bench, options: &Options) -> Result<()> {
    for grammar in &options.grammar {
        for method in ["lalr", "ielr"] {
            let work = format!("Generating {}, {}", name(grammar), method.to_uppercase());
            let arguments = format!("-Wnone -Flr.type={method} -o out.c {}", quote(grammar)?);
            race(bench, &work, ["ryacc", "bison"], &arguments, Target::new(10.0, 30.0))?;
        }
    }
    for spec in &options.spec {
        let (work, arguments) =
            (format!("Generating {}", name(spec)), format!("-o out.c {}", quote(spec)?));
        race(bench, &work, ["rlex", "flex"], &arguments, Target::new(5.0, 30.0))?;
    }
    options.lr1_grammar.iter().try_for_each(|grammar| canonical(bench, grammar))
}

fn race(
    bench: &mut Bench,
    work: &str,
    tools: [&str; 2],
    arguments: &str,
    target: Target,
) -> Result<()> {
    let [ours, peer] = tools.map(|tool| format!("{tool} {arguments}"));
    bench.race(work, tools[1], [&ours, &peer], target)
}

fn canonical(bench: &mut Bench, grammar: &Path) -> Result<()> {
    let arguments = format!("-Wnone -Flr.type=canonical-lr -o out.c {}", quote(grammar)?);
    let ours = bench.workshop.run(&format!("ryacc {arguments}"))?;
    let peer = bench.workshop.attempt(&format!("ulimit -t {PATIENCE} && bison {arguments}"))?;
    let stopped = !peer.status.success() && peer.cpu.as_secs() + 1 >= PATIENCE;
    ensure!(stopped || peer.status.success(), "bison failed: {}", peer.stderr);
    let work = format!("Generating {}, canonical LR(1)", name(grammar));
    let label = if stopped { "bison, stopped unfinished" } else { "bison" };
    bench.row(&work, label, [ours.cpu, peer.cpu].map(Cost::Time), Target::new(10.0, 50.0));
    let peaks = [ours.peak_bytes, peer.peak_bytes].map(Cost::Bytes);
    bench.row(&format!("{work}: memory"), label, peaks, Target::NONE);
    Ok(())
}

pub(super) fn name(path: &Path) -> impl std::fmt::Display {
    path.file_name().unwrap_or_default().display()
}
