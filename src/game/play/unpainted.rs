//! The stickers that the player left blank when painting a cube in. The game gives them colours that fit, and hides those.

use std::collections::BTreeSet;

use bevy::prelude::*;

use crate::{
    puzzle::{Cell, Pattern, Piece, State},
    session::{GameId, Session, Start},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Unpainted>();
}

/// Each by its piece, and the colour that it has been given.
#[derive(Clone, Default, PartialEq)]
pub struct Blanks(BTreeSet<(Piece, Cell)>);

/// Those of each game that has any. No save holds them.
#[derive(Resource, Default)]
pub struct Unpainted(Vec<(GameId, Blanks)>);

impl Blanks {
    pub fn has(&self, piece: Piece, colour: Cell) -> bool {
        self.0.contains(&(piece, colour))
    }
}

impl Unpainted {
    /// A game that starts from `painted`. A sticker that only one colour fits is not blank.
    pub fn begin(&mut self, painted: &Pattern) -> Session {
        let session = Session::new(painted.puzzle(), Start::State(painted.example()));
        let known = painted.stickers();
        let blanks = stickers(session.state()).filter(|&(index, _)| known[index].is_none());
        self.0.push((session.id, Blanks(blanks.map(|(_, sticker)| sticker).collect())));
        session
    }

    /// `fork` is a copy of `session`.
    pub fn share(&mut self, session: &Session, fork: &Session) {
        self.0.extend(self.of(session).cloned().map(|blanks| (fork.id, blanks)));
    }

    /// `None` if `session` has none.
    pub fn of(&self, session: &Session) -> Option<&Blanks> {
        self.0.iter().find(|(game, blanks)| *game == session.id && !blanks.0.is_empty()).map(|(_, blanks)| blanks)
    }

    /// The colours that the player sees now, in the order of state strings.
    pub fn known_stickers(&self, session: &Session) -> Vec<Option<Cell>> {
        let mut known = vec![None; session.puzzle().sticker_count()];
        for (index, (piece, colour)) in stickers(session.state()) {
            known[index] = Some(colour).filter(|_| self.of(session).is_none_or(|blanks| !blanks.has(piece, colour)));
        }
        known
    }
}

/// Every sticker, after its index in the state string.
fn stickers(state: &State) -> impl Iterator<Item = (usize, (Piece, Cell))> {
    let geometry = state.puzzle().geometry();
    geometry.pieces().flat_map(move |piece| {
        geometry.cells(piece).map(move |colour| {
            (geometry.slot_index(state.place(piece), state.rotation(piece).cell(colour).axis()), (piece, colour))
        })
    })
}
