//! Hypertwist: a 3D and 4D Rubik's cube game with a solver for every size.
//!
//! The library twists and solves a [`Position`]. With `default-features = false` it builds without Bevy.
//!
//! ```
//! # use std::time::Duration;
//! let position = hypertwist::Position::solved("3x3x3x3")?.after("RO UF")?;
//! assert_eq!(position.solve(Duration::from_secs(1))?.to_string(), "UB RI");
//! # Ok::<(), hypertwist::Error>(())
//! ```

#![cfg_attr(
    not(feature = "game"),
    allow(dead_code, unused_imports, reason = "the parts that only the game uses are idle")
)]

// Modules import only those earlier in this list, and `api`, `cli` and `game` never import each other.
mod platform;

mod puzzle;

mod notation;

mod solve;

mod coach;

mod session;

mod formats;

mod api;
mod cli;
#[cfg(feature = "game")]
#[allow(clippy::too_many_arguments, reason = "a Bevy system takes a parameter for each thing that it reads or writes")]
mod game;

#[doc(hidden)]
pub mod unstable;

pub use api::{Error, Position, Solution};

/// Runs the `hypertwist` program on this process's arguments.
pub fn run() -> std::process::ExitCode {
    #[cfg(feature = "game")]
    let play = |launch| game::run(launch).map_err(|error| error.to_string());
    #[cfg(not(feature = "game"))]
    let play = |_| Err("this copy was built without the game".to_owned());
    cli::run(play)
}
