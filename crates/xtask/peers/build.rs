//! Generates the peers' parsers. The benchmark generates ours, and names their folder in `GENERATED`.

use std::error::Error;
use std::path::PathBuf;

use cfgrammar::yacc::YaccKind;
use lrlex::DefaultLexerTypes;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.emit_rerun_directives(true).set_in_dir("grammars").set_out_dir(&folder).process()?;
    for name in ["json", "minic"] {
        let grammar = format!("grammars/{name}.lrpar.y");
        println!("cargo::rerun-if-changed={grammar}");
        lrpar::CTParserBuilder::<DefaultLexerTypes<u32>>::new()
            .yacckind(YaccKind::Grmtools)
            .grammar_path(grammar)
            .output_path(folder.join(format!("lrpar_{name}.rs")))
            .mod_name(name)
            .build()?;
    }
    Ok(())
}
