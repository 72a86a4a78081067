//! The time that a stage took, and the pauses in it.

use std::{ops::Range, time::Duration};

use serde::{Deserialize, Serialize};

use crate::{notation::count, session::twist_times::TwistTimes};

/// A pause is longer than this, and than so many times the player's usual gap between two twists.
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const USUAL_GAPS_IN_A_PAUSE: u32 = 3;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pace {
    /// With the pause before its first twist.
    pub time: Duration,
    /// Each by the twist that ends it, with its length. `None` if only the stage's ends have times.
    pub pauses: Option<Vec<(usize, Duration)>>,
}

impl Pace {
    /// `None` unless the time of these `twists` is known.
    pub(super) fn of(times: &TwistTimes, twists: Range<usize>, longest_gap: Duration) -> Option<Self> {
        let time = times.between(twists.start, twists.end)?;
        let gaps = twists.map(|index| Some((index, times.between(index, index + 1)?)));
        let pauses = gaps.filter(|gap| gap.is_none_or(|(_, gap)| gap > longest_gap)).collect();
        Some(Self { time, pauses })
    }

    pub fn paused(&self) -> Duration {
        self.pauses.iter().flatten().map(|&(_, pause)| pause).sum()
    }

    /// `None` if it is not known whether there were any.
    pub fn pauses_in_words(&self) -> Option<String> {
        Some(match self.pauses.as_ref()?.len() {
            0 => "no pause".into(),
            pauses => format!("{} ({:.1} s)", count(pauses, "pause"), self.paused().as_secs_f64()),
        })
    }
}

/// The longest gap between two twists that is no pause.
pub(super) fn longest_gap(times: &TwistTimes) -> Duration {
    // A macro's twists come all at once.
    let gaps = times.iter().filter_map(|(index, _)| times.gap_before(index)).filter(|gap| !gap.is_zero());
    let mut gaps: Vec<_> = gaps.collect();
    gaps.sort_unstable();
    let usual = gaps.get(gaps.len() / 2).copied().unwrap_or_default();
    usual.saturating_mul(USUAL_GAPS_IN_A_PAUSE).max(SHORTEST_PAUSE)
}
