//! `hypertwist scramble`

use super::{failure::Failure, streams::print};
use crate::{
    coach::find_stage,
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
    /// For practising this stage, such as f2l or pll: the stages before it are solved
    #[arg(long, value_name = "NAME", conflicts_with = "twists")]
    stage: Option<String>,
    /// How many scrambles
    #[arg(long, value_name = "C", default_value_t = 1)]
    count: u64,
}

pub fn run(&Arguments { puzzle, seed, twists, ref stage, count }: &Arguments, json: bool) -> Result<(), Failure> {
    let mut scrambler = Scrambler::new(puzzle, seed.unwrap_or_else(rand::random));
    let all: &mut dyn Iterator<Item = _> = match stage {
        Some(name) => {
            &mut find_stage(puzzle, name).map_err(|cause| Failure::at("--stage", cause))?.scrambles(scrambler)
        }
        None => &mut std::iter::repeat_with(move || scrambles::scramble(&mut scrambler, twists)),
    };
    for (_, scramble) in (0..count).zip(all) {
        let scramble = notation::format(puzzle, &scramble);
        if json {
            print(serde_json::json!({ "puzzle": puzzle.to_string(), "scramble": scramble }))?;
        } else {
            print(scramble)?;
        }
    }
    Ok(())
}
