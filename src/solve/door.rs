//! The one way to run a [`Solver`]. Only hints and scrambles, which are bounded by work and not by time, call parts of
//! one.

use super::{
    engine::{
        monitor::Monitor, options::Options, report::Report, search::Search, settings::SettingError, solution::Solution,
    },
    registry::SOLVERS,
    solver::Solver,
};
use crate::{
    platform::threads,
    puzzle::{Colours, Puzzle},
};

#[derive(Debug, thiserror::Error)]
pub enum SolveError {
    #[error("there is no solver {0:?}: choose from {names}", names = solver_names())]
    UnknownSolver(String),
    #[error("the solver {solver} does not take a {puzzle}")]
    Unsupported { solver: &'static str, puzzle: Puzzle },
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error("cannot start the solver's threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("{}", .0.failure())]
    NotFound(Report),
}

fn solver_names() -> String {
    SOLVERS.iter().map(|solver| solver.name()).collect::<Vec<_>>().join(", ")
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub solver: &'static str,
    pub solution: Solution,
    pub report: Report,
}

/// The solver that `options` name, if it exists, takes `puzzle` and accepts the settings.
pub fn checked_solver(options: &Options, puzzle: Puzzle) -> Result<&'static dyn Solver, SolveError> {
    let solver = match &options.solver {
        None => SOLVERS[0],
        Some(name) => {
            let named = SOLVERS.iter().find(|solver| solver.name().eq_ignore_ascii_case(name));
            *named.ok_or_else(|| SolveError::UnknownSolver(name.clone()))?
        }
    };
    if !solver.supports(puzzle) {
        return Err(SolveError::Unsupported { solver: solver.name(), puzzle });
    }
    solver.schema(puzzle).resolve(&options.settings)?;
    Ok(solver)
}

/// Solves `colours`. `monitor` follows the search from any thread, and can end it early.
pub fn solve(colours: &Colours, options: &Options, monitor: &Monitor) -> Result<Outcome, SolveError> {
    let solver = checked_solver(options, colours.puzzle())?;
    let settings = solver.schema(colours.puzzle()).resolve(&options.settings)?;
    threads::pool(options.threads, options.priority)?.install(|| {
        let search = Search::new(colours, options, settings, monitor);
        if colours.is_solved() {
            search.offer(Solution::default().proved_optimal());
        } else {
            solver.solve(colours, &search);
        }
        match (monitor.best(), search.into_report()) {
            (Some(solution), report) => Ok(Outcome { solver: solver.name(), solution, report }),
            (None, report) => Err(SolveError::NotFound(report)),
        }
    })
}
