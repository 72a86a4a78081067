//! `macros.ron`. Twists are stored as plain notation.

use serde::{Deserialize, Serialize};

use super::store::Stored;
use crate::{formats::error::check_count, notation, puzzle::Puzzle, session::Macro};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<SavedMacro>", into = "Vec<SavedMacro>")]
pub struct Macros(pub Vec<Macro>);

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
