//! What a game has cost so far.

use std::time::Duration;

/// The time and the help that a game has taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub time: Duration,
    pub hints: u32,
    pub used_solver: bool,
    /// It began with a full scramble, and its time has not been recorded yet.
    pub is_timed: bool,
}

impl Tally {
    pub fn is_assisted(&self) -> bool {
        self.used_solver || self.hints > 0
    }
}
