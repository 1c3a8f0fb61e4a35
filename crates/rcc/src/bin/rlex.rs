fn main() -> std::process::ExitCode {
    rcc::rlex()
}
