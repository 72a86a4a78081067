//! Where a position stands in a list of them.

use std::fmt;

/// Every number is counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseLocation {
    Line(usize),
    Listed(usize),
    Solve { session: usize, number: usize },
}

impl fmt::Display for CaseLocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Listed(number) => write!(f, "solve {number}"),
            Self::Solve { session, number } => write!(f, "session {session}, solve {number}"),
        }
    }
}
