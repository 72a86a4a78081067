//! Turns the animated pieces into boxes in 3D: by central projection from the 4D eye, or directly for a cube.

use bevy::prelude::*;

use super::{
    animation::Animation,
    pieces::{PieceId, Placement, Position4, StickerOrientation, Turning, placer},
    sizes::StickerSizes,
    spin::vector,
    view::View,
};
use crate::{
    game::{play::settings::Settings, schedule::FrameSet},
    puzzle::{self, Cell, Piece, Puzzle, Shape, Slot},
};

/// A cube's half width in the scene, where the whole puzzle fits a ball of radius 1.
const CUBE_SCALE: f32 = 0.56;

pub(super) fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Animation>
        .or_eager(resource_changed::<View>)
        .or_eager(resource_changed::<Settings>)
        .or_eager(resource_changed::<StickerSizes>);
    app.init_resource::<Scene>().add_systems(Update, project.run_if(has_changed).in_set(FrameSet::Project));
}

/// Bit i of a corner's index says on which side of the box's axis i it lies.
pub type BoxCorners = [Vec3; 8];

pub fn middle_of(corners: &BoxCorners) -> Vec3 {
    corners[0].midpoint(corners[7])
}

pub fn corner_signs(index: usize) -> Vec3 {
    Vec3::from_array([1, 2, 4].map(|bit| if index & bit == 0 { -1.0 } else { 1.0 }))
}

/// The faces of a box, anticlockwise from outside. Face 2i lies on the negative side of axis i, and the next opposite.
pub const FACES: [[usize; 4]; 6] = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

/// Points out of the box.
pub fn face_normal([a, b, c, d]: [Vec3; 4]) -> Vec3 {
    (c - a).cross(d - b).normalize_or_zero()
}

/// One visible sticker.
pub struct Tile {
    pub corners: BoxCorners,
    pub piece: Piece,
    pub colour: Cell,
}

impl Tile {
    pub fn middle(&self) -> Vec3 {
        middle_of(&self.corners)
    }

    /// Where it lies in `shown`, the state that it was made from.
    pub fn slot(&self, shown: &puzzle::State) -> Slot {
        Slot { place: shown.place(self.piece), cell: shown.rotation(self.piece).cell(self.colour) }
    }
}

#[derive(Resource)]
pub struct Scene {
    pub projector: Projector,
    pub tiles: Vec<Tile>,
    /// The dark inside of a cube: one slab a layer.
    pub body: Vec<BoxCorners>,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            projector: Projector::new(Puzzle::HYPERCUBE, Mat4::IDENTITY, &Settings::default()),
            tiles: Vec::new(),
            body: Vec::new(),
        }
    }
}

/// From the puzzle's space to the scene.
#[derive(Clone, Copy)]
pub struct Projector {
    pub puzzle: Puzzle,
    eye: Option<Eye>,
    scale: f32,
    /// How much each cell is shrunk towards its middle.
    pub cell_scale: f32,
    sticker_size: f32,
}

/// Where the fourth dimension is seen from. A puzzle that fits in the scene as it is has none.
#[derive(Clone, Copy)]
struct Eye {
    /// How the puzzle is turned before it.
    view: Mat4,
    /// From the puzzle's middle, along w.
    distance: f32,
}

impl Projector {
    pub fn new(puzzle: Puzzle, view: Mat4, settings: &Settings) -> Self {
        let sticker_size = settings.sticker_size;
        if puzzle.is_solid() {
            return Self { puzzle, eye: None, scale: CUBE_SCALE, cell_scale: 1.0, sticker_size };
        }
        let distance = settings.eye_distance;
        let cell_scale = 1.0 - settings.cell_spacing;
        // Keeps the outermost stickers in the frame, whatever the sliders say.
        let scale = (distance - cell_scale) / (1.0 + 2.0 * cell_scale * cell_scale).sqrt();
        Self { puzzle, eye: Some(Eye { view, distance }), scale, cell_scale, sticker_size }
    }

    /// Whether the puzzle is drawn as a solid with flat stickers, and not as a projection whose stickers are boxes.
    pub fn is_solid(&self) -> bool {
        self.eye.is_none()
    }

    fn seen(&self, vector: Vec4) -> Vec4 {
        self.eye.map_or(vector, |eye| eye.view * vector)
    }

    pub fn point(&self, point: Vec4) -> Vec3 {
        self.flatten(self.seen(point))
    }

    fn flatten(&self, seen: Vec4) -> Vec3 {
        seen.xyz() * self.eye.map_or(self.scale, |eye| self.scale / (eye.distance - seen.w))
    }

    /// A cell that faces the 4D eye would cover all the others, so it is left out.
    pub fn shows(&self, facing: Vec4) -> bool {
        self.eye.is_none_or(|eye| (eye.view * facing).w * eye.distance < 1.0)
    }

