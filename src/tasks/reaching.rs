//! The task that reaches a goal of the player's choice.

use serde::{Deserialize, Serialize};

use crate::{
    coach::capitalised,
    formats,
    notation::Reader,
    platform::task::Task,
    puzzle::{Cell, Pattern, Piece, Puzzle},
    solve::{self, Monitor, Options, Request, Solution},
};

/// A goal as the player has given it. Making a pattern of it can take longer than a frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Destination {
    Solved,
    /// Only these are solved. They are sorted.
    Pieces(Vec<Piece>),
    /// `None` is any colour.
    Stickers(Vec<Option<Cell>>),
    /// A stage's name, twists or a state.
    Text(String),
}

/// Its output is the best answer. The monitor has the others.
#[derive(Serialize, Deserialize)]
pub struct Reach {
    pub puzzle: Puzzle,
    /// `None` is a sticker that is not known.
    pub start: Vec<Option<Cell>>,
    pub destination: Destination,
    /// As typed. Empty allows all.
    pub twists: String,
    pub options: Options,
}

impl Reach {
    fn request(&self) -> Result<Request, String> {
        let puzzle = self.puzzle;
        let of_stickers = |stickers| Pattern::of_stickers(puzzle, stickers).map_err(|cause| cause.to_string());
        let goal = match &self.destination {
            Destination::Solved => Pattern::solved(puzzle),
            Destination::Pieces(pieces) => Pattern::solved_at(puzzle, |place| pieces.binary_search(&place).is_ok()),
            Destination::Stickers(stickers) => of_stickers(stickers)?,
            Destination::Text(text) => formats::parse_goal(puzzle, text, &mut Reader::default())
                .map_err(|cause| format!("the goal cannot be read: {cause}"))?,
        };
        let twists = (!self.twists.trim().is_empty()).then(|| formats::parse_twist_set(puzzle, &self.twists));
        let twists = twists.transpose().map_err(|cause| format!("the twists cannot be read: {cause}"))?;
        Ok(Request { start: of_stickers(&self.start)?, goal, twists })
    }
}

impl Task for Reach {
    const NAME: &str = "reach";
    type Watcher = Monitor;
    /// An error is a sentence for the player.
    type Output = Result<Solution, String>;

    fn run(self, monitor: &Monitor) -> Self::Output {
        let reach = |request| solve::reach(&request, &self.options, monitor).map_err(|cause| cause.to_string());
        let outcome = self.request().and_then(reach);
        outcome.map(|outcome| outcome.solution).map_err(|cause| format!("{}.", capitalised(&cause)))
    }
}
