//! The languages that files are written in.

pub mod kdl;
pub mod numbers;
pub mod versioned;
pub mod yaml;
