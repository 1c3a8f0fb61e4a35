//! Error repair on Mini C programs that are each broken by one token, beside lrpar. Each program is
//! one run of a command, so our time includes reading the specs and building both automata.

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use fastrand::Rng;
use serde_json::Value;

use super::inputs;
use super::table::{Bench, Cost, Target};
use crate::workshop::{Workshop, quote, root};

const PROGRAMS: usize = 1000;
const FUNCTIONS_IN_A_PROGRAM: usize = 3;
const EVERY_TOKEN: &str = "! != % %= x 1 && ( ) * *= + ++ += , - -- -= / /= ; < <= = == > >= [ ] \
                           const else if int return void while { || }";

/// The floors, in programs.
const LEAST_REPAIRED: usize = 980;
const LEAST_WITH_ONE_ERROR: usize = 850;
const LONGEST_MEAN: Duration = Duration::from_millis(10);

#[derive(Default)]
struct Tally {
    repaired: usize,
    with_one_error: usize,
    cpu: Duration,
}

impl Tally {
    fn add(&mut self, errors: usize, unrepaired: usize, cpu: Duration) {
        self.repaired += usize::from(unrepaired == 0);
        self.with_one_error += usize::from(errors == 1 && unrepaired == 0);
        self.cpu += cpu;
    }
}

/// The [peers](super::peers) must have been built.
pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let workshop = &bench.workshop;
    let [scanner, grammar] = ["specs/minic.l", "grammars/minic.y"].map(|file| root().join(file));
    let mut parse = Command::new(workshop.command("rcc"));
    parse.arg("parse").args([&scanner, &grammar]);
    parse.args(["broken.mc", "--show", "rules", "--format", "json"]);
    let mut peer = Command::new(workshop.path().join("bin/lrpar-repair"));
    peer.arg("broken.mc");
    let mut random = Rng::with_seed(1);
    let (mut ours, mut theirs) = (Tally::default(), Tally::default());
    for program in programs(workshop, &quote(&scanner)?)? {
        // Some changes leave a program correct.
        let (errors, cpu) = loop {
            workshop.write("broken.mc", broken(&program, &mut random))?;
            let (printed, cpu) = workshop.launch(&mut parse)?;
            let result: Value = serde_json::from_str(&printed).context("no JSON from rcc parse")?;
            let errors = result["errors"].as_array().context("no list of errors")?;
            if !errors.is_empty() {
                break (errors.clone(), cpu);
            }
        };
        let unrepaired = errors.iter().filter(|error| error["repairs"][0].is_null());
        ours.add(errors.len(), unrepaired.count(), cpu);

        let (counts, cpu) = workshop.launch(&mut peer)?;
        let (errors, unrepaired) = counts.trim().split_once(' ').context("no counts from lrpar")?;
        theirs.add(errors.parse()?, unrepaired.parse()?, cpu);
    }

    let work = |what| format!("Repair of {PROGRAMS} broken Mini C programs: {what}");
    let counts = [ours.repaired, theirs.repaired];
    bench.count_row(&work("repaired with no fallback"), "lrpar", counts, LEAST_REPAIRED);
    let counts = [ours.with_one_error, theirs.with_one_error];
    bench.count_row(&work("exactly one error"), "lrpar", counts, LEAST_WITH_ONE_ERROR);
    let means = [ours.cpu, theirs.cpu].map(|total| total / PROGRAMS as u32);
    bench.row(&work("mean time"), "lrpar", means.map(Cost::Time), Target::NONE);
    bench.require(&work("a mean under 10 ms"), means[0] < LONGEST_MEAN);
    Ok(())
}

/// Correct programs, as the texts of their tokens.
fn programs(workshop: &Workshop, scanner: &str) -> Result<Vec<Vec<String>>> {
    workshop.write("whole.mc", inputs::minic(PROGRAMS * FUNCTIONS_IN_A_PROGRAM))?;
    let dump = String::from_utf8(workshop.run(&format!("rcc tokens {scanner} whole.mc"))?.stdout)?;
    let mut functions: Vec<Vec<String>> = vec![Vec::new()];
    let mut depth = 0;
    for text in dump.lines().filter_map(|line| line.split_whitespace().nth(1)) {
        functions.last_mut().into_iter().for_each(|function| function.push(text.to_owned()));
        depth += i32::from(text == "{") - i32::from(text == "}");
        if text == "}" && depth == 0 {
            functions.push(Vec::new());
        }
    }
    Ok(functions.chunks_exact(FUNCTIONS_IN_A_PROGRAM).map(<[_]>::concat).collect())
}

/// The program with one token deleted, inserted or replaced.
fn broken(program: &[String], random: &mut Rng) -> String {
    let every: Vec<&str> = EVERY_TOKEN.split(' ').collect();
    let mut tokens: Vec<&str> = program.iter().map(String::as_str).collect();
    let (place, other) = (random.usize(..tokens.len()), every[random.usize(..every.len())]);
    match random.u8(..3) {
        0 => drop(tokens.remove(place)),
        1 => tokens.insert(place, other),
        _ => tokens[place] = other,
    }
    tokens.join(" ").replace("; ", ";\n")
}
