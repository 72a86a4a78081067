//! Files and pasted text. [`open`] and [`read`] take any kind, and [`write()`] makes the kind that a name asks for.
//!
//! From the bottom up: `disk` turns bytes into text, `syntax` parses RON, KDL and YAML, then `text`, `logs` and
//! `native` give them meaning, `input` and `output` choose among those, and `player` keeps the player's folder.

mod disk;
mod error;
mod input;
mod logs;
mod native;
mod output;
mod overwrite;
mod place;
pub mod player;
pub mod syntax;
#[cfg(test)]
mod tests;
pub mod text;
mod times;
mod trials;

pub use disk::{read_text, read_text_from};
pub use error::{FileError, FormatError};
pub use input::{is_link, open, read, read_any};
pub use native::{
    campaign::{Campaign, read_level},
    level::{guess_in as guess_in_level, of_problem as level_of_problem},
};
pub use output::{Format, write};
pub use text::{
    goal::{parse_goal, parse_twist_set},
    start::{parse_scramble, parse_twists},
    state::{parse_pattern, parse_state, parse_state_start},
};
pub use times::write_times;
pub use trials::{Series, write_trials};
