//! Other programs' logs: Magic Cube 4D, and Hyperspeedcube 1 and 2.

mod common;
pub mod hsc1;
pub mod hsc2;
mod hsc2_clock;
pub mod mc4d;
