//! Help for a player: what to do next and why, where a piece belongs, and what to practise. `stages`
//! gives the solver its goals by name. A `milestone` and a `target` say what a position has achieved, for reviews.
//!
//! A step is found from the colours alone: by a `human` method, or else by a `machine`. What a level adds to that, its
//! own solution and limits, is in `session`.

mod block;
mod human;
mod lookup;
pub mod machine;
mod milestone;
mod names;
mod plan;
mod stages;
mod step;
mod target;
#[cfg(test)]
mod tests;

pub use human::{
    Coach, Drill, Exercise, Method, MethodName, MethodStage, Problem, ProblemGoal, Reached, Sequence, StageRank,
    Standing, find_method, methods_of,
};
pub use lookup::{cycled_by, homes_of, owners_of};
pub use milestone::Milestone;
pub use names::{ColourNames, capitalised, noun};
pub use plan::HintPlan;
pub use stages::{UnknownStage, find_stage, stage_names};
pub use step::{Part, Role, Step};
pub use target::Target;
