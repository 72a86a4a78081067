//! A spot on a sticker, and the one under the pointer.

use bevy::prelude::*;

use crate::{
    game::{play::current::Loaded, schedule::FrameSet},
    puzzle::{LayerMask, Piece, Slot},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hover>().add_systems(Update, forget.run_if(on_message::<Loaded>).in_set(FrameSet::Jump));
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub piece: Piece,
    pub slot: Slot,
    /// Where on the sticker, from -1 to 1 along each of the puzzle's axes.
    pub offset: Vec4,
}

/// The sticker under the pointer. The input fills it in.
#[derive(Resource, Default, PartialEq)]
pub struct Hover {
    pub hit: Option<Hit>,
    /// The layer keys that are down.
    pub layers: LayerMask,
}

/// The new game's puzzle may have no such piece.
fn forget(mut hover: ResMut<Hover>) {
    hover.hit = None;
}
