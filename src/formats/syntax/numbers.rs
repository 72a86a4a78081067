//! Twists written as numbers, as the older logs have them.

use std::str::FromStr;

/// Reads `a,b,c`.
pub fn three_numbers<T: FromStr>(word: &str) -> Option<[T; 3]> {
    let (first, rest) = word.split_once(',')?;
    let (second, third) = rest.split_once(',')?;
    Some([first.parse().ok()?, second.parse().ok()?, third.parse().ok()?])
}
