//! All that differs between systems: folders, files, clocks, thread pools, signals, sound, memory and processors.
//!
//! No other module asks which system it runs on, but for the AVX2 loop in `solve::solvers::blocks::kernel`.

#[cfg(feature = "game")]
pub mod audio;
pub mod clock;
#[cfg(feature = "game")]
pub mod console;
pub mod cpu;
pub mod folders;
pub mod keyboard;
pub mod lock;
pub mod memory;
pub mod rename;
pub mod signals;
pub mod threads;
pub mod usage;
pub mod worker;
