//! Hypertwist: a 3D and 4D Rubik's cube game with a solver for every size.
//!
//! The library twists and solves a [`Position`], and a [`Query`] reaches other goals.
//! With `default-features = false` it builds without Bevy.
//!
//! ```
//! # use std::time::Duration;
//! let position = hypertwist::Position::solved("3x3x3x3")?.after("RO UF")?;
//! assert_eq!(position.solve(Duration::from_secs(1))?.to_string(), "UB RI");
//! # Ok::<(), hypertwist::Error>(())
//! ```

#![cfg_attr(
    any(not(feature = "game"), target_family = "wasm"),
    allow(dead_code, unused_imports, reason = "the parts that only the game or the command line uses are idle")
)]

// Modules import only those earlier in this list, and `api`, `cli` and `game` never import each other.
mod platform;

mod puzzle;

mod notation;

mod solve;

mod coach;

mod session;

mod formats;

mod tasks;

mod api;
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(feature = "game")]
#[allow(clippy::too_many_arguments, reason = "a Bevy system takes a parameter for each thing that it reads or writes")]
mod game;

#[doc(hidden)]
pub mod unstable;

pub use api::{Error, Position, Query, Solution};

/// Runs the `hypertwist` program on this process's arguments.
#[cfg(not(target_family = "wasm"))]
pub fn run() -> std::process::ExitCode {
    #[cfg(feature = "game")]
    let play = |launch| game::run(launch).map_err(|error| error.to_string());
    #[cfg(not(feature = "game"))]
    let play = |_| Err("this copy was built without the game".to_owned());
    cli::run(play)
}

/// Runs the game in a web page, or in one of that page's workers, the tasks that it is sent.
#[cfg(target_family = "wasm")]
pub fn run() -> std::process::ExitCode {
    platform::console::report_panics();
    if platform::job::is_worker() {
        platform::job::serve(tasks::answer);
    } else {
        #[cfg(feature = "game")]
        if let Err(error) = game::run(session::Launch::Title) {
            platform::console::report_failure(&error.to_string());
        }
    }
    std::process::ExitCode::SUCCESS
}
