//! What a player has achieved: stars, drills, and timed solves.

use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{
    game::Session,
    level::Level,
    practice::Mastery,
    solves::{Category, Solve, Split, milliseconds},
};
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
    /// The fingerprints of the drills' problems that have been solved or helped with, and cannot count again.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    spent_problems: BTreeSet<u32>,
    /// Oldest first, with those that are deleted.
    solves: Vec<Solve>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LevelRecord {
    pub stars: u8,
    pub twists: usize,
}

impl Records {
    /// Adds a game that has reached its goal, at `finished_at` after 1970.
    pub fn add(&mut self, session: &Session, splits: &[Split], finished_at: Duration) {
        let twists = session.length(Metric::Stm);
        let tally = &session.tally;
        if let Some((drill, problem)) = session.drill().zip(session.level.as_deref()) {
            if self.spend(problem) && !tally.is_assisted() {
                self.drills.insert(drill.key(), self.mastery(drill).after_success(drill));
            }
        } else if let Some(level) = &session.level {
            self.add_level(&level.id, LevelRecord { stars: level.stars(twists, tally), twists });
        } else if tally.is_timed {
            self.solves.push(Solve {
                puzzle: session.puzzle().to_string(),
                milliseconds: milliseconds(tally.time),
                twists,
                assisted: tally.is_assisted() || tally.used_text,
                blindfolded: tally.is_blindfolded,
                finished_at: Some(milliseconds(finished_at)),
                splits: splits.into(),
                ..Solve::default()
            });
        }
    }

    /// Says whether `problem` could still have counted.
    pub fn spend(&mut self, problem: &Level) -> bool {
        self.spent_problems.insert(problem.fingerprint())
    }

    pub fn is_spent(&self, problem: &Level) -> bool {
        problem.problem.is_some() && self.spent_problems.contains(&problem.fingerprint())
    }

    fn add_level(&mut self, id: &str, new: LevelRecord) {
        let best = self.levels.entry(id.into()).or_insert(new);
        *best = LevelRecord { stars: best.stars.max(new.stars), twists: best.twists.min(new.twists) };
    }

    /// Adds whatever `earlier` has and these lack. Its solves come first.
    pub fn add_missing(&mut self, earlier: &Self) {
        for (id, &record) in &earlier.levels {
            self.add_level(id, record);
        }
        for (key, &mastery) in &earlier.drills {
            let known = self.drills.entry(key.clone()).or_default();
            *known = mastery.max(*known);
        }
        self.spent_problems.extend(&earlier.spent_problems);
        // Two solves can be alike in every way, so each is matched once.
        let mut unmatched = BTreeMap::<_, VecDeque<usize>>::new();
        for (index, solve) in earlier.solves.iter().enumerate() {
            unmatched.entry(solve.identity()).or_default().push_back(index);
        }
        for solve in std::mem::replace(&mut self.solves, earlier.solves.clone()) {
            match unmatched.get_mut(&solve.identity()).and_then(VecDeque::pop_front) {
                Some(index) => {
                    // Notes from before version 4 have no date.
                    let recency = |solve: &Solve| (solve.edited_at, !solve.note.is_empty());
                    if recency(&solve) >= recency(&self.solves[index]) {
                        self.solves[index] = solve;
                    }
                }
                None => self.solves.push(solve),
            }
        }
    }

    /// Puts `edited` in the place of the latest solve that is like it, at `now` after 1970.
    pub fn edit(&mut self, edited: &Solve, now: Duration) {
        if let Some(known) =
            self.solves.iter_mut().rfind(|known| !known.deleted && known.identity() == edited.identity())
        {
            // Later than the last edit, even if the clock has been set back.
            let edited_at = milliseconds(now).max(known.edited_at.map_or(0, |last| last.saturating_add(1)));
            *known = Solve { edited_at: Some(edited_at), ..edited.clone() };
        }
    }

    /// Whether `other` has stars, practice or solves that these lack.
    pub fn lacks_any_of(&self, other: &Self) -> bool {
        let mut merged = self.clone();
        merged.add_missing(other);
        (&merged.levels, &merged.drills, merged.solves.len()) != (&self.levels, &self.drills, self.solves.len())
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

    /// Oldest first.
    pub fn solves(&self) -> impl DoubleEndedIterator<Item = &Solve> {
        self.solves.iter().filter(|solve| !solve.deleted)
    }

    pub fn solves_of(&self, puzzle: Puzzle, category: Category) -> Vec<&Solve> {
        let name = puzzle.to_string();
        self.solves().filter(|solve| solve.puzzle == name && solve.category() == category).collect()
    }
}
