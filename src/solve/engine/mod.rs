//! What solvers are made of. It knows no solver.
//!
//! A running solver works against a [`Search`](search::Search), which holds the budget and replays each answer.
//! [`phases`] searches through a chain of subgroups, [`cycles`] has a sequence for every 3-cycle, [`commutators`]
//! cycles many pieces at once, [`goal`] searches for any goal with any twists, and [`tables`] caches what takes long to
//! build.

pub mod commutators;
pub mod cycles;
pub mod goal;
pub mod monitor;
pub mod options;
pub mod pace;
pub mod phases;
mod ranking;
pub mod report;
pub mod request;
pub mod search;
pub mod settings;
pub mod solution;
pub mod tables;
pub mod twist_set;
