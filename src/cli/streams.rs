//! Results go to standard output, and warnings to standard error.

use std::{
    fmt::Display,
    io::{self, Write},
};

use super::failure::Failure;

/// Prints a line of results. Unlike `println!`, it does not panic on a closed pipe.
pub fn print(line: impl Display) -> Result<(), Failure> {
    writeln!(io::stdout().lock(), "{line}").map_err(Failure::Output)
}

pub fn warn(warning: String) {
    writeln!(io::stderr(), "hypertwist: warning: {warning}").ok();
}
