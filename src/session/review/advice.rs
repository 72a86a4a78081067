//! The one thing to practise after a solve.

use std::time::Duration;

use super::report::{Review, ReviewedStage, Skill};
use crate::{
    coach::{Drill, Exercise, Method, methods_of},
    notation::count,
    puzzle::Puzzle,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Practice {
    /// Of the review's stages.
    pub stage: usize,
    pub sentence: String,
    /// `None` for the pairing of a big puzzle's pieces, which only lessons teach.
    pub drill: Option<Drill>,
}

#[derive(Clone, Copy, Debug)]
enum Fault {
    Pauses(Duration),
    Waste,
    /// The coach takes this many twists.
    LongerThanCoach(usize),
    /// This many would do.
    LongerThanBest(usize),
    /// Nothing was lost, so the longest stage has most to gain.
    None,
}

impl Review {
    /// `None` until every stage has been searched.
    pub fn practice(&self) -> Option<Practice> {
        if self.stages.iter().any(|stage| stage.better.is_none()) {
            return None;
        }
        let is_timed = self.time().is_some();
        let worst = |faults: fn(&ReviewedStage) -> Vec<Fault>| {
            let numbered = self.stages.iter().enumerate();
            let all = numbered.flat_map(|(number, stage)| faults(stage).into_iter().map(move |fault| (number, fault)));
            let cost = |&(number, fault): &(usize, Fault)| fault.cost(&self.stages[number], is_timed);
            all.filter(|fault| cost(fault) > 0.0).max_by(|a, b| cost(a).total_cmp(&cost(b)))
        };
        // Nobody matches a machine, so its lengths count only where nothing else is to be said.
        let (number, fault) = worst(human_faults).or_else(|| worst(machine_faults)).or_else(|| {
            let longest = (0..self.stages.len()).max_by_key(|&number| self.stages[number].length)?;
            Some((longest, Fault::None))
        })?;
        let stage = &self.stages[number];
        Some(Practice { stage: number, sentence: fault.sentence(stage), drill: self.drill(stage.skill, fault) })
    }

    fn drill(&self, skill: Skill, fault: Fault) -> Option<Drill> {
        let (method, stage) = match (skill, self.method) {
            (Skill::Stage(stage), Some(method)) => (method, stage),
            (Skill::Pairing, _) => return None,
            _ => nearest_stage(self.puzzle, skill)?,
        };
        let wanted = if matches!(fault, Fault::Pauses(_)) { Exercise::Find } else { Exercise::OneStep };
        Drill::all(method, stage).find(|drill| drill.exercise == wanted).or_else(|| Drill::all(method, stage).last())
    }
}

/// A few slips in a long stage are not worth a drill.
fn human_faults(stage: &ReviewedStage) -> Vec<Fault> {
    let is_much = |twists: usize| 10 * twists >= stage.length;
    let pauses = stage.pace.as_ref().map(|pace| Fault::Pauses(pace.paused()));
    let coached = stage.better.as_ref().and_then(|better| better.coached);
    let longer = coached.filter(|&coached| is_much(stage.length.saturating_sub(coached + stage.wasted)));
    [pauses, is_much(stage.wasted).then_some(Fault::Waste), longer.map(Fault::LongerThanCoach)]
        .into_iter()
        .flatten()
        .collect()
}

fn machine_faults(stage: &ReviewedStage) -> Vec<Fault> {
    stage.better.iter().map(|better| Fault::LongerThanBest(better.twists.len())).collect()
}

impl Fault {
    /// In seconds if the whole solve `is_timed`, and else in twists.
    fn cost(self, stage: &ReviewedStage, is_timed: bool) -> f64 {
        let pace = stage.pace.as_ref().filter(|_| is_timed);
        let turning = pace.map(|pace| pace.time.saturating_sub(pace.paused()).as_secs_f64());
        let of_twist = turning.filter(|&seconds| seconds > 0.0).map_or(1.0, |seconds| seconds / stage.length as f64);
        match self {
            Self::Pauses(paused) if is_timed => paused.as_secs_f64(),
            Self::Pauses(_) | Self::None => 0.0,
            Self::Waste => stage.wasted as f64 * of_twist,
            Self::LongerThanCoach(length) | Self::LongerThanBest(length) => {
                stage.length.saturating_sub(length) as f64 * of_twist
            }
        }
    }

    fn sentence(self, stage: &ReviewedStage) -> String {
        let twists = count(stage.length, "twist");
        let reason = match self {
            Self::Pauses(paused) => {
                let time = stage.pace.as_ref().map_or(paused, |pace| pace.time);
                format!("you paused for {:.1} of its {:.1} seconds", paused.as_secs_f64(), time.as_secs_f64())
            }
            Self::Waste => format!("you wasted {} of its {twists}", stage.wasted),
            Self::LongerThanCoach(length) => format!("you took {twists}, and the coach takes {length}"),
            Self::LongerThanBest(length) => format!("you took {twists}, and {length} would do"),
            Self::None => format!("nothing shorter was found, but with {twists} it is your longest"),
        };
        format!("Practise the stage \"{}\": {reason}.", stage.title())
    }
}

/// The stage of a method that is most like `skill`, on this puzzle or else on the one with three layers.
fn nearest_stage(puzzle: Puzzle, skill: Skill) -> Option<(&'static Method, usize)> {
    let method = methods_of(puzzle).last().or_else(|| methods_of(puzzle.with_three_layers()).last())?;
    let last_layer = method.last_layer_stage()?;
    Some((method, if skill == Skill::LastLayer { last_layer } else { last_layer.saturating_sub(1) }))
}
