//! Solvers, and the one door to them: [`solve`]. They see colours, never the history.

mod auto;
mod blocks;
mod cpu;
mod cycles;
mod hint;
pub mod methods;
mod monitor;
mod near;
mod part;
mod phases;
mod pocket;
mod reduction;
mod report;
pub mod scrambles;
mod search;
mod settings;
mod slice_turns;
mod solution;
pub mod tables;
#[cfg(test)]
mod tests;
mod three_phase;
mod trial;
mod two_phase;

use std::time::Duration;

pub use blocks::{Workload, fit_weights};
pub use hint::{Step, next_steps, quick_solution};
pub use monitor::{Monitor, Progress};
pub use report::{Report, Sample};
use search::Search;
pub use settings::{Kind, PRESET, Preset, Setting, SettingError, Values, pairs};
pub use solution::Solution;
pub use trial::{Spread, Trial};

use crate::puzzle::{Colours, Metric, Puzzle};

pub trait Solver: Sync {
    fn name(&self) -> &'static str;

    fn summary(&self) -> &'static str;

    fn supports(&self, _puzzle: Puzzle) -> bool {
        true
    }

    fn settings(&self) -> Vec<Setting> {
        Vec::new()
    }

    fn presets(&self) -> &'static [Preset] {
        &[]
    }

    /// The defaults that differ on `puzzle`, as `key=value` separated by spaces.
    fn defaults_for(&self, _puzzle: Puzzle) -> String {
        String::new()
    }

    /// What every preset but the default does otherwise on `puzzle`, in the same form.
    fn preset_changes_for(&self, _puzzle: Puzzle) -> &'static str {
        ""
    }

    /// Offers ever shorter answers to `search`, until it says to stop or there is nothing left to try.
    fn solve(&self, colours: &Colours, search: &Search);
}

/// Every solver. The first is the default.
pub static SOLVERS: &[&dyn Solver] = &[
    &auto::Auto,
    &blocks::Blocks,
    &two_phase::TwoPhase,
    &three_phase::ThreePhase,
    &reduction::Reduction,
    &pocket::Pocket,
    &cycles::Cycles,
    &near::Near,
    &methods::Evolution,
    &methods::LayerGa,
    &methods::KernelGa,
    &methods::Annealing,
    &methods::AStar,
];

#[derive(Clone, Debug)]
pub struct Options {
    pub solver: String,
    /// Values for the solver's [`Setting`]s, as `(key, value)`.
    pub settings: Vec<(String, String)>,
    pub time: Duration,
    /// An answer this short ends the search.
    pub max_length: Option<usize>,
    pub metric: Metric,
    pub seed: u64,
    pub threads: usize,
    pub cache: tables::Cache,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            solver: SOLVERS[0].name().into(),
            settings: Vec::new(),
            time: Duration::from_secs(5),
            max_length: None,
            metric: Metric::Stm,
            seed: 0,
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            cache: tables::Cache { folder: None, may_wait: true, may_build: false },
        }
    }
}

impl Options {
    /// A year. Sums of longer times could overflow.
    pub const LONGEST: Duration = Duration::from_secs(365 * 24 * 3600);

    /// For a batch of `count` positions.
    #[must_use]
    pub fn repeated(&self, count: usize) -> Self {
        let time = self.time.saturating_mul(count.try_into().unwrap_or(u32::MAX));
        Self { cache: tables::Cache::new(self.cache.folder.clone(), self.cache.may_wait, time), ..self.clone() }
    }

    /// The chosen solver, if it exists, takes `puzzle` and accepts the settings.
    pub fn checked_solver(&self, puzzle: Puzzle) -> Result<&'static dyn Solver, SolveError> {
        let solver = SOLVERS.iter().find(|solver| solver.name().eq_ignore_ascii_case(&self.solver));
        let solver = *solver.ok_or_else(|| SolveError::UnknownSolver(self.solver.clone()))?;
        if !solver.supports(puzzle) {
            return Err(SolveError::Unsupported { solver: solver.name(), puzzle });
        }
        Values::resolve(solver, puzzle, &self.settings)?;
        Ok(solver)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum SolveError {
    #[error("there is no solver {0:?}: choose from {names}", names = SOLVERS.iter().map(|s| s.name()).collect::<Vec<_>>().join(", "))]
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

#[derive(Clone, Debug)]
pub struct Outcome {
    pub solver: &'static str,
    pub solution: Solution,
    pub report: Report,
}

/// Solves `colours`. `monitor` follows the search from any thread, and can end it early.
pub fn solve(colours: &Colours, options: &Options, monitor: &Monitor) -> Result<Outcome, SolveError> {
    let solver = options.checked_solver(colours.puzzle())?;
    rayon::ThreadPoolBuilder::new().num_threads(options.threads).build()?.install(|| {
        let search = Search::new(colours, options, monitor);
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
