//! The review of a solve: its stages, what each cost, how short each could have been, and what to practise.
//!
//! Only this module reads the history. The coach and the solver that it asks get positions.

mod advice;
mod attempt;
mod better;
mod method;
mod pace;
mod progress;
mod report;
mod stages;
#[cfg(test)]
mod tests;

pub use advice::Practice;
pub use attempt::Attempt;
pub use better::{Better, BetterSearch};
pub use method::Cutting;
pub use progress::ProgressPoint;
pub use report::{Review, ReviewedStage};
pub use stages::StageFinder;
