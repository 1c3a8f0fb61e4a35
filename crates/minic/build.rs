fn main() {
    let build = rcc_compile::Build::new().scanner("src/scanner.l").grammar("src/grammar.y");
    build.deny_warnings().generate();
}
