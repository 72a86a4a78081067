//! Finds where the stages of a solve end, twist by twist. A review and the live splits both use it.

use std::ops::Range;

use crate::{
    coach::{Coach, Method, Milestone, Reached, Standing, Target},
    puzzle::{Colours, Metric, Puzzle, State, Twist, inverted},
};

/// The last twists of any stage put blocks together on their way, so a shorter stretch belongs to the one before it.
const SHORTEST_STRETCH: usize = 5;
/// The same for a method. Fewer twists only line up the top or the bottom, at the end of the look before them.
const SHORTEST_STAGE: usize = 3;

#[derive(Clone, Debug)]
pub struct FoundStage {
    pub name: String,
    pub twists: Range<usize>,
    pub target: Target,
    pub beginning: Beginning,
}

/// Where the solve stood when a stage began.
#[derive(Clone, Debug)]
pub enum Beginning {
    Method(Standing),
    Blocks(Milestone),
}

impl Beginning {
    pub fn standing(&self) -> Option<&Standing> {
        match self {
            Self::Method(standing) => Some(standing),
            Self::Blocks(_) => None,
        }
    }
}

/// A stage ends with the first twist after which it is done, from any side.
#[derive(Clone)]
pub struct StageFinder {
    state: State,
    twists: Vec<Twist>,
    found: Vec<FoundStage>,
    beginning: Beginning,
}

impl StageFinder {
    /// By the stages of `method`, or else by blocks.
    pub fn new(start: &Colours, method: Option<&'static Method>) -> Self {
        let beginning = match method {
            Some(method) => Beginning::Method(Coach::new(method).standing(start)),
            None => Beginning::Blocks(Milestone::of(start)),
        };
        Self { state: start.to_state(), twists: Vec::new(), found: Vec::new(), beginning }
    }

    /// Those that it has been given.
    pub fn twists(&self) -> &[Twist] {
        &self.twists
    }

    pub fn found(&self) -> &[FoundStage] {
        &self.found
    }

    /// That of the stage that is under way, where a method says what it will be.
    pub fn open_stage(&self) -> Option<&'static str> {
        Some(self.beginning.standing()?.stage()?.name)
    }

    /// Of the stage that is under way.
    pub fn beginning(&self) -> &Beginning {
        &self.beginning
    }

    pub fn is_solved(&self) -> bool {
        match &self.beginning {
            Beginning::Method(standing) => standing.stage().is_none(),
            Beginning::Blocks(milestone) => milestone.is_solved(),
        }
    }

    /// Returns the standing after it, if there is a method and the solve is not over.
    pub fn play(&mut self, twist: Twist) -> Option<Standing> {
        self.state.apply(twist);
        self.twists.push(twist);
        if self.is_solved() || twist.turns_whole(self.puzzle()) {
            return None;
        }
        let colours = self.state.colours();
        match &self.beginning {
            Beginning::Method(before) => {
                let now = Reached::of(&colours, before);
                let stage = now.standing.rank.stage;
                let was_off = matches!(self.found.last(), Some(FoundStage { target: Target::Stages(done), .. }) if !done.is_lined_up());
                let has_lined_up = was_off && now.is_lined_up() && stage == before.rank.stage;
                if stage > before.rank.stage || has_lined_up && self.is_shorter_than(SHORTEST_STAGE) {
                    self.end_method_stage(&now);
                }
                Some(now.standing)
            }
            Beginning::Blocks(before) => {
                let now = Milestone::of(&colours);
                if now.is_beyond(before) || now.has_joined(before) && self.is_shorter_than(SHORTEST_STRETCH) {
                    self.end_stretch(now);
                }
                None
            }
        }
    }

    /// Takes back all but the first `count` twists, or more: a stage may have had an earlier end, which only
    /// playing it again finds.
    pub fn rewind(&mut self, mut count: usize) {
        while let Some(stage) = self.found.pop_if(|stage| stage.twists.end > count) {
            count = count.min(stage.twists.start);
            self.beginning = stage.beginning;
        }
        self.state.apply_all(&inverted(&self.twists[count..]));
        self.twists.truncate(count);
    }

    /// What has been played since the last stage, as one of its own. `None` if the solve is over or that is no twist.
    pub fn unfinished(&self) -> Option<FoundStage> {
        let twists = self.open_twists();
        if self.is_solved() || self.is_shorter_than(1) {
            return None;
        }
        let gain = match &self.beginning {
            Beginning::Method(before) => {
                let now = Reached::of(&self.state.colours(), before);
                (now.standing.rank > before.rank).then(|| Target::Stages(now.begun()))
            }
            Beginning::Blocks(_) => None,
        };
        let name = self.open_stage().unwrap_or("the rest").into();
        Some(FoundStage { name, twists, target: gain.unwrap_or(Target::Position), beginning: self.beginning.clone() })
    }

    fn puzzle(&self) -> Puzzle {
        self.state.puzzle()
    }

    fn open_twists(&self) -> Range<usize> {
        self.found.last().map_or(0, |last| last.twists.end)..self.twists.len()
    }

    /// Of the stage that is under way.
    fn is_shorter_than(&self, length: usize) -> bool {
        Metric::Stm.count(self.puzzle(), &self.twists[self.open_twists()]) < length
    }

    fn end_method_stage(&mut self, reached: &Reached) {
        let is_short = self.is_shorter_than(SHORTEST_STAGE);
        if let Some(last) = self.found.pop_if(|_| is_short) {
            self.beginning = last.beginning;
        }
        let name = self.open_stage().unwrap_or_default().into();
        self.end_stage(name, Target::Stages(reached.finished()), Beginning::Method(reached.standing.clone()));
    }

    fn end_stage(&mut self, name: String, target: Target, next: Beginning) {
        let beginning = std::mem::replace(&mut self.beginning, next);
        self.found.push(FoundStage { name, twists: self.open_twists(), target, beginning });
    }

    fn end_stretch(&mut self, reached: Milestone) {
        let is_short = self.is_shorter_than(SHORTEST_STRETCH);
        let is_pairing = |stage: &FoundStage| match (&stage.beginning, &stage.target) {
            (Beginning::Blocks(before), Target::Milestone(after)) => after.is_more_paired_than(before),
            _ => false,
        };
        // A reduction's stages end where they do, whatever comes soon after.
        let follows_pairing = self.found.last().is_some_and(is_pairing);
        if is_short && follows_pairing && !reached.is_solved() {
            return;
        }
        if let Some(last) = self.found.pop_if(|_| is_short && !follows_pairing) {
            self.beginning = last.beginning;
        }
        if let Beginning::Blocks(before) = &self.beginning {
            self.end_stage(reached.name_after(before), Target::Milestone(reached.clone()), Beginning::Blocks(reached));
        }
    }
}
