//! All that differs between systems: folders, files, clocks, threads, signals, sound, memory, keys and the page.
//!
//! `desktop` and `browser` have the same modules, and one of the two is built. No other module asks which system it runs
//! on, but for the entry points in `lib.rs` and `tasks`, and the AVX2 loop in `solve::solvers::blocks::kernel`.

#[cfg(target_family = "wasm")]
mod browser;
pub mod clock;
pub mod cpu;
#[cfg(not(target_family = "wasm"))]
mod desktop;
pub mod event;
pub mod interned;
pub mod memory;
pub mod rename;
#[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "threads need no messages"))]
pub mod task;
pub mod usage;

#[cfg(target_family = "wasm")]
pub use browser::*;
#[cfg(not(target_family = "wasm"))]
pub use desktop::*;
