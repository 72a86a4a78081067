//! `macros.ron`. Twists are stored as plain notation.

use serde::{Deserialize, Serialize};

use super::store::{Stored, read_versioned};
use crate::{
    formats::{
        error::{FormatError, check_count},
        syntax::versioned::field,
    },
    notation::{self, Guesses},
    puzzle::Puzzle,
    session::Macro,
};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(into = "Vec<SavedMacro>")]
pub struct Macros(pub Vec<Macro>);

/// From this version on, twists that take a guess are refused.
const STRICT_FROM: u32 = 2;

impl Stored for Macros {
    const FILE_NAME: &'static str = "macros.ron";
    const VERSION: u32 = 2;

    fn from_file_text(text: &str) -> Result<Self, FormatError> {
        let (version, saved) = read_versioned(text, Self::VERSION)?;
        field(text, "contents", Self::parse(saved, Guesses::in_version(version, STRICT_FROM)))
    }

    /// Adds those of `others` whose twists these lack. One whose name is taken gets a number.
    fn merge(&mut self, others: &Self) {
        let is_new =
            |other: &&Macro| self.0.iter().all(|own| (own.puzzle, &own.twists) != (other.puzzle, &other.twists));
        for other in others.0.iter().filter(is_new).collect::<Vec<_>>() {
            let of_puzzle = || self.0.iter().filter(|known| known.puzzle == other.puzzle);
            let mut names =
                [other.name.clone()].into_iter().chain((2..).map(|number| format!("{} {number}", other.name)));
            let name = names.find(|name| of_puzzle().all(|known| known.name != *name)).unwrap_or_default();
            self.0.push(Macro { name, ..other.clone() });
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedMacro {
    name: String,
    puzzle: String,
    twists: String,
}

impl From<Macros> for Vec<SavedMacro> {
    fn from(macros: Macros) -> Self {
        macros
            .0
            .into_iter()
            .map(|Macro { name, puzzle, twists }| SavedMacro {
                name,
                puzzle: puzzle.to_string(),
                twists: notation::format(puzzle, &twists),
            })
            .collect()
    }
}

impl Macros {
    fn parse(saved: Vec<SavedMacro>, guesses: Guesses) -> Result<Self, String> {
        let mut count = 0;
        let mut macros = Vec::new();
        for SavedMacro { name, puzzle, twists } in saved {
            let blame = |cause: &dyn std::fmt::Display| format!("the macro {name:?}: {cause}");
            let puzzle: Puzzle = puzzle.parse().map_err(|cause| blame(&cause))?;
            let twists = guesses.twists(puzzle, &twists).map_err(|cause| blame(&cause))?;
            count += twists.len();
            check_count(count).map_err(|cause| blame(&cause))?;
            macros.push(Macro { name, puzzle, twists });
        }
        Ok(Self(macros))
    }
}
