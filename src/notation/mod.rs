//! Text to twists and back.
//!
//! From the bottom up: `word` and `single` read one twist, `aside` knows what people write around twists, `parser`
//! reads a whole text, and [`Reader`] is the one door. `print` goes the other way.

mod aside;
mod cursor;
mod detect;
mod dialect;
mod doubt;
mod error;
mod escapes;
mod grammar;

mod link;
mod parser;
mod print;
mod reader;
mod single;
#[cfg(test)]
mod tests;
mod word;
mod written;

pub use aside::{has_twists, is_instruction, is_prose, label, may_hold_twists, time};
pub use cursor::Cursor;
pub use dialect::Dialect;
pub use error::Located;
pub use escapes::decoded as url_decoded;
pub use grammar::Grammar;
pub use link::Link;
pub use parser::{MAX_DEPTH, MAX_TWISTS, too_deep};
pub use print::{braces, count, format, join, name};
pub use reader::{Guesses, Reader, parse};
pub use single::parse_one;
pub use word::{clockwise, directions};
pub use written::Written;
