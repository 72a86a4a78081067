//! The flags that say where a solve has to end, and with which twists.

use super::{
    failure::Failure,
    position::{Reading, text_or_file},
};
use crate::{
    formats,
    puzzle::{Pattern, Puzzle},
    solve::{Options, Request},
};

#[derive(clap::Args)]
pub struct GoalFlags {
    /// Reach this instead of solved: a stage such as cross or f2l, twists, a state in which ? is any colour, or a file
    #[arg(long, value_name = "G")]
    pub goal: Option<String>,
    /// Use only these twists and their powers, such as "R U"
    #[arg(long, value_name = "TWISTS")]
    moves: Option<String>,
    /// How many different solutions, the shortest first
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=Options::MOST_ANSWERS as u64))]
    pub count: usize,
}

impl GoalFlags {
    /// From the solved puzzle.
    pub fn request(&self, puzzle: Puzzle, reading: Reading) -> Result<Request, Failure> {
        let goal = match &self.goal {
            Some(text) => reading.flag("--goal", |reader| formats::parse_goal(puzzle, &text_or_file(text)?, reader))?,
            None => Pattern::solved(puzzle),
        };
        let twists = self.moves.as_deref().map(|text| formats::parse_twist_set(puzzle, text)).transpose();
        let twists = twists.map_err(|cause| Failure::at("--moves", cause))?;
        Ok(Request { start: Pattern::solved(puzzle), goal, twists })
    }
}
