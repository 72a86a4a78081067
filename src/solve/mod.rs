//! Solvers, and the one door to them: [`solve`], or for any goal [`reach`]. They see colours, never the history.
//!
//! From the bottom up: the `engine`, the [`Solver`] trait, our `solvers` and the `published` methods, the `registry` of
//! them all, and the `door`.

mod door;
pub mod engine;
pub mod published;
mod registry;
pub mod scrambles;
mod solver;
pub mod solvers;
#[cfg(test)]
pub mod tests;
mod trial;

pub use door::{Outcome, SolveError, checked_solver, reach, solve};
pub use engine::{
    monitor::Monitor,
    options::Options,
    report::{Report, Sample},
    request::Request,
    settings::{PRESET, Setting, SettingKind, Values, pairs},
    solution::Solution,
    tables::Cache,
    twist_set::{TwistSet, TwistSetError},
};
pub use registry::{SOLVERS, TABLES, tables_for};
pub use solver::Solver;
pub use solvers::blocks::{Workload, find_algorithms, fit_weights};
pub use trial::{Spread, Trial};
