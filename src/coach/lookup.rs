//! Where a piece belongs, which piece belongs somewhere, and which places a sequence cycles. Look-alike pieces give
//! several answers.

use std::collections::BTreeSet;

use crate::puzzle::{Piece, Puzzle, Rotation, State, Twist};

/// The places whose pieces `twists` send each to the next, if just three change places among the pieces with the fewest
/// stickers that they move. Methods solve those first, so the others do not matter yet.
///
/// The first has a cell to itself if any has, so that a set-up can fetch a piece there and leave the others alone.
pub fn cycled_by(puzzle: Puzzle, twists: &[Twist]) -> Option<[Piece; 3]> {
    let geometry = puzzle.geometry();
    let state = State::solved(puzzle).after(twists);
    let mut moved: Vec<_> = geometry.pieces().filter(|&piece| state.place(piece) != piece).collect();
    let fewest = moved.iter().map(|&piece| geometry.cells(piece).count()).min()?;
    moved.retain(|&piece| geometry.cells(piece).count() == fewest);
    let has_own_cell = |&place: &Piece| {
        geometry.cells(place).any(|cell| moved.iter().filter(|&&other| geometry.depth(other, cell) == 0).count() == 1)
    };
    let first = moved.iter().copied().max_by_key(has_own_cell).filter(|_| moved.len() == 3)?;
    let second = state.place(first);
    Some([first, second, state.place(second)])
}

/// The turns from its own home that would leave `piece` solved, one for each place.
pub fn homes_of(state: &State, piece: Piece) -> Vec<Rotation> {
    let geometry = state.puzzle().geometry();
    let frame = state.colours().frames()[0];
    let mut turns: Vec<_> = unseen_turns(state, piece).map(|turn| frame * turn).collect();
    turns.sort_by_key(|&turn| geometry.rotated(piece, turn));
    turns.dedup_by_key(|turn| geometry.rotated(piece, *turn));
    turns
}

/// The pieces that would be solved at `place`.
pub fn owners_of(state: &State, place: Piece) -> Vec<Piece> {
    look_alikes(state, state.puzzle().geometry().rotated(place, state.colours().frames()[0].inverse())).collect()
}

/// The pieces that a rotation takes `piece` to without changing its colours, itself among them.
fn look_alikes(state: &State, piece: Piece) -> impl Iterator<Item = Piece> {
    let geometry = state.puzzle().geometry();
    unseen_turns(state, piece).map(|turn| geometry.rotated(piece, turn)).collect::<BTreeSet<_>>().into_iter()
}

/// Those that leave each sticker of `piece` in its cell.
fn unseen_turns(state: &State, piece: Piece) -> impl Iterator<Item = Rotation> {
    let geometry = state.puzzle().geometry();
    state.puzzle().rotations().filter(move |turn| geometry.cells(piece).all(|colour| turn.cell(colour) == colour))
}
