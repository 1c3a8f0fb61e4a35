fn main() {
    let build = rcc_compile::Build::new().scanner("../specs/minic.l");
    build.grammar("../crates/minic/src/grammar.y").generate();
}
