//! The languages that files are written in. Nothing here knows what a file means.

pub mod kdl;
pub mod numbers;
pub mod versioned;
pub mod yaml;
