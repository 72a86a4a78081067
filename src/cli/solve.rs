//! `hypertwist solve`

use std::{io::IsTerminal, path::PathBuf, time::Duration};

use super::{
    cases::CaseFile,
    convert,
    failure::Failure,
    goal_flags::GoalFlags,
    position::PositionFlags,
    progress::Watcher,
    search_flags::{SearchFlags, seconds},
    streams::{print, warn},
};
use crate::{
    formats::{Format, FormatError},
    notation,
    puzzle::{Metric, Puzzle},
    solve::{self, Options, Outcome, Report, Request, SOLVERS, Solution, tables_for},
};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    position: PositionFlags,
    /// Solve each line of FILE, a scramble or a state string; - is standard input
    #[arg(long, value_name = "FILE", requires = "puzzle", conflicts_with_all = ["file", "scramble", "state", "out"])]
    batch: Option<PathBuf>,
    #[command(flatten)]
    goal: GoalFlags,
    /// See `hypertwist solvers`
    #[arg(long, value_name = "NAME", default_value = SOLVERS[0].name())]
    solver: String,
    /// Seconds for each position, tables aside
    #[arg(long, value_name = "S", default_value = "5", value_parser = seconds, allow_negative_numbers = true)]
    time: Duration,
    #[command(flatten)]
    search: SearchFlags,
    /// Also write the start and the solution to a .ron, .log, .hsc or .txt file
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let Arguments { position, goal, out, .. } = arguments;
    let options = Options { count: goal.count, ..arguments.search.options(&arguments.solver, arguments.time) };
    if let (Some(path), Some(puzzle)) = (&arguments.batch, position.puzzle) {
        solve::checked_solver(&options, puzzle)?;
        let request = goal.request(puzzle, position.reading)?;
        return run_batch(request, &CaseFile::read(path, puzzle, position.reading)?, &options, json);
    }
    // The way to a goal can begin at the solved puzzle.
    let mut session = if goal.goal.is_some() { position.session() } else { position.to_solve() }?;
    let puzzle = session.puzzle();
    let request = Request { start: session.pattern(), ..goal.request(puzzle, position.reading)? };
    if let Some(path) = out {
        Format::for_file(path, &session)?;
        if position.is_from(path) && !session.history.ahead().is_empty() {
            return Err(FormatError::WouldLose("twists after this position").in_file(path).into());
        }
    }
    let outcome = Watcher::install().watch(|monitor| solve::reach(&request, &options, monitor));
    warn_of_table_troubles(puzzle);
    let outcome = outcome?;
    // Each is tried even if the other fails, so that the solution is not lost.
    let printed = print_outcome(puzzle, options.metric, &outcome, json);
    if let Some(path) = out {
        session.history.queue(&outcome.solution);
        session.history.seek(usize::MAX);
        session.tally.used_solver = true;
        convert::write(path, &session)?;
    }
    printed
}

fn run_batch(mut request: Request, cases: &CaseFile, options: &Options, json: bool) -> Result<(), Failure> {
    let puzzle = request.puzzle();
    let watcher = Watcher::install();
    let options = &options.repeated(cases.count());
    let mut status = 0;
    for (place, start) in cases.patterns() {
        let outcome = start.and_then(|start| {
            request.start = start;
            let outcome = watcher.watch(|monitor| solve::reach(&request, options, monitor));
            outcome.map_err(|cause| Failure::from(cause).on(&place))
        });
        match outcome {
            Ok(outcome) => print_outcome(puzzle, options.metric, &outcome, json)?,
            Err(failure) => {
                status = status.max(failure.report(json));
                if !json {
                    // Keeps each result on the line that belongs to it.
                    print("# failed")?;
                }
            }
        }
        if options.count > 1 && !json {
            // A position may have fewer answers than were asked for.
            print("# end of position")?;
        }
        if watcher.was_interrupted() {
            break;
        }
    }
    warn_of_table_troubles(puzzle);
    if status == 0 { Ok(()) } else { Err(Failure::Reported(status)) }
}

fn warn_of_table_troubles(puzzle: Puzzle) {
    for trouble in tables_for(puzzle).troubles() {
        warn(trouble);
    }
}

fn print_outcome(puzzle: Puzzle, metric: Metric, outcome: &Outcome, json: bool) -> Result<(), Failure> {
    let mut solutions = [&outcome.solution].into_iter().chain(&outcome.others).zip(1..);
    solutions.try_for_each(|(solution, rank)| print_solution(puzzle, metric, outcome, solution, rank, json))
}

fn print_solution(
    puzzle: Puzzle,
    metric: Metric,
    Outcome { solver, report: Report { elapsed, stats, .. }, .. }: &Outcome,
    solution: &Solution,
    rank: usize,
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
            "rank": rank,
            "length": length,
            "optimal": solution.is_optimal(),
            "optimal_face_turns": solution.is_optimal_in_face_turns(),
            "seconds": elapsed.as_secs_f64(),
            "stages": stages,
            "stats": stats,
        }));
    }
    print(text)?;
    if std::io::stderr().is_terminal() {
        let proof = match (solution.is_optimal(), solution.is_optimal_in_face_turns()) {
            (true, _) if metric == Metric::Qtm => ", optimal in quarter turns,",
            (true, _) => ", optimal,",
            (false, true) => ", optimal in face turns,",
            (false, false) => "",
        };
        eprintln!("{length} STM{proof} in {elapsed:.2?}");
    }
    Ok(())
}
