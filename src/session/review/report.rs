//! What a review says of each stage.

use std::{ops::Range, time::Duration};

use serde::{Deserialize, Serialize};

use super::{
    attempt::Attempt,
    better::{Better, BetterSearch, without_waste},
    method::Cutting,
    pace::{self, Pace},
    progress::{self, ProgressPoint},
    stages::{Beginning, FoundStage},
};
use crate::{
    coach::{Method, Target},
    notation::count,
    puzzle::{Metric, Puzzle, Shape},
    solve::Monitor,
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Review {
    pub puzzle: Puzzle,
    /// `None` if it is cut where its blocks grow.
    pub method: Option<&'static Method>,
    /// In order, their twists are all of the attempt's.
    pub stages: Vec<ReviewedStage>,
    /// In slice turns. A twist that goes on into the next stage counts in both, but only once here.
    pub length: usize,
    pub progress: Vec<ProgressPoint>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReviewedStage {
    pub name: String,
    /// The method's later stages that the same twists finished.
    pub also: Vec<String>,
    /// How many pairs of the next stage came with it.
    pub pairs: usize,
    pub is_finished: bool,
    pub twists: Range<usize>,
    /// In slice turns, as are the wasted ones.
    pub length: usize,
    /// Those that cancel, that lead back to an earlier position, or that come after the puzzle is solved.
    pub wasted: usize,
    pub pace: Option<Pace>,
    pub skill: Skill,
    pub search: BetterSearch,
    /// `None` until its search has run.
    pub better: Option<Better>,
}

/// What a stage takes, as far as drills go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Skill {
    /// The method's stage of this number.
    Stage(usize),
    Pairing,
    Blocks,
    LastLayer,
}

impl Review {
    /// All but the shorter ways, which take a search for each stage.
    pub fn new(attempt: &Attempt, cutting: Cutting, monitor: &Monitor) -> Self {
        let puzzle = attempt.start.puzzle();
        let (method, finder) = cutting.cut(attempt, monitor);
        let unfinished = finder.unfinished();
        let total = finder.found().len() + unfinished.iter().len();
        let longest_gap = pace::longest_gap(&attempt.times);
        let mut colours = attempt.start.clone();
        let mut stages = Vec::new();
        for (number, found) in finder.found().iter().chain(&unfinished).enumerate() {
            let useful = &attempt.twists[found.twists.clone()];
            let end = colours.after(useful);
            let start = std::mem::replace(&mut colours, end.clone());
            // What follows the last stage belongs to it.
            let twists = found.twists.start..if number + 1 == total { finder.twists().len() } else { found.twists.end };
            let length = Metric::Stm.count(puzzle, &attempt.twists[twists.clone()]);
            let own = without_waste(&start, useful);
            let is_finished = number < finder.found().len();
            stages.push(ReviewedStage {
                name: found.name.clone(),
                also: later_stages(found),
                pairs: if let Target::Stages(done) = &found.target { done.pairs() } else { 0 },
                is_finished,
                length,
                wasted: length.saturating_sub(own.len()),
                pace: Pace::of(&attempt.times, found.twists.clone(), longest_gap),
                twists,
                skill: skill(found),
                search: BetterSearch { start, end, target: found.target.clone(), own, is_finished },
                better: None,
            });
        }
        Self {
            puzzle,
            method,
            stages,
            length: Metric::Stm.count(puzzle, &attempt.twists),
            progress: progress::curve(attempt),
        }
    }

    /// For all of its searches.
    pub fn usual_time(puzzle: Puzzle) -> Duration {
        Duration::from_secs(if puzzle.shape() == Shape::Cube && puzzle.size() <= 3 { 6 } else { 18 })
    }

    /// The first stage that has yet to be searched, and its share of the time that is `left`.
    pub fn next_search(&self, left: Duration) -> Option<(usize, Duration)> {
        let next = self.stages.iter().position(|stage| stage.better.is_none())?;
        Some((next, left / (self.stages.len() - next) as u32))
    }

    /// `None` unless every stage has one.
    pub fn time(&self) -> Option<Duration> {
        self.stages.iter().map(|stage| Some(stage.pace.as_ref()?.time)).sum()
    }

    /// How it was cut, as a sentence.
    pub fn cutting_in_words(&self) -> String {
        match self.method {
            Some(method) => format!("The stages of the {} method.", method.name.title()),
            None => "Cut where its blocks grow, and not by one of the coach's methods.".into(),
        }
    }
}

impl ReviewedStage {
    /// The best way, if it has fewer twists than the player's.
    pub fn shorter(&self) -> Option<&Better> {
        self.better.as_ref().filter(|better| better.twists.len() < self.length)
    }

    /// Its name, with what else it finished, or that it is unfinished.
    pub fn title(&self) -> String {
        match &self.also[..] {
            _ if !self.is_finished => format!("{} (unfinished)", self.name),
            [] if self.pairs > 0 => format!("{} and {}", self.name, count(self.pairs, "pair")),
            [] => self.name.clone(),
            [only] => format!("{} and {only}", self.name),
            [.., last] => format!("{} to {last}", self.name),
        }
    }
}

fn later_stages(found: &FoundStage) -> Vec<String> {
    let (Beginning::Method(before), Target::Stages(done)) = (&found.beginning, &found.target) else {
        return Vec::new();
    };
    before.method.stages[before.rank.stage + 1..done.count()].iter().map(|stage| stage.name.into()).collect()
}

fn skill(found: &FoundStage) -> Skill {
    match &found.beginning {
        Beginning::Method(before) => Skill::Stage(before.rank.stage),
        Beginning::Blocks(before) if before.is_at_last_layer() => Skill::LastLayer,
        Beginning::Blocks(before) if before.is_unreduced() => Skill::Pairing,
        Beginning::Blocks(_) => Skill::Blocks,
    }
}
