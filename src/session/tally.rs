//! What a game has cost so far.

use std::time::Duration;

/// The time and the help that a game has taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub time: Duration,
    pub hints: u32,
    pub used_solver: bool,
    /// Several twists at once were typed in the field or pasted, so the clock missed the time that they took.
    pub used_text: bool,
    /// A problem that is answered by pointing has been.
    pub has_found: bool,
    /// It began with a full scramble, and its time has not been recorded yet.
    pub is_timed: bool,
    /// What is left of the time to look, after which the clock runs by itself. Without any, it waits for a twist.
    pub inspection: Option<Duration>,
    /// The colours are hidden from the first twist until the puzzle is solved.
    pub is_blindfolded: bool,
}

impl Tally {
    /// Spends `time` on what is left of the inspection, and the rest on the clock.
    pub fn pass(&mut self, time: Duration) {
        let left = self.inspection.unwrap_or_default();
        self.inspection = self.inspection.map(|left| left.saturating_sub(time));
        self.time = self.time.saturating_add(time.saturating_sub(left));
    }

    /// A twist ends it early.
    pub fn end_inspection(&mut self) {
        self.inspection = self.inspection.and(Some(Duration::ZERO));
    }

    pub fn is_inspecting(&self) -> bool {
        self.inspection.is_some_and(|left| !left.is_zero())
    }

    pub fn is_assisted(&self) -> bool {
        self.used_solver || self.hints > 0
    }
}
