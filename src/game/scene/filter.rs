//! The piece filter: which pieces are greyed out.

use bevy::prelude::*;

use super::animation::Animation;
use crate::{
    game::{
        play::current::{Current, Loaded},
        schedule::FrameSet,
    },
    puzzle::{self, Piece, Puzzle},
    session::Selection,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Filter>()
        .init_resource::<Hidden>()
        .add_systems(Update, (adopt.in_set(FrameSet::Jump), hide.after(FrameSet::Animate).before(FrameSet::Project)));
}

/// The pieces that are shown. The core always is, because it says where the others belong.
#[derive(Resource, Default, PartialEq)]
pub struct Filter(pub Selection);

/// By piece.
#[derive(Resource, Clone, Default, PartialEq)]
pub struct Hidden(Vec<bool>);

impl Hidden {
    pub fn has(&self, piece: Piece) -> bool {
        self.0.get(piece.index()) == Some(&true)
    }
}

/// A level brings its own filter. The player's own lasts until the puzzle changes.
fn adopt(
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    mut filter: ResMut<Filter>,
    mut free_puzzle: Local<Option<Puzzle>>,
) {
    if loads.read().count() > 0 {
        let before = *free_puzzle;
        *free_puzzle = current.level.is_none().then(|| current.puzzle());
        if before.is_none() || before != *free_puzzle {
            filter.0 = current.level.as_ref().map(|level| level.filter.clone()).unwrap_or_default();
        }
    }
}

fn hide(
    filter: Res<Filter>,
    animation: Res<Animation>,
    mut hidden: ResMut<Hidden>,
    mut judged: Local<Option<puzzle::State>>,
) {
    let state = animation.shown();
    if filter.0.0.is_empty() {
        hidden.set_if_neq(Hidden::default());
    } else if filter.is_changed() || animation.is_changed() && judged.as_ref() != Some(state) {
        let geometry = state.puzzle().geometry();
        let solved = state.solved_pieces();
        let is_hidden =
            |piece: Piece| !geometry.is_core(piece) && !filter.0.includes(geometry, piece, solved[piece.index()]);
        hidden.set_if_neq(Hidden(geometry.pieces().map(is_hidden).collect()));
        *judged = Some(state.clone());
    }
}
