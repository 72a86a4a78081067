//! Text to twists and back.

mod aside;
mod cursor;
mod dialect;
mod doubt;
mod error;
mod gaps;
mod grammar;
mod insertion;
mod link;
mod parse;
mod print;
mod reader;
mod single;
#[cfg(test)]
mod tests;
mod word;

pub use aside::{has_twists, is_instruction, is_prose, may_hold_twists, time};
pub use cursor::Cursor;
pub use dialect::Dialect;
pub use error::Located;
pub use grammar::Grammar;
pub use link::Link;
pub use parse::{MAX_DEPTH, MAX_TWISTS, too_deep};
pub use print::{braces, count, format, join, name};
pub use reader::{Reader, parse};
pub use single::parse_one;
pub use word::{clockwise, directions};
