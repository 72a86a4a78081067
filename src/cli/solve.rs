//! `hypertwist solve`

use std::{
    io::IsTerminal,
    path::{Path, PathBuf},
};

use super::{Failure, Position, print, progress::Watcher, search_flags::SearchFlags};
use crate::{
    formats::{self, FormatError},
    notation,
    puzzle::{Metric, Puzzle},
    session::Session,
    solve::{self, Options, Outcome},
};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    position: Position,
    /// Solve each line of FILE, a scramble or a state string; - is standard input
    #[arg(long, value_name = "FILE", requires = "puzzle", conflicts_with_all = ["file", "scramble", "state", "out"])]
    batch: Option<PathBuf>,
    #[command(flatten)]
    search: SearchFlags,
    /// Also write the start and the solution to a .ron file
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let options = arguments.search.options();
    if let (Some(path), Some(puzzle)) = (&arguments.batch, arguments.position.puzzle) {
        options.checked_solver(puzzle)?;
        return run_batch(puzzle, &read_cases(path, puzzle)?, &options, json);
    }
    let mut session = arguments.position.to_solve()?;
    arguments.out.as_deref().map(formats::check_writable).transpose()?;
    let outcome = Watcher::install().watch(|monitor| solve::solve(&session.colours(), &options, monitor))?;
    // Each is tried even if the other fails, so that the solution is not lost.
    let printed = print_outcome(session.puzzle(), &outcome, json);
    if let Some(path) = &arguments.out {
        session.history.queue(&outcome.solution);
        session.history.seek(usize::MAX);
        session.tally.used_solver = true;
        formats::write(path, &session)?;
    }
    printed
}

/// A line of a case file: where it stands, and the position on it.
pub struct Case {
    pub place: String,
    pub start: Result<crate::session::Start, String>,
}

pub fn read_cases(path: &Path, puzzle: Puzzle) -> Result<Vec<Case>, Failure> {
    let is_stdin = path == Path::new("-");
    let text = if is_stdin { formats::read_text_from(std::io::stdin()) } else { formats::read_text(path) };
    let name = if is_stdin { Path::new("standard input") } else { path };
    let case = |(line, number): (&str, usize)| Case {
        place: format!("{}: line {number}", name.display()),
        start: formats::parse_start(puzzle, line).map_err(|error| match error {
            FormatError::Syntax(at) => format!("column {}: {}", at.column, at.cause),
            other => other.to_string(),
        }),
    };
    let text = text.map_err(|cause| cause.in_file(name))?;
    Ok(text
        .lines()
        .zip(1..)
        .filter(|(line, _)| !line.trim().is_empty() && !line.trim().starts_with('#'))
        .map(case)
        .collect())
}

fn run_batch(puzzle: Puzzle, cases: &[Case], options: &Options, json: bool) -> Result<(), Failure> {
    let watcher = Watcher::install();
    let mut status = 0;
    for case in cases {
        let outcome = case.start.clone().map_err(|cause| Failure::at(&case.place, cause)).and_then(|start| {
            let colours = Session::new(puzzle, start).colours();
            let outcome = watcher.watch(|monitor| solve::solve(&colours, options, monitor));
            outcome.map_err(|cause| Failure::NotFound(format!("{}: {cause}", case.place)))
        });
        match outcome {
            Ok(outcome) => print_outcome(puzzle, &outcome, json)?,
            Err(failure) => {
                status = status.max(failure.report(json));
                if !json {
                    // Keeps each result on the line that belongs to it.
                    print("# failed")?;
                }
            }
        }
        if watcher.was_interrupted() {
            break;
        }
    }
    if status == 0 { Ok(()) } else { Err(Failure::Reported(status)) }
}

fn print_outcome(
    puzzle: Puzzle,
    Outcome { solver, solution, elapsed, stats }: &Outcome,
    json: bool,
) -> Result<(), Failure> {
    let text = notation::format(puzzle, solution.twists());
    let length = Metric::Stm.count(puzzle, solution.twists());
    if json {
        let stages: Vec<_> =
            solution.stages().iter().map(|stage| serde_json::json!({ "name": stage.name, "end": stage.end })).collect();
        return print(serde_json::json!({
            "puzzle": puzzle.to_string(),
            "solver": solver,
            "solution": text,
            "length": length,
            "optimal": solution.is_optimal(),
            "seconds": elapsed.as_secs_f64(),
            "stages": stages,
            "stats": stats,
        }));
    }
    print(text)?;
    if std::io::stderr().is_terminal() {
        eprintln!("{length} STM{} in {elapsed:.2?}", if solution.is_optimal() { ", optimal," } else { "" });
    }
    Ok(())
}
