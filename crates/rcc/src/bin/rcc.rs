fn main() -> std::process::ExitCode {
    rcc::rcc()
}
