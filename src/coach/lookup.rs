//! Where a piece belongs, and which piece belongs somewhere. Look-alike pieces give several answers.

use crate::puzzle::{Piece, State};

/// The places where `piece` would be solved.
pub fn homes_of(state: &State, piece: Piece) -> Vec<Piece> {
    let geometry = state.puzzle().geometry();
    let turn = state.colours().frames()[0];
    look_alikes(state, piece).map(|twin| geometry.rotated(twin, turn)).collect()
}

/// The pieces that would be solved at `place`.
pub fn owners_of(state: &State, place: Piece) -> Vec<Piece> {
    look_alikes(state, state.puzzle().geometry().rotated(place, state.colours().frames()[0].inverse())).collect()
}

/// The pieces that a rotation takes `piece` to without changing its colours, itself among them.
fn look_alikes(state: &State, piece: Piece) -> impl Iterator<Item = Piece> {
    let geometry = state.puzzle().geometry();
    let unseen =
        state.puzzle().rotations().filter(|turn| geometry.cells(piece).all(|colour| turn.cell(colour) == colour));
    unseen.map(|turn| geometry.rotated(piece, turn)).collect::<std::collections::BTreeSet<_>>().into_iter()
}
