//! The one way to run a [`Solver`]. Only hints and scrambles, which are bounded by work and not by time, call parts of
//! one.

use super::{
    engine::{
        goal::Obstacle, monitor::Monitor, options::Options, report::Report, request::Request, search::Search,
        settings::SettingError, solution::Solution,
    },
    registry::SOLVERS,
    solver::Solver,
    solvers::goal::{self, Whole},
};
use crate::{
    platform::threads,
    puzzle::{Colours, Pattern, Puzzle},
};

#[derive(Debug, thiserror::Error)]
pub enum SolveError {
    #[error("there is no solver {0:?}: choose from {names}", names = solver_names())]
    UnknownSolver(String),
    #[error("the solver {solver} does not take a {puzzle}")]
    Unsupported { solver: &'static str, puzzle: Puzzle },
    #[error(
        "the solver {0} reaches only a whole pattern, with every twist, in which look-alike pieces need no order: \
        use {default}",
        default = SOLVERS[0].name()
    )]
    OnlyDefault(&'static str),
    #[error("the allowed twists cannot reach the goal: {0}")]
    Unreachable(#[from] Obstacle),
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
    /// Different ones, if more were asked for. The shortest come first.
    pub others: Vec<Solution>,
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
    on_threads(colours.puzzle(), options, || {
        let search = Search::new(colours, options, settings, monitor);
        if colours.is_solved() {
            search.offer(Solution::default().proved_optimal());
        } else {
            solver.solve(colours, &search);
        }
        outcome(solver, search, monitor)
    })
}

/// As [`solve`], for any start, goal and twists. Only the default solver takes more than a whole pattern.
pub fn reach(request: &Request, options: &Options, monitor: &Monitor) -> Result<Outcome, SolveError> {
    let puzzle = request.puzzle();
    let solver = checked_solver(options, puzzle)?;
    let is_default = solver.name() == SOLVERS[0].name();
    let is_one_solve = request.twists.is_none() && request.is_complete() && (options.count == 1 || !is_default);
    if is_one_solve && request.goal == Pattern::solved(puzzle) {
        return solve(&request.start.example(), options, monitor);
    }
    let ordinary = is_one_solve.then(|| Whole::new(request)).filter(Whole::is_ordinary);
    if ordinary.is_none() && !is_default {
        return Err(SolveError::OnlyDefault(solver.name()));
    }
    let settings = solver.schema(puzzle).resolve(&options.settings)?;
    on_threads(puzzle, options, || {
        let search = Search::for_goal(request, options, settings, monitor);
        if request.start.fits(&request.goal) {
            search.offer(Solution::default().proved_optimal());
        } else if let Some(mut whole) = ordinary {
            whole.run(&search, solver, options.time);
        } else {
            goal::solve(request, &search, solver)?;
        }
        outcome(solver, search, monitor)
    })
}

fn on_threads(
    puzzle: Puzzle,
    options: &Options,
    search: impl FnOnce() -> Result<Outcome, SolveError> + Send,
) -> Result<Outcome, SolveError> {
    // A frame may need the orbits too, and must not wait while a thread of low priority works them out.
    puzzle.geometry().orbits();
    threads::pool(options.threads, options.priority)?.install(search)
}

fn outcome(solver: &dyn Solver, search: Search, monitor: &Monitor) -> Result<Outcome, SolveError> {
    let report = search.into_report();
    let mut answers = monitor.answers().into_iter();
    match answers.next() {
        Some(solution) => Ok(Outcome { solver: solver.name(), solution, others: answers.collect(), report }),
        None => Err(SolveError::NotFound(report)),
    }
}
