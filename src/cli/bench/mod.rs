//! `hypertwist bench`

mod arguments;
mod measure;
mod output;
mod paper;

use std::collections::{BTreeMap, BTreeSet};

pub use arguments::Arguments;
use measure::measure;
use output::{Columns, Style};
use serde::Serialize;

use super::{cases::CaseFile, failure::Failure, position::Reading, progress::Watcher};
use crate::{
    platform::usage,
    puzzle::{Colours, Metric, Puzzle, Scrambler, State},
    solve::{self, Options, Spread, Trial},
};

/// Lengths are over the solved positions, and absent if there are none.
#[derive(Serialize)]
struct Row {
    puzzle: String,
    solver: &'static str,
    budget: f64,
    positions: usize,
    solved: usize,
    mean: Option<f64>,
    /// The sample standard deviation.
    spread: Option<f64>,
    best: Option<usize>,
    worst: Option<usize>,
    seconds: f64,
    peak_megabytes: Option<u64>,
    /// The means of the method's own counters. Only JSON has room for them.
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<BTreeMap<&'static str, f64>>,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let style = match (json, arguments.csv) {
        (true, true) => return Err(Failure::BadInput("choose one of --json and --csv".into())),
        (true, _) => Style::Json,
        (_, true) => Style::Csv,
        _ => Style::Table,
    };
    let Some(puzzle) = arguments.puzzle else { return paper::run(arguments, style) };
    let runs = arguments
        .solver
        .iter()
        .flat_map(|solver| arguments.time.iter().map(|&time| arguments.search.options(solver, time)));
    let runs: Vec<_> = runs.collect();
    for options in &runs {
        solve::checked_solver(options, puzzle)?;
    }
    let positions = positions(puzzle, arguments)?;
    let watcher = Watcher::install();
    let mut all_solved = true;
    for (index, options) in runs.iter().enumerate().take_while(|_| !watcher.was_interrupted()) {
        let mut row = summarise(puzzle, &measure(&positions, options, &watcher)?, options)?;
        if !json {
            row.stats = None;
        }
        all_solved &= row.solved == row.positions;
        style.print(&row, index == 0)?;
    }
    if all_solved { Ok(()) } else { Err(Failure::Reported(1)) }
}

fn positions(
    puzzle: Puzzle,
    &Arguments { ref cases, count, ref search, .. }: &Arguments,
) -> Result<Vec<Colours>, Failure> {
    let Some(path) = cases else {
        let mut scrambler = Scrambler::new(puzzle, search.seed);
        return Ok((0..count.unwrap_or(10))
            .map(|_| State::solved(puzzle).after(&scrambler.scramble(None)).colours())
            .collect());
    };
    let cases = CaseFile::read(path, puzzle, Reading::default())?;
    cases.positions().take(count.map_or(usize::MAX, |count| count as usize)).map(|(_, colours)| colours).collect()
}

fn summarise(puzzle: Puzzle, trials: &[Trial], options: &Options) -> Result<Row, Failure> {
    let lengths = Spread::of(trials, if options.metric == Metric::Qtm { "qtm" } else { "stm" });
    let lengths = lengths.as_ref();
    let mean = |figure| Spread::of(trials, figure).map_or(0.0, |spread| spread.mean);
    let counters = trials.iter().flat_map(|trial| trial.report.stats.keys().copied());
    Ok(Row {
        puzzle: puzzle.to_string(),
        solver: solve::checked_solver(options, puzzle)?.name(),
        budget: options.time.as_secs_f64(),
        positions: trials.len(),
        solved: lengths.map_or(0, |lengths| lengths.count),
        mean: lengths.map(|lengths| lengths.mean),
        spread: lengths.map(|lengths| lengths.deviation),
        best: lengths.map(|lengths| lengths.least as usize),
        worst: lengths.map(|lengths| lengths.most as usize),
        seconds: mean("seconds"),
        peak_megabytes: usage::peak_megabytes(),
        stats: Some(counters.collect::<BTreeSet<_>>().into_iter().map(|name| (name, mean(name))).collect()),
    })
}

impl Columns for Row {
    const HEADINGS: &[&str] =
        &["solver    ", "budget", "solved", "mean", "spread", "best", "worst", "seconds", "peak MB"];

    fn cells(&self) -> Vec<String> {
        vec![
            self.solver.into(),
            self.budget.to_string(),
            format!("{}/{}", self.solved, self.positions),
            output::or_dash(self.mean),
            output::or_dash(self.spread),
            output::or_dash(self.best),
            output::or_dash(self.worst),
            format!("{:.4}", self.seconds),
            output::or_dash(self.peak_megabytes),
        ]
    }
}
