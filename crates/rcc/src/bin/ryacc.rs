fn main() -> std::process::ExitCode {
    rcc::ryacc()
}
