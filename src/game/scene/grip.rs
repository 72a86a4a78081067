//! What a click or a drag on a sticker twists, and the other way round.

use bevy::prelude::*;

use super::{hit::Hit, lens::Lens, projection::Projector, spin::vector};
use crate::{
    notation::{clockwise, directions},
    puzzle::{Cell, LayerMask, Point, Puzzle, Rotation, Slot, Twist},
};

/// On a sticker of a 2x2x2x2, which reaches from -1 to 1, the cell's rim begins this far out.
pub const RIM: f32 = 0.3;

/// A cell, and the axis within it that a twist turns about. On a cube that axis is always w.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grip {
    pub cell: Cell,
    pub direction: Point,
}

impl Grip {
    pub fn under(puzzle: Puzzle, hit: &Hit) -> Self {
        let cell = hit.slot.cell;
        if let Some(direction) = puzzle.fixed_direction() {
            return Self { cell, direction };
        }
        let mut point = puzzle.geometry().point(hit.slot.place);
        point[cell.axis().index()] = 0;
        let reach = point.iter().map(|x| x.abs()).max().unwrap_or(0);
        if puzzle.size() > 2 && reach > 0 {
            return Self { cell, direction: point.map(|x| x / reach) };
        }
        // The sticker does not say which axis, so the spot on it does: its face, or the cell's outer rim.
        let is_rim = |i: usize| hit.offset[i] * f32::from(point[i]) > RIM;
        let face = hit.offset.abs().max_position();
        Self {
            cell,
            direction: std::array::from_fn(|i| if i == face || is_rim(i) { hit.offset[i].signum() as i8 } else { 0 }),
        }
    }

    /// The grips on `cell` that make `twist`, each with its number of clockwise clicks: 1, -1 or 2.
    pub fn making(puzzle: Puzzle, cell: Cell, twist: Twist) -> impl Iterator<Item = (Self, i64)> {
        let grips = directions()
            .filter(move |&direction| puzzle.fixed_direction().is_none_or(|fixed| direction == fixed))
            .map(move |direction| Self { cell, direction });
        grips.filter_map(move |grip| {
            Some((grip, [1, -1, 2].into_iter().find(|&clicks| grip.turn().pow(clicks) == twist.rotation())?))
        })
    }

    pub fn turn(self) -> Rotation {
        clockwise(self.cell, self.direction).unwrap_or_default()
    }

    /// With no layers held, the outer one turns.
    pub fn twist(self, puzzle: Puzzle, held: LayerMask, clicks: i64) -> Option<Twist> {
        let layers = if held.is_empty() {
            LayerMask::OUTER
        } else {
            LayerMask::from_bits(held.bits() & LayerMask::all(puzzle).bits())
        };
        let rotation = self.turn().pow(clicks);
        (!layers.is_empty() && rotation != Rotation::IDENTITY).then(|| Twist::new(puzzle, self.cell, layers, rotation))
    }

    /// Where the axis leaves the cell, in the puzzle's space.
    pub fn anchor(self, projector: &Projector) -> Vec4 {
        let outer = 1.0 - 1.0 / projector.puzzle.size() as f32;
        let along = if projector.is_solid() { Vec4::ZERO } else { vector(self.direction) * outer };
        projector.sticker_middle(along, vector(self.cell.vector()))
    }

    /// Whether a click on the sticker in `slot` can take this grip.
    pub fn includes(self, puzzle: Puzzle, slot: Slot) -> bool {
        let point = puzzle.geometry().point(slot.place);
        let outer = puzzle.size() as i8 - 1;
        let fits = |i: usize| match self.direction[i] {
            0 => i == self.cell.axis().index() || point[i].abs() <= 1,
            sign => point[i] == sign * outer,
        };
        slot.cell == self.cell && (puzzle.fixed_direction().is_some() || (0..4).all(fits))
    }
}

/// The quarter turn of a cube that carries the sticker most nearly along `drag`, which is in window units.
pub fn dragged_twist(projector: &Projector, lens: &Lens, slot: Slot, drag: Vec2, held: LayerMask) -> Option<Twist> {
    let puzzle = projector.puzzle;
    let geometry = projector.puzzle.geometry();
    let middle = projector.slot_middle(slot);
    let on_screen = |point| lens.to_window(projector.point(point));
    let likeness = |towards: &Cell| {
        (on_screen(middle + 0.1 * vector(towards.vector())) - on_screen(middle)).normalize_or_zero().dot(drag)
    };
    let sideways = puzzle.cells().iter().copied().filter(|cell| cell.axis() != slot.cell.axis());
    let rotation = Rotation::taking(slot.cell, sideways.max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?)?;
    let nearest = puzzle
        .cells()
        .iter()
        .copied()
        .filter(|cell| rotation.fixes(cell.axis()))
        .min_by_key(|&cell| geometry.depth(slot.place, cell))?;
    let layers = if held.is_empty() { LayerMask::single(geometry.depth(slot.place, nearest)) } else { held };
    let grip = Grip { cell: nearest, direction: puzzle.fixed_direction()? };
    grip.twist(puzzle, layers, if grip.turn() == rotation { 1 } else { -1 })
}
