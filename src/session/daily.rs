//! The scramble of the day, which is the same for everyone.

use crate::platform::clock::{self, SystemTime};

pub struct Day(String);

impl Day {
    /// In UTC, so that the whole world is on the same day.
    pub fn of(time: SystemTime) -> Self {
        Self(clock::in_utc(time).chars().take(10).collect())
    }

    /// Such as `2031-04-09`.
    pub fn date(&self) -> &str {
        &self.0
    }

    /// The date's digits, so `scramble --seed 20310409` gives the same scramble.
    pub fn seed(&self) -> u64 {
        self.0.replace('-', "").parse().unwrap_or(0)
    }
}
