//! The ways of writing a twist that disagree with each other.

use super::{doubt::Doubt, grammar::Grammar};
use crate::puzzle::Puzzle;

pub const SMALL_FACES: [char; 6] = ['r', 'l', 'u', 'd', 'f', 'b'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// SiGN in 3D, where `r` is two layers. In 4D, with the short forms.
    Usual,
    /// As `Usual`, on a big cube and in a text that also has `Rw`. That is how the WCA once told `r`, a slice, from it.
    Mixed,
    /// Big cubes before SiGN: `Rr` is two layers, and `r` the second alone.
    Old,
    /// Hyperspeedcube 1.x. Its names are whole, so a short form would be a guess.
    Hsc1,
    /// Hyperspeedcube 2, which also leaves out layers that the puzzle lacks.
    Hsc2,
}

impl Dialect {
    pub fn has_short_forms(self) -> bool {
        !matches!(self, Self::Hsc1 | Self::Hsc2)
    }

    /// Of one twist, as it is `written`.
    pub(super) fn doubt(self, puzzle: Puzzle, written: &str) -> Option<Doubt> {
        let mut letters = written.chars();
        let first = letters.next()?;
        let second = letters.next();
        let is_small_face = SMALL_FACES.contains(&first) && !second.is_some_and(|c| c.is_ascii_alphabetic());
        match self {
            _ if Grammar::of(puzzle) == Grammar::Hypercubing => is_small_face.then_some(Doubt::SliceOrWide),
            Self::Old if is_small_face => Some(Doubt::SliceOrWide),
            Self::Mixed if is_small_face => Some(Doubt::WideOrSlice),
            _ if first == 'x' && matches!(second, Some('3'..='9')) => Some(Doubt::RotationOrRepeat),
            _ => None,
        }
    }
}
