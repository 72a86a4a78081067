//! `hypertwist bench`

use std::{path::PathBuf, time::Duration};

use serde::Serialize;

use super::{
    Failure, cases, print,
    progress::Watcher,
    search_flags::{SearchFlags, seconds},
};
use crate::{
    puzzle::{Colours, Puzzle, Scrambler, State},
    session::Session,
    solve::{self, Options, SolveError},
};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, short)]
    puzzle: Puzzle,
    /// A scramble or state string a line [default: full scrambles from --seed]
    #[arg(long, value_name = "FILE", alias = "batch")]
    cases: Option<PathBuf>,
    /// How many positions [default: 10, or the whole file]
    #[arg(long, value_name = "C", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: Option<u32>,
    /// The solvers to compare, a row each
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', default_value = "auto")]
    solver: Vec<String>,
    /// Seconds for each position, a row each
    #[arg(long, value_name = "S,...", value_delimiter = ',', default_value = "1", value_parser = seconds)]
    time: Vec<Duration>,
    #[command(flatten)]
    search: SearchFlags,
    /// Print CSV instead of a table
    #[arg(long)]
    csv: bool,
}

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
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    if json && arguments.csv {
        return Err(Failure::BadInput("choose one of --json and --csv".into()));
    }
    let runs = arguments
        .solver
        .iter()
        .flat_map(|solver| arguments.time.iter().map(|&time| arguments.search.options(solver, time)));
    let runs: Vec<_> = runs.collect();
    runs.iter().try_for_each(|options| options.checked_solver(arguments.puzzle).map(drop))?;
    let (positions, watcher) = (positions(arguments)?, Watcher::install());

    let mut all_solved = true;
    for (index, options) in runs.iter().enumerate().take_while(|_| !watcher.was_interrupted()) {
        let row = measure(arguments.puzzle, &positions, options, &watcher)?;
        all_solved &= row.solved == row.positions;
        let text = match (json, arguments.csv) {
            (true, _) => serde_json::to_string(&row).map_err(std::io::Error::from),
            (_, true) => as_csv(&row, index == 0),
            _ => Ok(as_table(&row, index == 0)),
        };
        print(text.map_err(Failure::Output)?)?;
    }
    if all_solved { Ok(()) } else { Err(Failure::Reported(1)) }
}

fn positions(&Arguments { puzzle, ref cases, count, ref search, .. }: &Arguments) -> Result<Vec<Colours>, Failure> {
    let Some(path) = cases else {
        let mut scrambler = Scrambler::new(puzzle, search.seed);
        return Ok((0..count.unwrap_or(10))
            .map(|_| State::solved(puzzle).after(&scrambler.scramble(None)).colours())
            .collect());
    };
    let cases = cases::read(path, puzzle)?;
    if cases.is_empty() {
        return Err(Failure::at(path.display(), "it holds no positions"));
    }
    let colours = |case: cases::Case| {
        Ok(Session::new(puzzle, case.start.map_err(|cause| Failure::at(case.place, cause))?).colours())
    };
    cases.into_iter().take(count.map_or(usize::MAX, |count| count as usize)).map(colours).collect()
}

fn measure(puzzle: Puzzle, positions: &[Colours], options: &Options, watcher: &Watcher) -> Result<Row, Failure> {
    let (mut lengths, mut time, mut tried) = (Vec::new(), Duration::ZERO, 0);
    for colours in positions {
        let result = watcher.watch(|monitor| solve::solve(colours, options, monitor));
        // A search that was cut short would spoil the figures.
        if watcher.was_interrupted() {
            break;
        }
        tried += 1;
        match result {
            Ok(outcome) => {
                lengths.push(options.metric.count(puzzle, outcome.solution.twists()));
                time += outcome.elapsed;
            }
            Err(SolveError::NotFound) => {}
            Err(error) => return Err(error.into()),
        }
    }
    let count = lengths.len() as f64;
    let mean = (count > 0.0).then(|| lengths.iter().sum::<usize>() as f64 / count);
    let spread = mean.map(|mean| {
        (lengths.iter().map(|&length| (length as f64 - mean).powi(2)).sum::<f64>() / (count - 1.0).max(1.0)).sqrt()
    });
    Ok(Row {
        puzzle: puzzle.to_string(),
        solver: options.checked_solver(puzzle)?.name(),
        budget: options.time.as_secs_f64(),
        positions: tried,
        solved: lengths.len(),
        mean,
        spread,
        best: lengths.iter().copied().min(),
        worst: lengths.iter().copied().max(),
        seconds: time.as_secs_f64() / count.max(1.0),
        peak_megabytes: peak_megabytes(),
    })
}

/// Of the whole process so far, tables included. Only Linux tells.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: u64 =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes / 1024)
}

fn as_csv(row: &Row, with_header: bool) -> std::io::Result<String> {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    writer.serialize(row)?;
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).trim_end().to_owned())
}

fn as_table(row: &Row, with_header: bool) -> String {
    fn or_dash(value: Option<impl std::fmt::Display>) -> String {
        value.map_or("-".into(), |value| format!("{value:.2}"))
    }
    let line = |cells: [&str; 9]| {
        format!("{:<10}", cells[0]) + &cells[1..].iter().map(|cell| format!(" {cell:>8}")).collect::<String>()
    };
    let values = line([
        row.solver,
        &row.budget.to_string(),
        &format!("{}/{}", row.solved, row.positions),
        &or_dash(row.mean),
        &or_dash(row.spread),
        &or_dash(row.best),
        &or_dash(row.worst),
        &format!("{:.3}", row.seconds),
        &or_dash(row.peak_megabytes),
    ]);
    let header = line(["solver", "budget", "solved", "mean", "spread", "best", "worst", "seconds", "peak MB"]);
    if with_header { format!("{header}\n{values}") } else { values }
}
