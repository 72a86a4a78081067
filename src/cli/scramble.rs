//! `hypertwist scramble`

use super::{failure::Failure, streams::print};
use crate::{
    notation::{self, MAX_TWISTS},
    puzzle::{Puzzle, Scrambler},
    solve::scrambles,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// From 2x2x2 to 11x11x11, or 2x2x2x2 to 9x9x9x9
    #[arg(long, short)]
    puzzle: Puzzle,
    /// The same seed gives the same scrambles everywhere [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Only this many twists [default: a full scramble]
    #[arg(long, value_name = "K", value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(..=MAX_TWISTS as u64))]
    twists: Option<usize>,
    /// How many scrambles
    #[arg(long, value_name = "C", default_value_t = 1)]
    count: u64,
}

pub fn run(&Arguments { puzzle, seed, twists, count }: &Arguments, json: bool) -> Result<(), Failure> {
    let mut scrambler = Scrambler::new(puzzle, seed.unwrap_or_else(rand::random));
    for _ in 0..count {
        let scramble = notation::format(puzzle, &scrambles::scramble(&mut scrambler, twists));
        if json {
            print(serde_json::json!({ "puzzle": puzzle.to_string(), "scramble": scramble }))?;
        } else {
            print(scramble)?;
        }
    }
    Ok(())
}
