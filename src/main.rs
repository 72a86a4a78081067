//! The `hypertwist` program.

fn main() -> std::process::ExitCode {
    hypertwist::run()
}
