//! Why a command failed, and the exit status for it.

use std::io::{self, Write};

use crate::{
    formats::FileError,
    solve::{Report, SolveError},
};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    BadInput(String),
    #[error("{0}")]
    NotFound(String),
    /// A solver gave up, and has counters to show for it.
    #[error("{0}")]
    Unsolved(String, Report),
    #[error(
        "cannot open the game: {0}.\nThese commands work without a window: solve, hint, check, convert, scramble and solvers. See `hypertwist --help`."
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

    /// Says which line of a batch it was.
    pub fn on(self, place: &str) -> Self {
        match self {
            Self::Unsolved(cause, report) => Self::Unsolved(format!("{place}: {cause}"), report),
            other => Self::at(place, other),
        }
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
            let mut line = serde_json::json!({ "error": self.to_string() });
            if let Self::Unsolved(_, report) = self {
                line["stats"] = serde_json::json!(report.stats);
                line["seconds"] = report.elapsed.as_secs_f64().into();
            }
            writeln!(io::stdout(), "{line}").ok();
        }
        writeln!(io::stderr(), "hypertwist: {self}").ok();
        if matches!(self, Self::NotFound(_) | Self::Unsolved(..)) { 1 } else { 2 }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::BadInput(error.to_string())
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match &error {
            SolveError::NotFound(report) => Self::Unsolved(error.to_string(), report.clone()),
            _ => Self::BadInput(error.to_string()),
        }
    }
}
