//! Where a game begins.

use std::{collections::BTreeSet, sync::Arc};

use crate::{
    notation,
    puzzle::{Cell, Colours, Pattern, Piece, Puzzle, State, StateTextError, Twist},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Start {
    Scramble(Vec<Twist>),
    State(Colours),
    /// A state in which some stickers are not known. The model needs a colour for each, so these are colours that fit.
    Partial(Colours, Unknown),
}

/// Stickers whose colours only stand in for unknown ones, and must never be shown, stored or reasoned from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unknown(Arc<BTreeSet<(Piece, Cell)>>);

impl Start {
    /// A sticker that only one colour fits counts as known.
    pub fn of_pattern(pattern: &Pattern) -> Self {
        let example = pattern.example();
        let known = pattern.stickers();
        let state = example.to_state();
        let unknown: BTreeSet<_> =
            stickers(&state).filter(|&(index, _)| known[index].is_none()).map(|(_, sticker)| sticker).collect();
        if unknown.is_empty() { Self::State(example) } else { Self::Partial(example, Unknown(unknown.into())) }
    }

    /// Empty for a state.
    pub fn scramble(&self) -> &[Twist] {
        match self {
            Self::Scramble(twists) => twists,
            Self::State(_) | Self::Partial(..) => &[],
        }
    }

    pub fn state(&self, puzzle: Puzzle) -> State {
        match self {
            Self::Scramble(twists) => State::solved(puzzle).after(twists),
            Self::State(colours) | Self::Partial(colours, _) => colours.to_state(),
        }
    }

    pub fn unknown(&self) -> Option<&Unknown> {
        match self {
            Self::Partial(_, unknown) => Some(unknown),
            Self::Scramble(_) | Self::State(_) => None,
        }
    }

    /// The colours of `state`, which twists have made of this start, in the order of state strings.
    pub fn known_stickers(&self, state: &State) -> Vec<Option<Cell>> {
        let mut known = vec![None; state.puzzle().sticker_count()];
        for (index, (piece, colour)) in stickers(state) {
            known[index] = Some(colour).filter(|_| self.unknown().is_none_or(|unknown| !unknown.has(piece, colour)));
        }
        known
    }

    /// The same, for work that needs every sticker. The error names one that is not known.
    pub fn known_colours(&self, state: &State) -> Result<Colours, StateTextError> {
        match self.unknown() {
            None => Ok(state.colours()),
            Some(_) => Colours::from_known(state.puzzle(), &self.known_stickers(state)),
        }
    }

    /// Its scramble, or its state string.
    pub fn text(&self, puzzle: Puzzle) -> String {
        match self {
            Self::Scramble(twists) => notation::format(puzzle, twists),
            Self::State(_) | Self::Partial(..) => spelt(&self.known_stickers(&self.state(puzzle))),
        }
    }
}

impl Unknown {
    pub fn has(&self, piece: Piece, colour: Cell) -> bool {
        self.0.contains(&(piece, colour))
    }

    pub fn has_any_of(&self, piece: Piece) -> bool {
        Cell::ALL.into_iter().any(|colour| self.has(piece, colour))
    }

    /// Whether every other sticker of `state` is on the cell of its colour, however the whole puzzle is turned.
    pub fn is_rest_solved(&self, state: &State) -> bool {
        state.puzzle().rotations().any(|turn| {
            let mut known = stickers(state).map(|(_, sticker)| sticker).filter(|sticker| !self.0.contains(sticker));
            known.all(|(piece, colour)| state.rotation(piece).cell(colour) == turn.cell(colour))
        })
    }
}

/// A letter for each sticker, or `?`.
pub fn spelt(stickers: &[Option<Cell>]) -> String {
    stickers.iter().map(|sticker| sticker.map_or('?', Cell::letter)).collect()
}

/// Every sticker as its piece and its colour, after its index in the state string.
fn stickers(state: &State) -> impl Iterator<Item = (usize, (Piece, Cell))> {
    let geometry = state.puzzle().geometry();
    geometry.pieces().flat_map(move |piece| {
        geometry.cells(piece).map(move |colour| {
            (geometry.slot_index(state.place(piece), state.rotation(piece).cell(colour).axis()), (piece, colour))
        })
    })
}
