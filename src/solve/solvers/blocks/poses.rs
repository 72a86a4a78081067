//! The 3x3x3x3 as 72 poses, seen from its core, and the twists that leave the core in place.

use std::{array, sync::LazyLock};

use rustc_hash::FxHashMap;

use crate::puzzle::{Axis, Cell, Colours, LayerMask, Orbit, Point, Pose, Puzzle, Rotation, Twist};

pub const PUZZLE: Puzzle = Puzzle::HYPERCUBE;
pub const PIECES: usize = 72;
/// The twists of one grip.
pub const TURNS: usize = 23;
const GRIPS: usize = 12;

/// Layers that turn together: one of the eight cells, or both outer layers of an axis, which equals a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LayerGrip(u8);

impl LayerGrip {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..GRIPS as u8).map(Self)
    }

    pub const fn of(cell: Cell) -> Self {
        Self(cell.index() as u8)
    }

    pub fn moves(self) -> impl Iterator<Item = Move> + Clone {
        (0..TURNS).map(move |turn| self.turn(turn))
    }

    pub fn turn(self, turn: usize) -> Move {
        Move(u16::from(self.0) * TURNS as u16 + turn as u16)
    }

    pub fn holds(self, point: Point) -> bool {
        let twist = self.turn(0).twist();
        twist.layers().contains((1 - point[twist.axis().index()].signum()) as usize)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move(u16);

impl Move {
    pub fn all() -> impl Iterator<Item = Self> {
        LayerGrip::all().flat_map(LayerGrip::moves)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn grip(self) -> LayerGrip {
        LayerGrip((self.0 / TURNS as u16) as u8)
    }

    pub fn twist(self) -> Twist {
        MODEL.twists[self.index()]
    }

    /// `None` if it turns the core.
    pub fn of(twist: Twist) -> Option<Self> {
        MODEL.moves.get(&twist).copied()
    }

    /// All but the twists of O and I together fit a byte.
    pub fn to_byte(self) -> u8 {
        debug_assert!(self.0 < 11 * TURNS as u16);
        self.0 as u8
    }

    pub fn from_byte(byte: u8) -> Self {
        Self(byte.into())
    }
}

/// One of the 72 pieces outside the core.
#[derive(Clone, Copy)]
pub struct PieceInfo {
    pub orbit: &'static Orbit,
    pub home: Pose,
    /// With coordinates -1, 0 and 1.
    pub point: Point,
}

impl PieceInfo {
    pub fn point_in(&self, pose: Pose) -> Point {
        PUZZLE.geometry().point(self.orbit.place(pose)).map(i8::signum)
    }

    /// A turn that takes it from home to `pose`.
    pub fn rotation_in(&self, pose: Pose) -> Rotation {
        self.orbit.rotation(pose) * self.orbit.rotation(self.home).inverse()
    }
}

struct MoveModel {
    piece_infos: Vec<PieceInfo>,
    twists: Vec<Twist>,
    moves: FxHashMap<Twist, Move>,
    /// For each rotation and piece: the piece that it becomes, and which sibling of its pose is that one's pose.
    renamings: Vec<[(u8, u8); PIECES]>,
}

static MODEL: LazyLock<MoveModel> = LazyLock::new(|| {
    let geometry = PUZZLE.geometry();
    let mut orbits: Vec<_> = geometry.orbits().iter().filter(|orbit| !orbit.is_core()).collect();
    orbits.sort_by_key(|orbit| orbit.stickers_per_piece());
    let info = |orbit: &'static Orbit, home| PieceInfo {
        orbit,
        home,
        point: geometry.point(orbit.place(home)).map(i8::signum),
    };
    let piece_infos: Vec<_> =
        orbits.into_iter().flat_map(|orbit| orbit.references().iter().map(move |&home| info(orbit, home))).collect();

    let cells = Cell::ALL.map(|cell| (cell.axis(), LayerMask::OUTER.seen_from(cell, PUZZLE)));
    let slices = Axis::ALL.map(|axis| (axis, LayerMask::from_bits(0b101)));
    let twists: Vec<_> =
        cells.into_iter().chain(slices).flat_map(|(axis, layers)| Twist::all_of(PUZZLE, axis, layers)).collect();

    let renaming = |turn: Rotation, piece: usize| {
        let PieceInfo { orbit, home, point } = piece_infos[piece];
        let image = piece_infos.iter().position(|other| other.point == turn.point(point)).unwrap_or(piece);
        let spin = orbit.siblings(orbit.rotated(home, turn)).iter().position(|&pose| pose == piece_infos[image].home);
        (image as u8, spin.unwrap_or(0) as u8)
    };
    let renamings = PUZZLE.rotations().map(|turn| array::from_fn(|piece| renaming(turn, piece))).collect();
    MoveModel { piece_infos, moves: twists.iter().copied().zip((0..).map(Move)).collect(), twists, renamings }
});

/// Face pieces first, then edges, then corners.
pub fn piece_infos() -> &'static [PieceInfo] {
    &MODEL.piece_infos
}

/// The pose of each piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Poses(pub [Pose; PIECES]);

impl Poses {
    #[cfg(test)]
    pub fn solved() -> Self {
        Self(array::from_fn(|piece| piece_infos()[piece].home))
    }

    /// The core of `colours` must be home.
    pub fn of(colours: &Colours) -> Self {
        let state = colours.to_state();
        Self(array::from_fn(|piece| {
            let PieceInfo { orbit, home, .. } = piece_infos()[piece];
            orbit.rotated(home, state.rotation(orbit.place(home)))
        }))
    }

    #[must_use]
    pub fn after(mut self, twists: &[Twist]) -> Self {
        for (pose, info) in self.0.iter_mut().zip(piece_infos()) {
            *pose = info.orbit.after(*pose, twists);
        }
        self
    }

    /// The same position, with the puzzle and its colours both turned.
    #[must_use]
    pub fn rotated(&self, turn: Rotation) -> Self {
        let mut turned = *self;
        for ((&pose, info), &(image, spin)) in self.0.iter().zip(piece_infos()).zip(&MODEL.renamings[turn.index()]) {
            turned.0[usize::from(image)] = info.orbit.siblings(info.orbit.rotated(pose, turn))[usize::from(spin)];
        }
        turned
    }
}
