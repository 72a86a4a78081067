//! `hypertwist methods`

use serde_json::json;

use super::{failure::Failure, streams::print};
use crate::{
    coach::{Method, MethodName, Sequence, find_method, machine::MACHINE_STAGE, methods_of},
    notation,
    puzzle::Puzzle,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only the methods of this puzzle
    #[arg(long, short)]
    puzzle: Option<Puzzle>,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    for puzzle in Puzzle::all().filter(|&puzzle| arguments.puzzle.is_none_or(|wanted| wanted == puzzle)) {
        for method in methods_of(puzzle) {
            let stages: Vec<_> = method.stages.iter().map(|stage| stage.name).collect();
            describe(method.name, puzzle, &stages, &method.sequences, json)?;
        }
        if json || arguments.puzzle.is_some() {
            describe(MethodName::Shortest, puzzle, &[MACHINE_STAGE], &[], json)?;
        }
    }
    if !json && arguments.puzzle.is_none() {
        print(format!("{} (every puzzle)\n  Stages: {MACHINE_STAGE}", MethodName::Shortest))?;
    }
    Ok(())
}

fn describe(
    name: MethodName,
    puzzle: Puzzle,
    stages: &[&str],
    sequences: &[Sequence],
    json: bool,
) -> Result<(), Failure> {
    let twists = |sequence: &Sequence| notation::format(puzzle, &sequence.twists);
    if json {
        let sequences: Vec<_> = sequences
            .iter()
            .map(|sequence| json!({ "name": sequence.name, "twists": twists(sequence), "purpose": sequence.purpose }))
            .collect();
        return print(json!({ "name": name, "puzzle": puzzle.to_string(), "stages": stages, "sequences": sequences }));
    }
    print(format!("{name} ({puzzle})\n  Stages: {}", stages.join(", ")))?;
    for sequence in sequences {
        print(format!("  {:<18} {}", sequence.name, twists(sequence)))?;
    }
    Ok(())
}

/// What `--method` names: `None` for `shortest`. Refuses one that the puzzle lacks.
pub fn named_method(name: MethodName, puzzle: Puzzle) -> Result<Option<&'static Method>, Failure> {
    let method = find_method(name, puzzle);
    if method.is_some() || name == MethodName::Shortest {
        return Ok(method);
    }
    let names = methods_of(puzzle).map(|method| method.name).chain([MethodName::Shortest]);
    let names: Vec<&str> = names.map(Into::into).collect();
    Err(Failure::at("--method", format!("the {puzzle} has no {name} method, only {}", names.join(" and "))))
}
