//! Text to twists and back.

mod aside;
mod cursor;
mod error;
mod parse;
mod print;
mod single;
#[cfg(test)]
mod tests;
mod word;

pub use aside::is_prose;
pub use cursor::Cursor;
pub use error::Located;
pub use parse::{MAX_DEPTH, MAX_TWISTS, parse, too_deep};
pub use print::{braces, count, format, join, name};
pub use single::parse_one;
pub use word::{clockwise, directions};
