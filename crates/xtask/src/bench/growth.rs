//! What ten times the input costs a scanner that reads a pipe and counts lines. The peer in these
//! rows is the same scanner on a tenth of the input.

use std::time::Duration;

use anyhow::{Result, bail, ensure};

use super::table::{Bench, Cost, Target};

const LINE: &str = "the quick brown fox";
const FEW_LINES: u64 = 200_000;

const BUILDS: [(&str, &str); 3] = [
    ("C", "rlex -o growth.c growth.l && cc -O2 -w growth.c -o growth"),
    ("C++", "rlex -+ -o growth.cc growth.l && c++ -O2 -w growth.cc -o growth"),
    ("Rust", "rlex -o growth.rs growth-rust.l && rustc --edition 2024 -O growth.rs"),
];

/// What stands before and after the lines. With nothing before them, each word is a token.
const SHAPES: [(&str, &str, &str); 3] =
    [("short tokens", "", "end"), ("one token", "\"", "\""), ("one token by yymore", "<", ">")];

struct Usage {
    time: Duration,
    peak_bytes: u64,
}

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    bench.workshop.run("cc -O2 usage.c -o usage")?;
    for (language, build) in BUILDS {
        bench.workshop.run(build)?;
        for (shape, before, after) in SHAPES {
            let work = format!("{language} scanner, {shape} from a pipe");
            let [large, small] = [10, 1].map(|times| scan(bench, before, times * FEW_LINES, after));
            let (large, small) = (large?, small?);
            let times = [large.time, 10 * small.time].map(Cost::Time);
            bench.row(&format!("{work}: time"), "ten runs on a tenth", times, Target::floor(0.5));
            if before.is_empty() {
                let peaks = [large.peak_bytes, small.peak_bytes].map(Cost::Bytes);
                bench.row(
                    &format!("{work}: memory"),
                    "a run on a tenth",
                    peaks,
                    Target::floor(0.8),
                );
            }
        }
    }
    Ok(())
}

/// The least that the scanner uses in any round.
fn scan(bench: &Bench, before: &str, lines: u64, after: &str) -> Result<Usage> {
    let text = format!("printf '{before}'; yes '{LINE}' | head -n {lines}; printf '{after}'");
    let mut least = Usage { time: Duration::MAX, peak_bytes: u64::MAX };
    for _ in 0..bench.rounds {
        let printed = bench.workshop.run(&format!("({text}) | ./usage ./growth"))?.stdout;
        let printed = String::from_utf8(printed)?;
        let numbers =
            printed.split_whitespace().map(str::parse).collect::<Result<Vec<u64>, _>>()?;
        let [last_line, microseconds, kilobytes] = numbers[..] else {
            bail!("the scanner and `usage` printed `{printed}`");
        };
        ensure!(last_line == lines + 1, "the scanner ended on line {last_line} after {lines}");
        least.time = least.time.min(Duration::from_micros(microseconds));
        least.peak_bytes = least.peak_bytes.min(kilobytes * 1024);
    }
    Ok(least)
}
