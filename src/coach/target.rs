//! What a stretch of a solve has achieved, as a goal that another way can be found to.

use serde::{Deserialize, Serialize};

use super::{
    human::{StagesDone, Standing},
    milestone::Milestone,
    names::ColourNames,
};
use crate::{
    puzzle::{Colours, Pattern, Piece, Slot, Twist},
    solve::Request,
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Target {
    Stages(StagesDone),
    Milestone(Milestone),
    /// All of it, where nothing that has a name was gained.
    Position,
}

impl Target {
    /// To get from `start` as far as `end`, whose target it is.
    pub fn request(&self, start: &Colours, end: &Colours) -> Request {
        match self {
            _ if end.is_solved() => Request::solving(start),
            Self::Stages(stages) => stages.request(start, end),
            Self::Milestone(milestone) => Request { goal: milestone.pattern(end), ..Request::solving(start) },
            Self::Position => Request { goal: Pattern::of(end), ..Request::solving(start) },
        }
    }

    /// Those of which the request's goal fixes a colour, or a pair of opposite colours.
    pub fn pieces(&self, start: &Colours, end: &Colours) -> Vec<Piece> {
        let geometry = start.puzzle().geometry();
        let wanted = self.request(start, end).goal.stickers();
        let is_oriented = |slot: Slot| matches!(self, Self::Milestone(milestone) if milestone.is_oriented_at(slot));
        let fixed =
            geometry.slots().iter().zip(wanted).filter(|&(&slot, colour)| colour.is_some() || is_oriented(slot));
        let places = fixed.map(|(slot, _)| slot.place);
        let state = end.to_state();
        match self {
            Self::Stages(stages) => places.map(|place| stages.piece_of(place)).collect(),
            Self::Milestone(_) | Self::Position => places.map(|place| state.piece_at(place)).collect(),
        }
    }

    /// The twists of the coach's hints from `start`, as far as it takes them to finish the stages and as many pairs.
    pub fn coached_way(&self, start: &Colours) -> Option<Vec<Twist>> {
        let Self::Stages(stages) = self else { return None };
        let coach = stages.coach();
        let mut colours = start.clone();
        let mut way = Vec::new();
        let is_short =
            |standing: Standing| (standing.rank.stage, standing.pairs_done()) < (stages.count(), stages.pairs());
        while is_short(coach.standing(&colours)) {
            let twists = coach.next_step(&colours, &ColourNames::default())?.twists();
            colours = colours.after(&twists);
            way.extend(twists);
        }
        Some(way)
    }
}
