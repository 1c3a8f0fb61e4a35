//! Times two commands side by side, and prints the rows as a Markdown table.

use std::fs;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::workshop::Workshop;

/// A command this slow is timed once: its noise is small beside its length.
const SLOW: Duration = Duration::from_secs(5);

/// The peer's cost over ours: the least that we accept, and what we aim for.
#[derive(Clone, Copy)]
pub(super) struct Target {
    floor: Option<f64>,
    goal: Option<f64>,
}

impl Target {
    /// For a row that only informs.
    pub(super) const NONE: Self = Self { floor: None, goal: None };

    pub(super) const fn floor(floor: f64) -> Self {
        Self { floor: Some(floor), goal: None }
    }

    pub(super) const fn new(floor: f64, goal: f64) -> Self {
        Self { floor: Some(floor), goal: Some(goal) }
    }
}

/// One side of a row.
#[derive(Clone, Copy)]
pub(super) enum Cost {
    Time(Duration),
    Bytes(u64),
}

impl Cost {
    fn amount(self) -> f64 {
        match self {
            Self::Time(time) => time.as_secs_f64(),
            Self::Bytes(bytes) => bytes as f64,
        }
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Time(time) if time.as_millis() < 20 => {
                write!(f, "{:.1} ms", time.as_secs_f64() * 1e3)
            }
            Self::Time(time) => write!(f, "{:.3} s", time.as_secs_f64()),
            Self::Bytes(bytes @ ..10_000_000) => write!(f, "{} kB", bytes.div_ceil(1000)),
            Self::Bytes(bytes) => write!(f, "{} MB", bytes.div_ceil(1_000_000)),
        }
    }
}

pub(super) struct Bench {
    pub(super) workshop: Workshop,
    pub(super) rounds: u8,
    misses: Vec<String>,
}

impl Bench {
    pub(super) fn new(workshop: Workshop, rounds: u8) -> Self {
        println!("| Work | Peer | Ours | Peer's | Ratio | Floor | Goal |");
        println!("|---|---|--:|--:|--:|--:|--:|");
        Self { workshop, rounds, misses: Vec::new() }
    }

    /// Adds a row for our command and the peer's, which must print the same.
    pub(super) fn race(
        &mut self,
        work: &str,
        peer: &str,
        commands: [&str; 2],
        target: Target,
    ) -> Result<()> {
        let mut best = [Duration::MAX; 2];
        let mut printed = [Vec::new(), Vec::new()];
        for round in 0..self.rounds {
            for side in 0..2 {
                if round == 0 || best[side] < SLOW {
                    let run = self.workshop.run(commands[side])?;
                    (best[side], printed[side]) = (best[side].min(run.cpu), run.stdout);
                }
            }
            ensure!(printed[0] == printed[1], "{work}: our result differs from that of {peer}");
        }
        self.row(work, peer, best.map(Cost::Time), target);
        Ok(())
    }

    /// Adds rows for the time that `compiler` takes over our file and the peer's, and for the
    /// sizes of the objects.
    pub(super) fn race_compiler(
        &mut self,
        work: &str,
        peer: &str,
        compiler: &str,
        files: [&str; 2],
        floor: f64,
    ) -> Result<()> {
        let [ours, theirs] = [0, 1].map(|n| format!("{compiler} -O2 -w -c {} -o {n}.o", files[n]));
        let time = format!("{work}: {compiler} time");
        self.race(&time, peer, [&ours, &theirs], Target::floor(floor))?;
        let size =
            |object| fs::metadata(self.workshop.path().join(object)).map(|found| found.len());
        let sizes = [size("0.o")?, size("1.o")?].map(Cost::Bytes);
        self.row(&format!("{work}: object size"), peer, sizes, Target::NONE);
        Ok(())
    }

    pub(super) fn row(&mut self, work: &str, peer: &str, costs: [Cost; 2], target: Target) {
        let [ours, theirs] = costs;
        let ratio = theirs.amount() / ours.amount();
        let times = |bound: Option<f64>| bound.map(|bound| format!("{bound}x")).unwrap_or_default();
        let (floor, goal) = (times(target.floor), times(target.goal));
        println!("| {work} | {peer} | {ours} | {theirs} | {ratio:.2}x | {floor} | {goal} |");
        if target.floor.is_some_and(|floor| ratio < floor) {
            self.misses.push(format!("{work} beside {peer}"));
        }
    }

    /// Adds a row of counts, in which more is better and the floor is a count too.
    pub(super) fn count_row(&mut self, work: &str, peer: &str, counts: [usize; 2], floor: usize) {
        let [ours, theirs] = counts;
        println!("| {work} | {peer} | {ours} | {theirs} | | {floor} | |");
        self.require(work, ours >= floor);
    }

    /// Notes a floor that is no ratio.
    pub(super) fn require(&mut self, work: &str, is_met: bool) {
        self.misses.extend((!is_met).then(|| work.to_owned()));
    }

    pub(super) fn finish(self) -> Result<()> {
        ensure!(self.misses.is_empty(), "under the floor: {}", self.misses.join("; "));
        Ok(())
    }
}
