fn main() -> std::process::ExitCode {
    hypertwist::run()
}
