//! `hypertwist solvers`

use serde_json::json;

use super::{Failure, print};
use crate::{
    puzzle::Puzzle,
    solve::{SOLVERS, Setting},
};

pub fn run(json: bool) -> Result<(), Failure> {
    for solver in SOLVERS {
        let puzzles: Vec<_> =
            Puzzle::all().filter(|&puzzle| solver.supports(puzzle)).map(|puzzle| puzzle.to_string()).collect();
        if json {
            let describe = |Setting { key, help, default, range }| json!({ "key": key, "help": help, "default": default, "min": range.start(), "max": range.end() });
            let settings: Vec<_> = solver.settings().into_iter().map(describe).collect();
            print(
                json!({ "name": solver.name(), "summary": solver.summary(), "puzzles": puzzles, "settings": settings }),
            )?;
            continue;
        }
        let puzzles = if puzzles.len() == Puzzle::COUNT { "every puzzle".into() } else { puzzles.join(", ") };
        print(format!("{} ({puzzles})\n  {}", solver.name(), solver.summary()))?;
        for Setting { key, help, default, range } in solver.settings() {
            print(format!("  --set {key}={default}  {help} ({} to {})", range.start(), range.end()))?;
        }
    }
    Ok(())
}
