//! When each twist of a game was made.

use std::time::Duration;

use serde::{Deserialize, Serialize};

/// The game's clock at each twist, in whole milliseconds. The times never fall. A solver's twists have none, and neither
/// have those of most logs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TwistTimes(Vec<(usize, Duration)>);

impl TwistTimes {
    pub fn get(&self, index: usize) -> Option<Duration> {
        let found = self.0.binary_search_by_key(&index, |&(index, _)| index).ok()?;
        Some(self.0[found].1)
    }

    /// From the twist before it. `None` unless both have a time.
    pub fn gap_before(&self, index: usize) -> Option<Duration> {
        Some(self.get(index)? - self.get(index.checked_sub(1)?)?)
    }

    /// What the twists from `start` up to `end` took, with the pause before the first. `None` unless that is known.
    pub fn between(&self, start: usize, end: usize) -> Option<Duration> {
        let after = |count: usize| count.checked_sub(1).map_or(Some(Duration::ZERO), |last| self.get(last));
        Some(after(end)?.saturating_sub(after(start)?))
    }

    /// Whether some twist is known to have come later than the one before it.
    pub fn has_pace(&self) -> bool {
        self.0.windows(2).any(|pair| pair[0].0 + 1 == pair[1].0 && pair[0].1 < pair[1].1)
    }

    /// Each twist that has a time, by its index.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Duration)> {
        self.0.iter().copied()
    }

    pub fn last(&self) -> Option<Duration> {
        Some(self.0.last()?.1)
    }

    /// Forgets the times of any later twists.
    pub fn set(&mut self, index: usize, time: Duration) {
        self.truncate(index);
        let whole = Duration::new(time.as_secs(), time.subsec_millis() * 1_000_000);
        self.0.push((index, whole.max(self.last().unwrap_or_default())));
    }

    /// Keeps those of the first `count` twists.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(self.0.partition_point(|&(index, _)| index < count));
    }
}
