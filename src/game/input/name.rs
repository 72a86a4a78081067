//! A twist's name, as far as it has been typed.

use crate::{
    notation::{self, Grammar},
    puzzle::{Axis, Cell, LayerMask, Puzzle, Twist},
};

#[derive(Clone, Copy)]
pub struct LetterPress {
    pub letter: char,
    /// Shift was down.
    pub is_inverse: bool,
    pub layers: LayerMask,
}

#[derive(Clone, Default)]
pub struct Name {
    /// Typed as digits before the letters.
    pub(super) prefix: LayerMask,
    pub(super) presses: Vec<LetterPress>,
    pub(super) has_two: bool,
    pub(super) has_prime: bool,
}

impl Name {
    pub fn text(&self) -> String {
        let layers = self.presses.iter().fold(self.prefix, |layers, press| layers.union(press.layers));
        let takes_layers = self.presses.first().is_none_or(|press| Cell::from_letter(press.letter).is_some());
        let mut text = match layers.count() {
            1 if takes_layers => (layers.bits().trailing_zeros() + 1).to_string(),
            2.. if takes_layers => notation::braces(layers),
            _ => String::new(),
        };
        for &LetterPress { letter, .. } in &self.presses {
            text.push(if "XYZW".contains(letter) { letter.to_ascii_lowercase() } else { letter });
        }
        if self.has_two {
            text.push('2');
        }
        if self.has_prime != self.presses.iter().any(|press| press.is_inverse) {
            text.push('\'');
        }
        text
    }

    /// Whether it has the letters of a quarter turn at least.
    pub fn is_long_enough(&self, puzzle: Puzzle) -> bool {
        self.presses.len() >= Grammar::of(puzzle).fewest_letters()
    }

    pub fn twist(&self, puzzle: Puzzle) -> Result<Twist, String> {
        match notation::parse(puzzle, &self.text()).map_err(|error| format!("{}.", error.cause))?[..] {
            [twist] => Ok(twist),
            _ => Err(format!("`{}` is not one twist.", self.text())),
        }
    }

    /// The cells whose letters could come next.
    pub fn continuations(&self, puzzle: Puzzle) -> Vec<Cell> {
        let ends_name = |press: &LetterPress| Cell::from_letter(press.letter).is_none_or(|cell| cell.axis() == Axis::W);
        if puzzle.is_solid() && !self.presses.is_empty() || self.presses.iter().skip(1).any(ends_name) {
            return Vec::new();
        }
        let fits = |cell: &Cell| {
            let press = LetterPress { letter: cell.letter(), is_inverse: false, layers: LayerMask::default() };
            self.with(press).twist(puzzle).is_ok()
        };
        puzzle.cells().iter().copied().filter(fits).collect()
    }

    /// Whether it is a twist's name, or the start of one.
    pub(super) fn is_promising(&self, puzzle: Puzzle) -> bool {
        let goes_on = |letter| {
            self.with(LetterPress { letter, is_inverse: false, layers: LayerMask::default() }).twist(puzzle).is_ok()
        };
        self.twist(puzzle).is_ok() || !self.is_long_enough(puzzle) && "RUFOXYZW".chars().any(goes_on)
    }

    /// Whether it is played before this `letter`, which then begins another name.
    pub(super) fn ends_before(&self, puzzle: Puzzle, letter: char) -> bool {
        self.is_long_enough(puzzle) && self.continuations(puzzle).iter().all(|cell| cell.letter() != letter)
    }

    pub(super) fn with(&self, press: LetterPress) -> Self {
        Self { presses: [&self.presses[..], &[press]].concat(), ..self.clone() }
    }
}
