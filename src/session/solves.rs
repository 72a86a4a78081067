//! Timed solves, and the bests and averages of a run of them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Solve {
    pub puzzle: String,
    /// Without any penalty.
    pub milliseconds: u64,
    pub twists: usize,
    /// With hints, the solver, or twists that were entered as text.
    pub assisted: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub blindfolded: bool,
    /// In milliseconds since 1970.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub finished_at: Option<u64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub splits: Vec<Split>,
    /// The player's own words.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub penalty: Option<Penalty>,
    /// It stays in the file, or a merge with an older copy would bring it back.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub deleted: bool,
    /// When the note, the penalty or the deletion was last changed. In a merge, the later change wins.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edited_at: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Penalty {
    PlusTwo,
    Dnf,
}

/// What a solve or an average counts as. A DNF is worse than any time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Time(Duration),
    Dnf,
}

/// A stage's name, and the milliseconds that it took.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Split(pub String, pub u64);

/// Solves are compared only with their like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Category {
    #[default]
    Alone,
    Assisted,
    Blindfolded,
}

impl Category {
    pub const ALL: [Self; 3] = [Self::Alone, Self::Assisted, Self::Blindfolded];
}

#[derive(Debug, Default, PartialEq)]
pub struct Summary {
    pub count: usize,
    pub best_time: Option<Duration>,
    pub fewest_twists: Option<usize>,
    /// For runs of 5 and of 12 solves: the latest average, and the best.
    pub averages: [Option<(Outcome, Outcome)>; 2],
}

impl Summary {
    pub const AVERAGE_LENGTHS: [usize; 2] = [5, 12];

    pub fn of(solves: &[&Solve]) -> Self {
        let outcomes: Vec<_> = solves.iter().map(|solve| solve.outcome()).collect();
        let averages = |length| {
            let averages = outcomes.windows(length).map(Outcome::average);
            averages.clone().next_back().zip(averages.min())
        };
        let finished = solves.iter().filter(|solve| solve.outcome() != Outcome::Dnf);
        Self {
            count: solves.len(),
            best_time: outcomes.iter().filter_map(|outcome| outcome.time()).min(),
            fewest_twists: finished.map(|solve| solve.twists).min(),
            averages: Self::AVERAGE_LENGTHS.map(averages),
        }
    }
}

impl Penalty {
    pub const ALL: [Self; 2] = [Self::PlusTwo, Self::Dnf];

    pub fn name(self) -> &'static str {
        match self {
            Self::PlusTwo => "+2",
            Self::Dnf => "DNF",
        }
    }
}

impl Outcome {
    pub fn time(self) -> Option<Duration> {
        match self {
            Self::Time(time) => Some(time),
            Self::Dnf => None,
        }
    }

    /// As in competitions: the best and the worst do not count, so it takes two DNFs to spoil it.
    pub fn average(outcomes: &[Self]) -> Self {
        let mut outcomes = outcomes.to_vec();
        outcomes.sort();
        let counted = &outcomes[1..outcomes.len() - 1];
        let sum: Option<Duration> = counted.iter().map(|outcome| outcome.time()).sum();
        sum.map_or(Self::Dnf, |sum| Self::Time(sum / counted.len() as u32))
    }
}

impl Solve {
    /// Without any penalty.
    pub fn time(&self) -> Duration {
        Duration::from_millis(self.milliseconds)
    }

    pub fn outcome(&self) -> Outcome {
        match self.penalty {
            None => Outcome::Time(self.time()),
            Some(Penalty::PlusTwo) => Outcome::Time(self.time() + Duration::from_secs(2)),
            Some(Penalty::Dnf) => Outcome::Dnf,
        }
    }

    /// In milliseconds. Blocks may give two stages one name, and those are added up.
    pub fn split(&self, stage: &str) -> Option<u64> {
        self.splits.iter().filter(|split| split.0 == stage).map(|split| split.1).reduce(u64::saturating_add)
    }

    pub fn category(&self) -> Category {
        match self {
            Self { assisted: true, .. } => Category::Assisted,
            Self { blindfolded: true, .. } => Category::Blindfolded,
            _ => Category::Alone,
        }
    }

    /// What is left of it once the player has deleted it.
    #[must_use]
    pub fn erased(&self) -> Self {
        Self { splits: Vec::new(), note: String::new(), deleted: true, ..self.clone() }
    }

    /// What tells it from other solves, and stays when it is edited.
    pub(super) fn identity(&self) -> impl Ord + use<> {
        (self.finished_at, self.milliseconds, self.twists, self.assisted, self.puzzle.clone())
    }
}

impl Split {
    pub fn new(stage: &str, time: Duration) -> Self {
        Self(stage.into(), milliseconds(time))
    }
}

/// Every stage that any of `solves` has, in the order of a solve, with its mean time among those that have it.
pub fn stage_means<'a>(solves: &[&'a Solve]) -> Vec<(&'a str, Duration)> {
    let finished = || solves.iter().filter(|solve| solve.outcome() != Outcome::Dnf);
    let mut stages: Vec<&str> = Vec::new();
    for solve in finished().rev() {
        // A stage that later solves have skipped goes after the one that it followed.
        let mut place = 0;
        for Split(stage, _) in &solve.splits {
            place = 1 + stages.iter().position(|known| known == stage).unwrap_or_else(|| {
                stages.insert(place, stage);
                place
            });
        }
    }
    let mean = |stage| {
        let times: Vec<_> = finished().filter_map(|solve| solve.split(stage)).map(Duration::from_millis).collect();
        (stage, times.iter().sum::<Duration>() / times.len() as u32)
    };
    stages.into_iter().map(mean).collect()
}

pub(super) fn milliseconds(time: Duration) -> u64 {
    time.as_millis().try_into().unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solve(seconds: u64, penalty: Option<Penalty>, stages: &[&str]) -> Solve {
        let splits = stages.iter().map(|&stage| Split(stage.into(), seconds)).collect();
        Solve { milliseconds: 1000 * seconds, twists: seconds as usize, penalty, splits, ..Solve::default() }
    }

    #[test]
    fn penalties_count_as_in_competitions() {
        let (late, failed) = (Some(Penalty::PlusTwo), Some(Penalty::Dnf));
        let solves = [(9, late), (10, None), (1, failed), (12, None), (13, None), (2, failed)];
        let solves = solves.map(|(seconds, penalty)| solve(seconds, penalty, &[]));
        let averages = [Some((Outcome::Dnf, Outcome::Time(Duration::from_secs(12)))), None];
        assert_eq!(
            Summary::of(&solves.each_ref()),
            Summary { count: 6, best_time: Some(Duration::from_secs(10)), fewest_twists: Some(9), averages }
        );
    }

    #[test]
    fn a_stage_that_the_latest_solve_skipped_keeps_its_mean_and_its_place() {
        let solves = [solve(10, None, &["cross", "oll", "pll"]), solve(20, None, &["cross", "pll"])];
        let means = [("cross", 15), ("oll", 10), ("pll", 15)].map(|(stage, mean)| (stage, Duration::from_millis(mean)));
        assert_eq!(stage_means(&solves.each_ref()), means);
    }
}
