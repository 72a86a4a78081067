//! Where the cells' letters go: beside a hypercube's cells, where they hide no sticker, and never on each other.

use bevy::prelude::*;

use super::{
    lens::Lens,
    projection::{Projector, corner_signs, tile_axes},
    spin::vector,
};
use crate::puzzle::Cell;

/// In the window, for the cells that are in view. They keep `gap` apart, and within `area`.
pub fn places(projector: &Projector, lens: &Lens, area: Rect, gap: f32) -> Vec<(Cell, Vec2)> {
    let in_window = |point: Vec4| lens.to_window(projector.point(point));
    let mut letters = Vec::new();
    for &cell in projector.puzzle.cells() {
        let facing = vector(cell.vector());
        let middle = in_window(facing);
        if projector.is_solid() {
            letters.extend(lens.faces(projector.point(facing)).then_some((cell, middle)));
        } else if projector.shows(facing) {
            // That of the middle cell goes above it.
            let outwards = (middle - lens.to_window(Vec3::ZERO) - Vec2::Y * gap).normalize_or_zero();
            let [a, b, c] = tile_axes(projector.puzzle, cell).map(|axis| vector(axis.vector()) * projector.cell_scale);
            let corner = |signs: Vec3| in_window(facing + 0.8 * (a * signs.x + b * signs.y + c * signs.z));
            let reach = (0..8).map(|index| (corner(corner_signs(index)) - middle).dot(outwards)).fold(0.0, f32::max);
            let beside = middle + outwards * (reach + 0.55 * gap);
            let is_in_area = area.contains(middle);
            letters.push((
                cell,
                if is_in_area { beside.max(area.min + gap / 2.0).min(area.max - gap / 2.0) } else { beside },
            ));
        }
    }
    part(&mut letters, gap);
    letters
}

fn part(letters: &mut [(Cell, Vec2)], gap: f32) {
    const ROUNDS: usize = 8;
    for _ in 0..ROUNDS {
        for second in 0..letters.len() {
            for first in 0..second {
                let offset = letters[second].1 - letters[first].1;
                let push = offset.try_normalize().unwrap_or(Vec2::X) * (gap - offset.length()).max(0.0) / 2.0;
                letters[first].1 -= push;
                letters[second].1 += push;
            }
        }
    }
}
