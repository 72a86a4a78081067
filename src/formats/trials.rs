//! A batch of runs as CSV, a row each.

use std::{collections::BTreeSet, io, path::Path};

use super::error::{FileError, FormatError};
use crate::{platform::files, puzzle::Puzzle, solve::Trial};

/// The runs of one solver, on the scrambles of consecutive seeds.
pub struct Series {
    pub puzzle: Puzzle,
    pub solver: &'static str,
    pub settings: String,
    pub first_seed: u64,
    pub trials: Vec<Trial>,
}

pub fn write_trials(path: &Path, series: &[Series]) -> Result<(), FileError> {
    as_csv(series)
        .and_then(|csv| files::write_atomically(path, &csv))
        .map_err(|cause| FormatError::Io(cause).in_file(path))
}

fn as_csv(series: &[Series]) -> io::Result<Vec<u8>> {
    let trials = series.iter().flat_map(|series| &series.trials);
    let counters: BTreeSet<_> = trials.flat_map(|trial| trial.report.stats.keys().copied()).collect();
    let figures: Vec<_> = ["solved", "stm", "qtm", "seconds"].into_iter().chain(counters).collect();
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["puzzle", "solver", "settings", "seed"].iter().chain(&figures))?;
    for Series { puzzle, solver, settings, first_seed, trials } in series {
        for (trial, seed) in trials.iter().zip(*first_seed..) {
            let figures =
                figures.iter().map(|name| trial.figure(name).map_or(String::new(), |value| value.to_string()));
            let run = [puzzle.to_string(), (*solver).into(), settings.clone(), seed.to_string()];
            writer.write_record(run.into_iter().chain(figures))?;
        }
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}
