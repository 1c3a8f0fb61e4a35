//! C scanners beside flex's and re2c's.

use anyhow::Result;

use super::inputs;
use super::table::{Bench, Target};

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    for (name, language, text) in [("c", "C", inputs::c_text()?), ("json", "JSON", inputs::json())]
    {
        bench.workshop.write("text", text)?;
        let peers = [
            ("flex", Target::new(5.0, 10.0)),
            ("flex -Cf", Target::new(2.2, 4.0)),
            ("re2c -g", Target::new(1.2, 2.0)),
        ];
        race(bench, &format!("C scanner, {language} text"), name, &peers)?;
        let work = format!("C scanner, {language} text, reentrant with locations");
        race(bench, &work, &format!("{name}-located"), &[("flex", Target::new(4.0, 8.0))])?;
    }
    bench.workshop.write("text", inputs::sql())?;
    let peers = [("flex", Target::new(3.0, 8.0)), ("flex -Cf", Target::new(1.5, 3.0))];
    race(bench, "C scanner, SQL with 400 keywords", "sql", &peers)
}

/// Scans the file `text` with the workload `name`, as rlex and as each peer generates it.
fn race(bench: &mut Bench, work: &str, name: &str, peers: &[(&str, Target)]) -> Result<()> {
    bench.workshop.run(&format!("rlex -o ours.c {name}.l && cc -O2 -w ours.c -o ours"))?;
    for &(peer, target) in peers {
        let extension = if peer.starts_with("re2c") { "re" } else { "l" };
        let build = format!("{peer} -o peer.c {name}.{extension} && cc -O2 -w peer.c -o peer");
        bench.workshop.run(&build)?;
        bench.race(work, peer, ["./ours text", "./peer text"], target)?;
    }
    bench.workshop.run(&format!("flex -o peer.c {name}.l"))?;
    bench.race_compiler(work, "flex", "cc", ["ours.c", "peer.c"], 0.25)
}
