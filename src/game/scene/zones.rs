//! The parts of a 2x2x2x2's sticker, each of which twists about another axis.

use bevy::prelude::*;

use super::{
    grip::{Grip, RIM},
    picking::Sight,
    projection::{FACES, Tile, corner_signs, face_normal},
    spin::vector,
};

pub struct Zone {
    /// In the window.
    pub corners: [Vec2; 4],
    pub grip: Grip,
}

/// Those on the faces of `tile` that are turned to the eye: four to a face.
pub fn zones(sight: Sight, tile: &Tile) -> Vec<Zone> {
    let puzzle = sight.shown.puzzle();
    let outwards = vector(puzzle.geometry().point(sight.shown.place(tile.piece)));
    // For each of the tile's axes, where the rim begins.
    let rim = Vec3::from_array(Vec3::AXES.map(|axis| RIM * sight.hit(tile, axis).offset.dot(outwards).signum()));
    let in_window = |local: Vec3| {
        let weight = |index: usize| ((Vec3::ONE + local * corner_signs(index)) / 2.0).element_product();
        sight.lens.to_window((0..8).map(|index| tile.corners[index] * weight(index)).sum())
    };
    let mut zones = Vec::new();
    for (number, face) in FACES.into_iter().enumerate() {
        let corners = face.map(|index| tile.corners[index]);
        if face_normal(corners).dot(sight.lens.eye.translation - corners[0]) <= 0.0 {
            continue;
        }
        let [across, first, second] = [0, 1, 2].map(|step| (number / 2 + step) % 3);
        for corner in face.map(corner_signs) {
            let mut cut = rim;
            cut[across] = corner[across];
            let beside = |axis: usize| {
                let mut point = corner;
                point[axis] = cut[axis];
                point
            };
            zones.push(Zone {
                corners: [corner, beside(first), cut, beside(second)].map(in_window),
                grip: Grip::under(puzzle, &sight.hit(tile, corner.midpoint(cut))),
            });
        }
    }
    zones
}
