//! Text to twists and back.

mod error;
mod parse;
mod print;
#[cfg(test)]
mod tests;
mod word;

pub use error::Located;
pub use parse::{MAX_TWISTS, parse};
pub use print::{braces, count, format, name};
pub use word::{clockwise, directions};
