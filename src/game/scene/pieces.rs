//! An entity for each piece, whose components show the animated state.

use bevy::prelude::*;

use super::{
    animation::{self, Animation},
    spin::{matrix, vector},
};
use crate::{
    game::schedule::FrameSet,
    puzzle::{Piece, Puzzle},
};

pub(super) fn plugin(app: &mut App) {
    let systems = (spawn, pose).chain().run_if(resource_changed::<Animation>);
    app.add_systems(Update, systems.in_set(FrameSet::Animate).after(animation::advance));
}

#[derive(Component, Clone, Copy)]
#[require(Position4, StickerOrientation)]
pub struct PieceId(pub Piece);

/// The middle of the piece, on a puzzle that reaches from -1 to 1 along each axis. A cube lies in w = 0.
#[derive(Component, Default)]
pub struct Position4(pub Vec4);

/// Takes the direction that a sticker faces at home to the one that it faces now.
#[derive(Component, Default)]
pub struct StickerOrientation(pub Mat4);

fn spawn(
    mut commands: Commands,
    animation: Res<Animation>,
    old: Query<Entity, With<PieceId>>,
    mut spawned: Local<Option<Puzzle>>,
) {
    let puzzle = animation.shown().puzzle();
    if *spawned != Some(puzzle) {
        *spawned = Some(puzzle);
        for entity in old.iter() {
            commands.entity(entity).despawn();
        }
        commands.spawn_batch(puzzle.geometry().pieces().map(PieceId).collect::<Vec<_>>());
    }
}

fn pose(animation: Res<Animation>, mut pieces: Query<(&PieceId, &mut Position4, &mut StickerOrientation)>) {
    let state = animation.shown();
    let turning = animation.turning();
    let puzzle = state.puzzle();
    let geometry = state.puzzle().geometry();
    let matrices: Vec<_> = puzzle.rotations().map(matrix).collect();
    for (&PieceId(piece), mut position, mut orientation) in &mut pieces {
        orientation.0 = matrices[state.rotation(piece).index()];
        if let Some((_, turn)) = turning.filter(|&(twist, _)| state.is_moved_by(piece, twist)) {
            orientation.0 = turn * orientation.0;
        }
        position.0 = orientation.0 * vector(geometry.point(piece)) / puzzle.size() as f32;
    }
}
