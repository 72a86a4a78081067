//! For this repository's benchmarks, tools and fuzz targets only. It may change in any release.

pub mod fuzz;

pub use crate::solve::{Workload, find_algorithms, fit_weights};
