//! The part of a game that a review is about.

use serde::{Deserialize, Serialize};

use crate::{
    puzzle::{Colours, Metric, Twist},
    session::{game::Session, twist_times::TwistTimes},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub start: Colours,
    pub twists: Vec<Twist>,
    pub times: TwistTimes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreviewable {
    #[error("there is no solve to review: no twist follows the scramble")]
    NoTwists,
    #[error("there is no solve to review: the game has no scramble, and starts solved")]
    NoScramble,
    #[error("a review needs the colour of every sticker, and this game has some that are not known")]
    UnknownStickers,
}

impl Attempt {
    /// The twists done, and those to redo too if they finish the solve.
    pub fn of(session: &Session) -> Result<Self, Unreviewable> {
        if session.unknown().is_some() {
            return Err(Unreviewable::UnknownStickers);
        }
        let line = session.history.line();
        let twists = if session.ends_in_goal() { &line.twists[..] } else { session.history.done() };
        let start = session.start().state(session.puzzle()).colours();
        if Metric::Stm.count(session.puzzle(), twists) == 0 {
            return Err(Unreviewable::NoTwists);
        }
        if start.is_solved() {
            return Err(Unreviewable::NoScramble);
        }
        Ok(Self { start, twists: twists.into(), times: line.times.clone() })
    }
}
