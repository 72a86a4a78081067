//! What a player has achieved: stars, and timed solves.

use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};

use super::Session;
use crate::puzzle::{Metric, Puzzle};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Records {
    /// By level id.
    pub levels: BTreeMap<String, LevelRecord>,
    /// Oldest first.
    pub solves: Vec<Solve>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LevelRecord {
    pub stars: u8,
    pub twists: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Solve {
    pub puzzle: String,
    pub milliseconds: u64,
    pub twists: usize,
    /// With hints or the solver.
    pub assisted: bool,
}

#[derive(Debug, Default, PartialEq)]
pub struct Summary {
    pub count: usize,
    pub best_time: Option<Duration>,
    pub fewest_twists: Option<usize>,
    /// For runs of 5 and of 12 solves: the latest average, and the best.
    pub averages: [Option<(Duration, Duration)>; 2],
}

impl Records {
    pub const AVERAGE_LENGTHS: [usize; 2] = [5, 12];

    /// Adds a game that has just reached its goal.
    pub fn add(&mut self, session: &Session) {
        let (twists, tally) = (session.length(Metric::Stm), &session.tally);
        if let Some(level) = &session.level {
            let stars = level.stars(twists, tally);
            let record = self.levels.entry(level.id.clone()).or_insert(LevelRecord { stars, twists });
            *record = LevelRecord { stars: record.stars.max(stars), twists: record.twists.min(twists) };
        } else if tally.is_timed {
            let milliseconds = u64::try_from(tally.time.as_millis()).unwrap_or(u64::MAX);
            self.solves.push(Solve {
                puzzle: session.puzzle().to_string(),
                milliseconds,
                twists,
                assisted: tally.is_assisted(),
            });
        }
    }

    pub fn stars(&self, level: &str) -> u8 {
        self.levels.get(level).map_or(0, |record| record.stars)
    }

    pub fn solves_of(&self, puzzle: Puzzle, assisted: bool) -> impl DoubleEndedIterator<Item = &Solve> {
        let name = puzzle.to_string();
        self.solves.iter().filter(move |solve| solve.puzzle == name && solve.assisted == assisted)
    }

    pub fn summary(&self, puzzle: Puzzle, assisted: bool) -> Summary {
        let times: Vec<_> = self.solves_of(puzzle, assisted).map(Solve::time).collect();
        let averages = |length| {
            let averages = times.windows(length).map(trimmed_mean);
            averages.clone().next_back().zip(averages.min())
        };
        Summary {
            count: times.len(),
            best_time: times.iter().copied().min(),
            fewest_twists: self.solves_of(puzzle, assisted).map(|solve| solve.twists).min(),
            averages: Self::AVERAGE_LENGTHS.map(averages),
        }
    }
}

impl Solve {
    pub fn time(&self) -> Duration {
        Duration::from_millis(self.milliseconds)
    }
}

/// As in competitions, the best and the worst time do not count.
fn trimmed_mean(times: &[Duration]) -> Duration {
    let mut times = times.to_vec();
    times.sort();
    times[1..times.len() - 1].iter().sum::<Duration>() / (times.len() as u32 - 2)
}
