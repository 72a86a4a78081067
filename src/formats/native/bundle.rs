//! The one file that carries all progress. It holds the texts of the player's files, each with a version of its own.

use serde::{Deserialize, Serialize};

use crate::formats::{disk::MAX_BYTES, error::FormatError, syntax::versioned};

const VERSION: u32 = 1;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bundle {
    pub progress: String,
    pub macros: String,
    pub settings: String,
    pub levels: Vec<BundledLevel>,
    /// The latest first.
    pub games: Vec<BundledGame>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BundledLevel {
    /// Of its file, which gives its place among the levels.
    pub name: String,
    pub text: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BundledGame {
    /// In milliseconds since 1970.
    pub saved_at: u64,
    pub text: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct BundleFile<T> {
    version: u32,
    player: T,
}

/// By its first lines, so that one that is damaged further on is still known for what it is.
pub fn recognises(text: &str) -> bool {
    let code = text.lines().map(|line| line.split("//").next().unwrap_or(line));
    let start: String = code.flat_map(str::chars).filter(|c| !c.is_whitespace()).take(40).collect();
    start
        .strip_prefix("(version:")
        .and_then(|rest| rest.split_once(','))
        .is_some_and(|(_, rest)| rest.starts_with("player:"))
}

pub fn read(text: &str) -> Result<Bundle, FormatError> {
    Ok(versioned::read::<BundleFile<Bundle>>(text, VERSION)?.player)
}

/// Takes the oldest games out of `bundle` until it is small enough to be read again.
pub fn write(bundle: &mut Bundle) -> Result<String, FormatError> {
    loop {
        let text = versioned::write(&BundleFile { version: VERSION, player: &*bundle });
        let mut excess = text.len().saturating_sub(MAX_BYTES);
        if excess == 0 {
            return Ok(text);
        }
        while excess > 0 {
            excess = excess.saturating_sub(bundle.games.pop().ok_or(FormatError::TooLarge)?.text.len());
        }
    }
}
