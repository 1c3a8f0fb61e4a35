fn main() {
    let build = rcc_compile::Build::new().scanner("../../specs/minic.l").grammar("src/grammar.y");
    build.deny_warnings().generate();
}
