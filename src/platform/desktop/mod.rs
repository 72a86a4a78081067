//! Linux, macOS and Windows.

#[cfg(feature = "game")]
#[cfg_attr(all(windows, target_env = "gnu"), path = "silence.rs")]
pub mod audio;
#[cfg(feature = "game")]
pub mod clipboard;
#[cfg(feature = "game")]
pub mod console;
#[cfg(feature = "game")]
pub mod engine;
pub mod files;
pub mod folders;
#[cfg(feature = "game")]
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
