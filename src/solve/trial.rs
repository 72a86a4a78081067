//! Runs that are measured, and what they come to together.

use serde::{Deserialize, Serialize};

use super::{
    door::{Outcome, SolveError},
    engine::{report::Report, solution::Solution},
};
use crate::puzzle::{Metric, Puzzle};

/// One run on one position.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trial {
    /// In STM and in quarter turns. `None` if the run failed.
    pub lengths: Option<[usize; 2]>,
    pub report: Report,
}

impl Trial {
    /// A run that finds nothing is a trial too. Other errors are passed on.
    pub fn of(puzzle: Puzzle, result: Result<Outcome, SolveError>) -> Result<Self, SolveError> {
        match result {
            Ok(Outcome { solution, report, .. }) => {
                Ok(Self { lengths: Some(Self::lengths_of(puzzle, &solution)), report })
            }
            Err(SolveError::NotFound(report)) => Ok(Self { lengths: None, report }),
            Err(error) => Err(error),
        }
    }

    pub fn lengths_of(puzzle: Puzzle, solution: &Solution) -> [usize; 2] {
        [Metric::Stm, Metric::Qtm].map(|metric| metric.count(puzzle, solution.twists()))
    }

    /// `solved` (1 or 0), `stm`, `qtm`, `seconds`, or one of the method's own counters.
    pub fn figure(&self, name: &str) -> Option<f64> {
        match name {
            "solved" => Some(f64::from(self.lengths.is_some())),
            "stm" => Some(self.lengths?[0] as f64),
            "qtm" => Some(self.lengths?[1] as f64),
            "seconds" => Some(self.report.elapsed.as_secs_f64()),
            _ => self.report.figure(name),
        }
    }
}

/// One figure over the trials that have it.
pub struct Spread {
    pub count: usize,
    pub mean: f64,
    /// Of the sample.
    pub deviation: f64,
    pub least: f64,
    pub most: f64,
}

impl Spread {
    pub fn of(trials: &[Trial], figure: &str) -> Option<Self> {
        let values: Vec<_> = trials.iter().filter_map(|trial| trial.figure(figure)).collect();
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        Some(Self {
            count: values.len(),
            mean,
            deviation: (squares / (values.len() as f64 - 1.0).max(1.0)).sqrt(),
            least: values.iter().copied().reduce(f64::min)?,
            most: values.iter().copied().reduce(f64::max)?,
        })
    }
}
