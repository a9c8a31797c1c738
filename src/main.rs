fn main() -> std::process::ExitCode {
    cnfls::cli::main()
}
