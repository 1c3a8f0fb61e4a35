//! C++ parsers beside those of bison's `lalr1.cc`.

use std::fs;

use anyhow::{Context, Result};

use super::parsers::record_minic;
use super::table::{Bench, Target};

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    record_minic(&bench.workshop)?;
    let read = |name| fs::read_to_string(bench.workshop.path().join(name));
    let (in_c, frame) = (read("minic.y")?, read("minic-sum.yy")?);
    let grammar = in_c.split_once("%}\n").and_then(|(_, rest)| rest.rsplit_once("%%\n"));
    let (grammar, _) = grammar.context("minic.y lacks a section")?;
    bench.workshop.write("minic-sum.yy", frame.replace("GRAMMAR\n", grammar))?;

    for (file, what) in [("minic-sum.yy", "numbers"), ("minic-tree.yy", "variants and a tree")] {
        let work = format!("C++ parser, Mini C, {what}");
        bench.workshop.run(&format!("ryacc -o ours.cc {file} && bison -o peer.cc {file}"))?;
        bench.race_compiler(&work, "bison", "c++", ["ours.cc", "peer.cc"], 0.33)?;
        bench.workshop.run("c++ 0.o -o ours && c++ 1.o -o peer")?;
        bench.race(&work, "bison", ["./ours tokens", "./peer tokens"], Target::floor(1.5))?;
    }
    Ok(())
}
