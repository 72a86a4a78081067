//! Shorter ways through a stage.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};

use crate::{
    coach::Target,
    notation::count,
    puzzle::{Colours, Metric, Piece, Twist, merged},
    solve::{self, Monitor, Options, Solution},
};

/// The shortest way that was found from a stage's start to its goal. It has been replayed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Better {
    pub twists: Vec<Twist>,
    /// Proved, in slice turns.
    pub is_optimal: bool,
    /// The twists that the coach's hints take, for a whole stage of a method.
    pub coached: Option<usize>,
}

impl Better {
    /// How it compares with a stage of this `length`, in a few words.
    pub fn verdict(&self, length: usize) -> String {
        let twists = count(self.twists.len(), "twist");
        match (self.twists.len() < length, self.is_optimal) {
            (true, true) => format!("Shortest possible, {twists}"),
            (true, false) => format!("Shortest found, {twists}"),
            (false, true) => "No way is shorter".into(),
            (false, false) => "Nothing shorter was found".into(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BetterSearch {
    pub(super) start: Colours,
    pub(super) end: Colours,
    pub(super) target: Target,
    /// The player's twists without the wasted ones. No solver gets them.
    pub(super) own: Vec<Twist>,
    pub(super) is_finished: bool,
}

impl BetterSearch {
    /// The shortest of the player's own way, the coach's and the solver's.
    pub fn run(&self, options: &Options, monitor: &Monitor) -> Better {
        let puzzle = self.start.puzzle();
        let mut better = Better { twists: self.own.clone(), is_optimal: false, coached: None };
        if monitor.is_cancelled() {
            return better;
        }
        let request = self.target.request(&self.start, &self.end);
        let coached = self.is_finished.then(|| self.target.coached_way(&self.start)).flatten();
        better.coached = coached.as_ref().map(|way| Metric::Stm.count(puzzle, way));
        let solved = solve::reach(&request, &Options { may_overrun: false, ..options.clone() }, monitor).ok();
        let solved = solved.map(|outcome| outcome.solution);

        let ways = [Some(self.own.clone()), coached.map(|way| without_waste(&self.start, &way))];
        for mut way in ways.into_iter().flatten().chain(solved.as_ref().map(|solution| solution.twists().into())) {
            if let Some(needed) = request.twists_needed(&way).filter(|&needed| needed < better.twists.len()) {
                way.truncate(needed);
                better.twists = way;
            }
        }
        better.is_optimal =
            solved.is_some_and(|solution| solution.is_optimal() && solution.twists().len() == better.twists.len());
        better
    }

    /// Those that the goal does not leave free. `None` on a big puzzle, where look-alikes may stand in for them.
    pub fn pieces(&self) -> Option<Vec<Piece>> {
        (self.start.puzzle().size() <= 3).then(|| self.target.pieces(&self.start, &self.end))
    }

    pub fn start(&self) -> &Colours {
        &self.start
    }
}

/// `twists` with the puzzle held still, and without those that cancel or that lead back to an earlier position.
pub(super) fn without_waste(start: &Colours, twists: &[Twist]) -> Vec<Twist> {
    let puzzle = start.puzzle();
    let still = Solution::in_one_stage("", twists.iter().copied()).without_rotations(puzzle);
    let mut state = start.to_state();
    let mut kept = Vec::new();
    let mut hashes = vec![FxBuildHasher.hash_one(start)];
    let mut first_visits = FxHashMap::from_iter([(hashes[0], 0)]);
    for &twist in still.twists() {
        state.apply(twist);
        kept.push(twist);
        let colours = state.colours();
        let hash = FxBuildHasher.hash_one(&colours);
        // Two positions may share a hash, so the loop is replayed.
        match first_visits.get(&hash).copied().filter(|&visit| colours.after(&kept[visit..]) == colours) {
            Some(visit) => {
                kept.truncate(visit);
                for left in hashes.drain(visit + 1..) {
                    first_visits.remove(&left);
                }
            }
            None => {
                hashes.push(hash);
                first_visits.insert(hash, kept.len());
            }
        }
    }
    merged(kept)
}
