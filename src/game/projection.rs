//! Turns the animated pieces into boxes in 3D: by central projection from the 4D eye, or directly for a cube.

use bevy::prelude::*;

use super::{
    Step,
    animation::Animation,
    filter::Hidden,
    pieces::{PieceId, Position4, StickerOrientation},
    settings::Settings,
    spin::vector,
    view::View,
};
use crate::puzzle::{Cell, Piece, Puzzle};

/// A cube's half width in the scene, where the whole puzzle fits a ball of radius 1.
const CUBE_SCALE: f32 = 0.56;

pub(super) fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Animation>
        .or_eager(resource_changed::<View>)
        .or_eager(resource_changed::<Settings>)
        .or_eager(resource_changed::<Hidden>);
    app.init_resource::<Scene>().add_systems(Update, project.run_if(has_changed).in_set(Step::Project));
}

/// Bit i of a corner's index says on which side of the box's axis i it lies.
pub type Corners = [Vec3; 8];

pub fn corner_signs(index: usize) -> Vec3 {
    Vec3::from_array([1, 2, 4].map(|bit| if index & bit == 0 { -1.0 } else { 1.0 }))
}

/// One visible sticker.
pub struct Tile {
    pub corners: Corners,
    pub piece: Piece,
    pub colour: Cell,
}

#[derive(Resource)]
pub struct Scene {
    pub projector: Projector,
    pub tiles: Vec<Tile>,
    /// The dark inside of a cube: one slab a layer.
    pub body: Vec<Corners>,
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
    view: Mat4,
    eye: f32,
    scale: f32,
    /// How much each cell is shrunk towards its middle.
    pub cell_scale: f32,
}

impl Projector {
    fn new(puzzle: Puzzle, view: Mat4, settings: &Settings) -> Self {
        if !puzzle.is_4d() {
            return Self { puzzle, view: Mat4::IDENTITY, eye: f32::INFINITY, scale: CUBE_SCALE, cell_scale: 1.0 };
        }
        let (eye, cell_scale) = (settings.eye_distance, 1.0 - settings.cell_spacing);
        // Keeps the outermost stickers in the frame, whatever the sliders say.
        let scale = (eye - cell_scale) / (1.0 + 2.0 * cell_scale * cell_scale).sqrt();
        Self { puzzle, view, eye, scale, cell_scale }
    }

    pub fn point(&self, point: Vec4) -> Vec3 {
        self.flatten(self.view * point)
    }

    fn flatten(&self, seen: Vec4) -> Vec3 {
        seen.xyz() * if self.puzzle.is_4d() { self.scale / (self.eye - seen.w) } else { self.scale }
    }

    /// A cell that faces the 4D eye would cover all the others, so it is left out.
    pub fn shows(&self, facing: Vec4) -> bool {
        !self.puzzle.is_4d() || (self.view * facing).w * self.eye < 1.0
    }

    /// The middle of the sticker that faces `facing` on the piece at `position`.
    pub fn sticker_middle(&self, position: Vec4, facing: Vec4) -> Vec4 {
        facing + position.reject_from_normalized(facing) * self.cell_scale
    }

    fn corners(&self, middle: Vec4, half_edges: [Vec4; 3]) -> Corners {
        let (middle, [a, b, c]) = (self.view * middle, half_edges.map(|edge| self.view * edge));
        std::array::from_fn(|index| {
            let signs = corner_signs(index);
            self.flatten(middle + a * signs.x + b * signs.y + c * signs.z)
        })
    }
}

/// The directions of the edges of a sticker at home. They project to a right-handed box; in 3D the last is outwards.
pub fn tile_axes(puzzle: Puzzle, colour: Cell) -> [Cell; 3] {
    use Cell::*;
    match (puzzle.is_4d(), colour) {
        (true, R) => [U, F, O],
        (true, L) => [F, U, O],
        (true, U) => [F, R, O],
        (true, D) => [R, F, O],
        (true, F) => [R, U, O],
        (true, B) => [U, R, O],
        (_, O) => [U, R, F],
        (_, I) | (false, F) => [R, U, F],
        (false, R) => [U, F, R],
        (false, L) => [F, U, L],
        (false, U) => [F, R, U],
        (false, D) => [R, F, D],
        (false, B) => [U, R, B],
    }
}

fn project(
    animation: Res<Animation>,
    view: Res<View>,
    (settings, hidden): (Res<Settings>, Res<Hidden>),
    pieces: Query<(&PieceId, &Position4, &StickerOrientation)>,
    mut scene: ResMut<Scene>,
) {
    let puzzle = animation.shown().puzzle();
    let projector = Projector::new(puzzle, view.rotation(), &settings);
    let place = projector.cell_scale / puzzle.size() as f32;
    // A cube has no stickers behind others to see, so its tiles are larger, and flat.
    let half_edges = if puzzle.is_4d() {
        [place * settings.sticker_size; 3]
    } else {
        [0.5, 0.5, 0.0].map(|side| side * place * (1.38 + settings.sticker_size).min(2.0))
    };

    scene.projector = projector;
    scene.tiles.clear();
    for (&PieceId(piece), position, orientation) in &pieces {
        // Hidden stickers shrink, so that those behind them show, but they can still be clicked.
        let size = if puzzle.is_4d() && hidden.has(piece) { 0.5 } else { 1.0 };
        for colour in puzzle.geometry().cells(piece) {
            let direction = |cell: Cell| orientation.0.col(cell.axis().index()) * f32::from(cell.sign());
            if projector.shows(direction(colour)) {
                let axes = tile_axes(puzzle, colour);
                let edges = [0, 1, 2].map(|i| direction(axes[i]) * half_edges[i] * size);
                scene.tiles.push(Tile {
                    corners: projector.corners(projector.sticker_middle(position.0, direction(colour)), edges),
                    piece,
                    colour,
                });
            }
        }
    }
    scene.body = if puzzle.is_4d() { Vec::new() } else { slabs(&projector, &animation) };
}

fn slabs(projector: &Projector, animation: &Animation) -> Vec<Corners> {
    let (puzzle, turning) = (projector.puzzle, animation.turning());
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
