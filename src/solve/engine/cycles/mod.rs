//! A short sequence for every 3-cycle of pieces, and the search for where to insert it.
//!
//! `commutators` finds seeds for a [`CycleTable`], and a [`Library`] has one table for each orbit. [`OrbitSolver`]
//! solves an orbit with them, and [`insert_cycles`] does so among twists that are already there.

mod cancellation;
mod commutators;
mod insertions;
mod library;
mod orbit_solver;
mod pieces;
mod table;

pub use commutators::Cycle;
pub use insertions::insert_cycles;
pub use library::{Library, Purity};
pub use orbit_solver::OrbitSolver;
pub use pieces::{OrbitPieces, is_proper};
pub use table::CycleTable;