    /// The middle of the sticker that faces `facing` on the piece at `position`.
    pub fn sticker_middle(&self, position: Vec4, facing: Vec4) -> Vec4 {
        facing + position.reject_from_normalized(facing) * self.cell_scale
    }

    /// The middle of the sticker in `slot`.
    pub fn slot_middle(&self, slot: Slot) -> Vec4 {
        let position = vector(self.puzzle.geometry().point(slot.place)) / self.puzzle.size() as f32;
        self.sticker_middle(position, vector(slot.cell.vector()))
    }

    fn corners(&self, middle: Vec4, half_edges: [Vec4; 3]) -> BoxCorners {
        let middle = self.seen(middle);
        let [a, b, c] = half_edges.map(|edge| self.seen(edge));
        std::array::from_fn(|index| {
            let signs = corner_signs(index);
            self.flatten(middle + a * signs.x + b * signs.y + c * signs.z)
        })
    }
}

/// The directions of the edges of a sticker at home. They project to a right-handed box; in 3D the last is outwards.
pub fn tile_axes(puzzle: Puzzle, colour: Cell) -> [Cell; 3] {
    use Cell::*;
    let [a, b] = match colour {
        R => [U, F],
        L => [F, U],
        U => [F, R],
        D => [R, F],
        F | I => [R, U],
        B | O => [U, R],
    };
    let third = match (puzzle.shape(), colour) {
        (Shape::Cube, _) => colour,
        (Shape::Hypercube, O | I) => F,
        (Shape::Hypercube, _) => O,
    };
    [a, b, third]
}

fn project(
    animation: Res<Animation>,
    view: Res<View>,
    settings: Res<Settings>,
    sizes: Res<StickerSizes>,
    pieces: Query<(&PieceId, &Position4, &StickerOrientation)>,
    mut scene: ResMut<Scene>,
) {
    let placements = pieces.iter().map(|(id, position, orientation)| Placement {
        piece: id.0,
        position: position.0,
        orientation: orientation.0,
    });
    scene.projector = Projector::new(animation.shown().puzzle(), view.rotation(), &settings);
    scene.fill(placements, animation.turning(), |piece| sizes.of(piece));
}

impl Scene {
    /// A scene of its own, for a picture. `size` is the share of its usual size that a piece's stickers have.
    pub fn of(
        projector: Projector,
        state: &puzzle::State,
        turning: Option<Turning>,
        size: impl Fn(Piece) -> f32,
    ) -> Self {
        let mut scene = Self { projector, tiles: Vec::new(), body: Vec::new() };
        scene.fill(state.puzzle().geometry().pieces().map(placer(state, turning)), turning, size);
        scene
    }

    fn fill(
        &mut self,
        placements: impl Iterator<Item = Placement>,
        turning: Option<Turning>,
        size: impl Fn(Piece) -> f32,
    ) {
        let projector = self.projector;
        let puzzle = projector.puzzle;
        let geometry = puzzle.geometry();
        let place = projector.cell_scale / puzzle.size() as f32;
        self.tiles.clear();
        for Placement { piece, position, orientation } in placements {
            // A cube has no stickers behind others to see, so its tiles are larger, flat, and all of one size.
            let half_edges = if projector.is_solid() {
                [0.5, 0.5, 0.0].map(|side| side * place * (1.38 + projector.sticker_size).min(2.0))
            } else {
                [place * (projector.sticker_size * size(piece)).min(1.0); 3]
            };
            let direction = |cell: Cell| orientation.col(cell.axis().index()) * f32::from(cell.sign());
            for colour in geometry.cells(piece).filter(|&colour| projector.shows(direction(colour))) {
                let axes = tile_axes(puzzle, colour);
                let edges = [0, 1, 2].map(|i| direction(axes[i]) * half_edges[i]);
                let corners = projector.corners(projector.sticker_middle(position, direction(colour)), edges);
                self.tiles.push(Tile { corners, piece, colour });
            }
        }
        self.body = if projector.is_solid() { slabs(&projector, turning) } else { Vec::new() };
    }
}

fn slabs(projector: &Projector, turning: Option<Turning>) -> Vec<BoxCorners> {
    let puzzle = projector.puzzle;
    let [a, b, up] = tile_axes(puzzle, turning.map_or(Cell::U, |(twist, _)| twist.axis().positive()))
        .map(|cell| vector(cell.vector()));
    let half_layer = 1.0 / puzzle.size() as f32;
    let slab = |layer: usize| {
        let turn = turning.filter(|(twist, _)| twist.layers().contains(layer)).map_or(Mat4::IDENTITY, |(_, turn)| turn);
        let middle = up * (1.0 - (2 * layer + 1) as f32 * half_layer);
        // A hair smaller than the stickers, which lie on its faces.
        projector.corners(middle, [turn * a, turn * b, up * half_layer].map(|edge| edge - edge.normalize() * 0.003))
    };
    (0..puzzle.size()).map(slab).collect()
}
