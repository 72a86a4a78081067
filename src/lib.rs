//! Hypertwist: a 3D and 4D Rubik's cube game with a solver for every size.
//!
//! Modules import only those above them in this list, and `cli` and `game` never import each other.

// Without the game, the parts of the core that only it uses are idle.
#![cfg_attr(not(feature = "game"), allow(dead_code, unused_imports))]

mod home;

mod puzzle;

mod notation;

mod solve;

mod session;

mod formats;

mod cli;
#[cfg(feature = "game")]
mod game;

/// For this repository's benchmarks and tools only. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    pub use crate::solve::{Workload, fit_weights};
}

/// Runs the `hypertwist` program on this process's arguments.
pub fn run() -> std::process::ExitCode {
    #[cfg(feature = "game")]
    let play = |launch| game::play(launch).map_err(|error| error.to_string());
    #[cfg(not(feature = "game"))]
    let play = |_| Err("this copy was built without the game".to_owned());
    cli::run(play)
}
