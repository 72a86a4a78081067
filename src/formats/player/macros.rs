//! `macros.ron`. Twists are stored as plain notation.

use serde::{Deserialize, Serialize};

use super::store::Stored;
use crate::{formats::error::check_count, notation, puzzle::Puzzle, session::Macro};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<SavedMacro>", into = "Vec<SavedMacro>")]
pub struct Macros(pub Vec<Macro>);

impl Macros {
    /// Adds those of `others` whose twists these lack. One whose name is taken gets a number.
    pub fn merge(&mut self, others: &Self) {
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

impl Stored for Macros {
    const FILE_NAME: &'static str = "macros.ron";
    const VERSION: u32 = 1;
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

impl TryFrom<Vec<SavedMacro>> for Macros {
    type Error = String;

    fn try_from(saved: Vec<SavedMacro>) -> Result<Self, String> {
        let mut count = 0;
        let mut macros = Vec::new();
        for SavedMacro { name, puzzle, twists } in saved {
            let blame = |cause: &dyn std::fmt::Display| format!("the macro {name:?}: {cause}");
            let puzzle: Puzzle = puzzle.parse().map_err(|cause| blame(&cause))?;
            let twists = notation::parse(puzzle, &twists).map_err(|cause| blame(&cause))?;
            count += twists.len();
            check_count(count).map_err(|cause| blame(&cause))?;
            macros.push(Macro { name, puzzle, twists });
        }
        Ok(Self(macros))
    }
}
