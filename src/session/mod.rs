//! A game in progress: its history and clock, its level, and the records and the review that it ends in.

mod advice;
mod daily;
mod filter_sequence;
mod gallery;
mod game;
mod goal;
mod history;
mod launch;
mod level;
mod macros;
mod painting;
mod practice;
mod records;
pub mod review;
mod selection;
mod solves;
mod start;
mod tally;
#[cfg(test)]
mod tests;
mod twist_times;

pub use advice::{Advice, HintRequest, LONGEST_STEP, advise, hint_plan, way_to_goal};
pub use daily::Day;
pub use filter_sequence::{FilterSequence, FilterStep, Until};
pub use gallery::GalleryPattern;
pub use game::{GameId, Session};
pub use goal::Goal;
pub use history::{History, Line, Span};
pub use launch::Launch;
pub use level::{DrillProblem, Level, Limits};
pub use macros::Macro;
pub use painting::{Painting, Purpose};
pub use practice::{Mastery, Support};
pub use records::Records;
pub use selection::{Rule, Selection};
pub use solves::{Category, Outcome, Penalty, Solve, Split, Summary, stage_means};
pub use start::{Start, Unknown, spelt};
pub use tally::Tally;
pub use twist_times::TwistTimes;
