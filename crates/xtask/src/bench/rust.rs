//! Rust scanners beside logos, and Rust parsers beside LALRPOP and lrpar. Cargo builds both sides
//! alike, from the package in `peers/`.

use anyhow::Result;

use super::inputs;
use super::peers::Peers;
use super::table::{Bench, Target};

pub(super) fn run(bench: &mut Bench, peers: &Peers) -> Result<()> {
    bench.workshop.write("c", inputs::c_text()?)?;
    bench.workshop.write("json", inputs::json())?;
    bench.workshop.write("minic", inputs::minic(10_000))?;

    for (name, language) in [("c", "C"), ("json", "JSON")] {
        let [ours, theirs] = ["our", "logos"].map(|side| format!("bin/{side}-scanners {name}"));
        let work = format!("Rust scanner, {language} text");
        bench.race(&work, "logos", [&ours, &theirs], Target::new(1.1, 2.0))?;
    }
    for (name, language) in [("json", "JSON"), ("minic", "Mini C")] {
        let work = format!("Rust parser, {language}");
        let [ours, theirs] = ["our", "lalrpop"].map(|side| format!("bin/{side}-{name} {name}"));
        bench.race(&work, "LALRPOP", [&ours, &theirs], Target::new(1.5, 3.0))?;
        let theirs = format!("bin/lrpar-parsers {name}");
        bench.race(&work, "lrpar", [&ours, &theirs], Target::new(3.0, 10.0))?;
        let [ours, theirs] = ["our", "lalrpop"].map(|side| format!("bin/{side}-pairs {name}"));
        let both = format!("Rust scanner and parser, {language}");
        bench.race(&both, "logos and LALRPOP", [&ours, &theirs], Target::NONE)?;

        let rebuild = |side| {
            let build = peers.cargo(&format!("build --bin {side}-{name}"));
            format!("touch {}/src/bin/{side}-{name}.rs && {build}", peers.package)
        };
        let [ours, theirs] = ["our", "lalrpop"].map(rebuild);
        bench.race(
            &format!("{work}: rustc time"),
            "LALRPOP",
            [&ours, &theirs],
            Target::floor(1.0),
        )?;
    }
    Ok(())
}
