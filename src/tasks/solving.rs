//! The tasks that run a solver.

use serde::{Deserialize, Serialize};

use crate::{
    platform::task::Task,
    puzzle::{Colours, Puzzle, Scrambler, Twist},
    solve::{self, Monitor, Options, Solution, Trial, scrambles},
};

#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub colours: Colours,
    pub options: Options,
}

impl Task for Solve {
    const NAME: &str = "solve";
    type Watcher = Monitor;
    /// An error is a sentence for the player.
    type Output = Result<Solution, String>;

    fn run(self, monitor: &Monitor) -> Self::Output {
        let outcome = solve::solve(&self.colours, &self.options, monitor);
        outcome.map(|outcome| outcome.solution).map_err(|error| format!("The solver failed: {error}."))
    }
}

/// One measured run, in the Lab.
#[derive(Serialize, Deserialize)]
pub struct Race(pub Solve);

#[derive(Serialize, Deserialize)]
pub struct RaceResult {
    pub trial: Trial,
    pub solution: Option<Solution>,
}

impl RaceResult {
    /// Of a run whose worker was ended, and took its counters with it.
    pub fn cut_short(puzzle: Puzzle, solution: Option<Solution>) -> Self {
        let lengths = solution.as_ref().map(|solution| Trial::lengths_of(puzzle, solution));
        Self { trial: Trial { lengths, ..Trial::default() }, solution }
    }
}

impl Task for Race {
    const NAME: &str = "race";
    type Watcher = Monitor;
    type Output = RaceResult;

    fn run(self, monitor: &Monitor) -> RaceResult {
        let Solve { colours, options } = self.0;
        let result = solve::solve(&colours, &options, monitor);
        let solution = result.as_ref().ok().map(|outcome| outcome.solution.clone());
        RaceResult { trial: Trial::of(colours.puzzle(), result).unwrap_or_default(), solution }
    }
}

/// A full scramble.
#[derive(Serialize, Deserialize)]
pub struct FindScramble {
    pub puzzle: Puzzle,
    pub seed: u64,
}

impl Task for FindScramble {
    const NAME: &str = "scramble";
    type Watcher = Monitor;
    type Output = Vec<Twist>;

    fn run(self, _: &Monitor) -> Vec<Twist> {
        scrambles::scramble(&mut Scrambler::new(self.puzzle, self.seed), None)
    }
}
