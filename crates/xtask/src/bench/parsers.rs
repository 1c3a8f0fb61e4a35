//! C parsers beside bison's.

use anyhow::Result;

use super::inputs;
use super::table::{Bench, Target};

/// Writes the token numbers that the scanner of `minic.l` finds, as `replay.h` reads them.
const RECORDER: &str = r#"
#include <stdio.h>
int yylex(void), yylval;
int main(void) {
  short token;
  do token = (short)yylex(), fwrite(&token, sizeof token, 1, stdout); while (token);
  return 0;
}
"#;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let workshop = &bench.workshop;
    workshop.write("text", inputs::minic(2500).repeat(5))?;
    for (side, lex, yacc) in [("ours", "rlex", "ryacc"), ("peer", "flex", "bison")] {
        workshop.run(&format!(
            "mkdir {side}.d && cd {side}.d && {yacc} -d -o minic.tab.c ../minic.y \
             && {lex} -o scanner.c ../minic.l && cc -O2 -w minic.tab.c scanner.c -o both \
             && cc -O2 -w -DREPLAY -I.. minic.tab.c -o parser"
        ))?;
    }
    workshop.write("record.c", RECORDER)?;
    workshop.run("cc -w record.c peer.d/scanner.c -o record && ./record < text > tokens")?;

    let work = "C parser, Mini C";
    let replay = ["ours.d/parser tokens", "peer.d/parser tokens"];
    bench.race(work, "bison", replay, Target::new(2.5, 5.0))?;
    let both = ["ours.d/both text", "peer.d/both text"];
    bench.race("C scanner and parser, Mini C", "flex and bison", both, Target::floor(2.5))?;
    bench.race_compiler(work, "bison", "cc", ["ours.d/minic.tab.c", "peer.d/minic.tab.c"], 0.25)
}
