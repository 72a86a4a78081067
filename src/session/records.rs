//! What a player has achieved: stars, drills, and timed solves.

use std::{
    collections::{BTreeMap, VecDeque},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{game::Session, level::Level, practice::Mastery};
use crate::{
    coach::Drill,
    puzzle::{Metric, Puzzle},
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Records {
    /// By level id.
    pub levels: BTreeMap<String, LevelRecord>,
    /// By a drill's key.
    pub drills: BTreeMap<String, Mastery>,
    /// Oldest first.
    pub solves: Vec<Solve>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LevelRecord {
    pub stars: u8,
    pub twists: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Solve {
    pub puzzle: String,
    pub milliseconds: u64,
    pub twists: usize,
    /// With hints or the solver.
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
    pub averages: [Option<(Duration, Duration)>; 2],
}

impl Records {
    pub const AVERAGE_LENGTHS: [usize; 2] = [5, 12];

    /// Adds a game that has reached its goal, at `finished_at` after 1970.
    pub fn add(&mut self, session: &Session, splits: &[Split], finished_at: Duration) {
        let twists = session.length(Metric::Stm);
        let tally = &session.tally;
        if let Some(drill) = session.drill() {
            if !tally.is_assisted() {
                self.drills.insert(drill.key(), self.mastery(drill).after_success(drill));
            }
        } else if let Some(level) = &session.level {
            self.add_level(&level.id, LevelRecord { stars: level.stars(twists, tally), twists });
        } else if tally.is_timed {
            self.solves.push(Solve {
                puzzle: session.puzzle().to_string(),
                milliseconds: milliseconds(tally.time),
                twists,
                assisted: tally.is_assisted(),
                blindfolded: tally.is_blindfolded,
                finished_at: Some(milliseconds(finished_at)),
                splits: splits.into(),
                note: String::new(),
            });
        }
    }

    fn add_level(&mut self, id: &str, new: LevelRecord) {
        let best = self.levels.entry(id.into()).or_insert(new);
        *best = LevelRecord { stars: best.stars.max(new.stars), twists: best.twists.min(new.twists) };
    }

    /// Adds whatever `earlier` has and these lack. Its solves come first.
    pub fn merge(&mut self, earlier: &Self) {
        for (id, &record) in &earlier.levels {
            self.add_level(id, record);
        }
        for (key, &mastery) in &earlier.drills {
            let known = self.drills.entry(key.clone()).or_default();
            *known = mastery.max(*known);
        }
        // Two solves can be alike in every way, so each is matched once.
        let mut unmatched = BTreeMap::<_, VecDeque<usize>>::new();
        for (index, solve) in earlier.solves.iter().enumerate() {
            unmatched.entry(solve.identity()).or_default().push_back(index);
        }
        for solve in std::mem::replace(&mut self.solves, earlier.solves.clone()) {
            match unmatched.get_mut(&solve.identity()).and_then(VecDeque::pop_front) {
                Some(_) if solve.note.is_empty() => {}
                Some(index) => self.solves[index].note = solve.note,
                None => self.solves.push(solve),
            }
        }
    }

    /// Of the latest solve that is like `solve`.
    pub fn set_note(&mut self, solve: &Solve, note: &str) {
        if let Some(known) = self.solves.iter_mut().rfind(|known| known.identity() == solve.identity()) {
            note.clone_into(&mut known.note);
        }
    }

    pub fn stars(&self, level: &str) -> u8 {
        self.levels.get(level).map_or(0, |record| record.stars)
    }

    /// As [`Self::stars`], for a drill too.
    pub fn stars_in(&self, level: &Level) -> u8 {
        level.problem.map_or_else(|| self.stars(&level.id), |problem| self.mastery(problem.drill).stars())
    }

    pub fn mastery(&self, drill: Drill) -> Mastery {
        self.drills.get(&drill.key()).copied().unwrap_or_default()
    }

    pub fn solves_of(&self, puzzle: Puzzle, category: Category) -> impl DoubleEndedIterator<Item = &Solve> {
        let name = puzzle.to_string();
        self.solves.iter().filter(move |solve| solve.puzzle == name && solve.category() == category)
    }

    pub fn summary(&self, puzzle: Puzzle, category: Category) -> Summary {
        let times: Vec<_> = self.solves_of(puzzle, category).map(Solve::time).collect();
        let averages = |length| {
            let averages = times.windows(length).map(trimmed_mean);
            averages.clone().next_back().zip(averages.min())
        };
        Summary {
            count: times.len(),
            best_time: times.iter().copied().min(),
            fewest_twists: self.solves_of(puzzle, category).map(|solve| solve.twists).min(),
            averages: Self::AVERAGE_LENGTHS.map(averages),
        }
    }
}

impl Solve {
    pub fn time(&self) -> Duration {
        Duration::from_millis(self.milliseconds)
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

    /// What tells it from other solves, and stays when its note changes.
    fn identity(&self) -> impl Ord + use<> {
        (self.finished_at, self.milliseconds, self.twists, self.assisted, self.puzzle.clone())
    }
}

impl Split {
    pub fn new(stage: &str, time: Duration) -> Self {
        Self(stage.into(), milliseconds(time))
    }
}

fn milliseconds(time: Duration) -> u64 {
    time.as_millis().try_into().unwrap_or(u64::MAX)
}

/// As in competitions, the best and the worst time do not count.
pub fn trimmed_mean(times: &[Duration]) -> Duration {
    let mut times = times.to_vec();
    times.sort();
    times[1..times.len() - 1].iter().sum::<Duration>() / (times.len() as u32 - 2)
}
