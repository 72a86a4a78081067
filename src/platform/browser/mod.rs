//! A web page, and its workers. The scripts that these modules call are in `web/app`.

pub mod audio;
#[cfg(feature = "game")]
pub mod clipboard;
pub mod console;
#[cfg(feature = "game")]
pub mod engine;
pub mod files;
pub mod folders;
pub mod job;
pub mod keyboard;
pub mod lock;
pub mod page;
pub(super) mod pages;
#[cfg(feature = "game")]
pub mod picker;
pub mod signals;
#[cfg(feature = "game")]
pub mod tap_targets;
pub mod threads;
pub mod worker;
