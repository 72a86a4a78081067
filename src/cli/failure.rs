//! Why a command failed, and the exit status for it.

use std::io::{self, Write};

use crate::{formats::FileError, solve::SolveError};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    BadInput(String),
    #[error("{0}")]
    NotFound(String),
    #[error(
        "cannot open the game: {0}.\nThese commands work without a window: solve, hint, check, scramble and solvers. See `hypertwist --help`."
    )]
    NoWindow(String),
    #[error("cannot write the results: {0}")]
    Output(io::Error),
    /// The failures of a batch, which were reported one by one.
    #[error("some positions failed")]
    Reported(u8),
}

impl Failure {
    /// Blames `place`, such as a flag or a line of a file.
    pub fn at(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::BadInput(format!("{place}: {cause}"))
    }

    /// Prints the message, and returns the exit status.
    pub fn report(&self, json: bool) -> u8 {
        match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Reported(status) => return *status,
            _ => {}
        }
        // If these fail too, the exit status still tells.
        if json {
            super::print(serde_json::json!({ "error": self.to_string() })).ok();
        }
        writeln!(io::stderr(), "hypertwist: {self}").ok();
        if matches!(self, Self::NotFound(_)) { 1 } else { 2 }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::BadInput(error.to_string())
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::NotFound => Self::NotFound(error.to_string()),
            _ => Self::BadInput(error.to_string()),
        }
    }
}
