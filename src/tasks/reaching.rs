//! The tasks that reach a goal of the player's choice.

use serde::{Deserialize, Serialize};

use crate::{
    coach::capitalised,
    formats,
    notation::Guesses,
    platform::task::Task,
    puzzle::{Cell, Pattern, Piece, Puzzle},
    solve::{self, Monitor, Options, Request, Solution, TwistSet, engine::goal::Demand},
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum AllowedTwists {
    Any,
    /// Of one outer layer. They leave the core where it is.
    Outer,
    Typed(String),
}

/// Its output is the best answer. The monitor has the others.
#[derive(Serialize, Deserialize)]
pub struct Reach {
    pub puzzle: Puzzle,
    /// `None` is a sticker that is not known.
    pub start: Vec<Option<Cell>>,
    pub destination: Destination,
    pub twists: AllowedTwists,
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
            Destination::Text(text) => Guesses::Refused
                .read(|reader| formats::parse_goal(puzzle, text, reader))
                .map_err(|cause| format!("the goal cannot be read: {cause}"))?,
        };
        let twists = match &self.twists {
            AllowedTwists::Any => None,
            AllowedTwists::Outer => Some(TwistSet::outer(puzzle)),
            AllowedTwists::Typed(text) => Some(
                formats::parse_twist_set(puzzle, text)
                    .map_err(|cause| format!("the twists cannot be read: {cause}"))?,
            ),
        };
        Ok(Request { start: of_stickers(&self.start)?, goal, twists })
    }

    fn search(&self, monitor: &Monitor) -> Result<(Request, Solution), String> {
        let sentence = |cause: String| format!("{}.", capitalised(&cause));
        let request = self.request().map_err(sentence)?;
        let outcome = solve::reach(&request, &self.options, monitor).map_err(|cause| sentence(cause.to_string()))?;
        Ok((request, outcome.solution))
    }
}

impl Task for Reach {
    const NAME: &str = "reach";
    type Watcher = Monitor;
    /// An error is a sentence for the player.
    type Output = Result<Solution, String>;

    fn run(self, monitor: &Monitor) -> Self::Output {
        self.search(monitor).map(|(_, solution)| solution)
    }
}

/// The same search. Its output is the places whose pieces the goal is about, and the monitor has the answers.
#[derive(Serialize, Deserialize)]
pub struct ListAnswers(pub Reach);

impl Task for ListAnswers {
    const NAME: &str = "answers";
    type Watcher = Monitor;
    /// An error is a sentence for the player.
    type Output = Result<Vec<Piece>, String>;

    fn run(self, monitor: &Monitor) -> Self::Output {
        let (Request { start, goal, .. }, _) = self.0.search(monitor)?;
        Ok(if goal.is_complete() {
            self.0.puzzle.geometry().pieces().collect()
        } else {
            Demand::all(&start, &goal).into_iter().map(|demand| demand.orbit.place(demand.pose)).collect()
        })
    }
}
