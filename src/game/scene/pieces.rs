//! An entity for each piece, whose components show the animated state.

use bevy::prelude::*;

use super::{
    animation::{self, Animation},
    spin::{matrix, vector},
};
use crate::{
    game::schedule::FrameSet,
    puzzle::{self, Piece, Puzzle, Twist},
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

/// A twist under way, and how far its layers have turned.
pub type Turning = (Twist, Mat4);

/// What a piece's components hold.
pub struct Placement {
    pub piece: Piece,
    pub position: Vec4,
    pub orientation: Mat4,
}

/// Places the pieces of `state`, with a twist under way.
pub fn placer(state: &puzzle::State, turning: Option<Turning>) -> impl Fn(Piece) -> Placement {
    let puzzle = state.puzzle();
    let geometry = puzzle.geometry();
    let matrices: Vec<_> = puzzle.rotations().map(matrix).collect();
    move |piece| {
        let mut orientation = matrices[state.rotation(piece).index()];
        if let Some((_, turn)) = turning.filter(|&(twist, _)| state.is_moved_by(piece, twist)) {
            orientation = turn * orientation;
        }
        Placement { piece, position: orientation * vector(geometry.point(piece)) / puzzle.size() as f32, orientation }
    }
}

fn pose(animation: Res<Animation>, mut pieces: Query<(&PieceId, &mut Position4, &mut StickerOrientation)>) {
    let place = placer(animation.shown(), animation.turning());
    for (&PieceId(piece), mut position, mut orientation) in &mut pieces {
        let placement = place(piece);
        position.0 = placement.position;
        orientation.0 = placement.orientation;
    }
}
