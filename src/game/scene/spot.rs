//! Where to click or drag for a twist. It is found by picking, so the spot that is marked plays that twist.

use bevy::prelude::*;

use super::{
    grip::{Grip, dragged_twist},
    hit::Hit,
    picking::Sight,
    projection::Tile,
    spin::vector,
};
use crate::puzzle::{Cell, LayerMask, Twist};

/// A sticker is probed at this many points each way.
const PROBES: u8 = 11;
/// The cosine of the steepest angle at which a cube's face is still good to drag on.
const LEAST_FACING: f32 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    /// In the window.
    pub at: Vec2,
    pub hit: Hit,
    /// The layer keys to hold.
    pub held: LayerMask,
    pub gesture: Gesture,
    pub is_twice: bool,
    /// How much of the window plays the twist round this spot, in square units. 0 if it is out of sight.
    pub area: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Click {
        grip: Grip,
        is_clockwise: bool,
    },
    /// To this point of the window.
    Drag(Vec2),
}

impl Spot {
    /// `None` for a turn of the whole puzzle, and for a twist of the hidden cell.
    pub fn of(sight: Sight, twist: Twist) -> Option<Self> {
        let puzzle = sight.shown.puzzle();
        let cell = twist.cell(puzzle);
        if twist.turns_whole(puzzle) {
            None
        } else if puzzle.is_solid() {
            let facing = [cell, cell.opposite()].into_iter().find(|&face| facing(sight, face) > LEAST_FACING);
            to_drag(sight, twist).or_else(|| Self::to_click(sight, twist, facing?))
        } else {
            Self::to_click(sight, twist, cell)
        }
    }

    /// On `cell`, at the end of the twist's axis with the largest patch to click.
    pub fn to_click(sight: Sight, twist: Twist, cell: Cell) -> Option<Self> {
        let puzzle = sight.shown.puzzle();
        let held = Some(twist.layers().seen_from(cell, puzzle)).filter(|&layers| layers != LayerMask::OUTER);
        let mut spots = Vec::new();
        for (grip, clicks) in Grip::making(puzzle, cell, twist) {
            let tiles = sight.scene.tiles.iter().filter(|tile| grip.includes(puzzle, tile.slot(sight.shown)));
            for Patch { at, hit, area } in tiles.map(|tile| Patch::on(sight, tile, grip)) {
                let gesture = Gesture::Click { grip, is_clockwise: clicks > 0 };
                spots.push(Self { at, hit, held: held.unwrap_or_default(), gesture, is_twice: clicks == 2, area });
            }
        }
        spots.into_iter().max_by(|a, b| a.area.total_cmp(&b.area))
    }
}

/// The cosine of the angle at which a cube's face is seen.
fn facing(sight: Sight, face: Cell) -> f32 {
    let middle = sight.scene.projector.point(vector(face.vector()));
    middle.normalize().dot((sight.lens.eye.translation - middle).normalize())
}

/// On the face that is best seen, the sticker with the most room to be dragged.
fn to_drag(sight: Sight, twist: Twist) -> Option<Spot> {
    let projector = &sight.scene.projector;
    let puzzle = projector.puzzle;
    let is_twice = twist.rotation() == twist.rotation().inverse();
    let is_step = |step: &Twist| if is_twice { step.then(*step) == Some(twist) } else { *step == twist };
    let step = Twist::all_of(puzzle, twist.axis(), twist.layers()).find(is_step)?;

    let sides = puzzle.cells().iter().copied().filter(|face| face.axis() != twist.axis());
    let face = sides.max_by(|&a, &b| facing(sight, a).total_cmp(&facing(sight, b)))?;
    let towards = vector(step.rotation().cell(face).vector());
    let progress = |tile: &Tile| projector.slot_middle(tile.slot(sight.shown)).dot(towards);
    let in_layers = |tile: &&Tile| tile.slot(sight.shown).cell == face && sight.shown.is_moved_by(tile.piece, twist);
    let tile = sight.scene.tiles.iter().filter(in_layers).min_by(|a, b| progress(a).total_cmp(&progress(b)))?;

    let hit = sight.hit(tile, Vec3::Z);
    let middle = projector.slot_middle(hit.slot);
    let [at, end] = [middle, middle + 1.3 * towards].map(|point| sight.lens.to_window(projector.point(point)));
    let ends = [twist.axis().positive(), twist.axis().positive().opposite()];
    let mut holds = [LayerMask::default()].into_iter().chain(ends.map(|cell| twist.layers().seen_from(cell, puzzle)));
    let held = holds.find(|&held| dragged_twist(projector, sight.lens, hit.slot, end - at, held) == Some(step))?;
    let area = bounds(sight, tile).size().element_product();
    (facing(sight, face) > LEAST_FACING).then_some(Spot { at, hit, held, gesture: Gesture::Drag(end), is_twice, area })
}

fn bounds(sight: Sight, tile: &Tile) -> Rect {
    tile.corners.iter().fold(Rect::EMPTY, |bounds, &corner| bounds.union_point(sight.lens.to_window(corner)))
}

/// The part of one sticker that takes a grip.
struct Patch {
    /// Its middle.
    at: Vec2,
    hit: Hit,
    area: f32,
}

impl Patch {
    fn on(sight: Sight, tile: &Tile, grip: Grip) -> Self {
        let bounds = bounds(sight, tile);
        let step = bounds.size() / f32::from(PROBES);
        let picker = sight.picker(bounds.center(), bounds.half_size().length());
        let slot = tile.slot(sight.shown);
        let takes_grip = |hit: &Hit| hit.slot == slot && Grip::under(sight.shown.puzzle(), hit) == grip;
        let grid = (0..PROBES).flat_map(|x| (0..PROBES).map(move |y| Vec2::new(x.into(), y.into()) + 0.5));
        let probe = |at: Vec2| Some((at, picker.at(at, |_| true).filter(takes_grip)?));
        let in_view: Vec<_> = grid.map(|point| bounds.min + point * step).filter_map(probe).collect();

        let middle = in_view.iter().map(|&(at, _)| at).sum::<Vec2>() / in_view.len() as f32;
        match in_view.iter().min_by(|a, b| a.0.distance(middle).total_cmp(&b.0.distance(middle))) {
            Some(&(at, hit)) => Self { at, hit, area: in_view.len() as f32 * step.element_product() },
            // It is covered or turned away, and only the marked spot reaches it.
            None => {
                let hit = Hit { piece: tile.piece, slot, offset: vector(grip.direction) };
                Self { at: bounds.center(), hit, area: 0.0 }
            }
        }
    }
}
