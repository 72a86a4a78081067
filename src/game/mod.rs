//! The game, in Bevy: a folder for each topic, and a plugin for each file.
//!
//! From the bottom up: `play`, `scene`, `input`, `assist`, `storage`, `ui`, and `app`, which puts them in a window.
//! A lower folder never calls a higher one. It sends a message, or owns a resource that the higher one fills in.

mod app;
mod assets;
mod assist;
mod folders;
mod input;
mod play;
mod scene;
mod schedule;
mod storage;
#[cfg(test)]
mod tests;
mod ui;

pub use app::window::run;
