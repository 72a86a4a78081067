//! The ways of writing a twist that disagree with each other, and how a text shows which it uses.

use super::{aside, doubt::Doubt, grammar::Grammar};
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
    /// Of text that a person wrote. Comments do not count.
    pub fn of(puzzle: Puzzle, text: &str) -> Self {
        if Grammar::of(puzzle) != Grammar::Singmaster || puzzle.size() < 4 || !text.contains(SMALL_FACES) {
            return Self::Usual;
        }
        let code = text.lines().filter_map(|line| {
            let after_label = aside::label(line).map_or(line, |label| &line[label.len()..]);
            after_label.split("//").next()?.split(['#', '%']).next()
        });
        let mut dialect = Self::Usual;
        for word in code.flat_map(|line| line.split(|c: char| !c.is_ascii_alphabetic())).map(str::as_bytes) {
            let is_pair = |pair: &[u8]| is_face(pair[0]) && pair[1] == pair[0].to_ascii_lowercase();
            if word.iter().all(|letter| is_face(letter.to_ascii_uppercase())) && word.windows(2).any(is_pair) {
                return Self::Old;
            }
            if matches!(*word, [face, b'w'] if is_face(face)) {
                dialect = Self::Mixed;
            }
        }
        dialect
    }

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

fn is_face(letter: u8) -> bool {
    b"RLUDFB".contains(&letter)
}
