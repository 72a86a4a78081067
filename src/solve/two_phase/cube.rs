//! The 3x3x3 as permutations and orientations, with its centres fixed.

use std::{array, sync::LazyLock};

use crate::puzzle::{Axis, Cell, Colours, LayerMask, Orbit, Pose, Puzzle, State, Twist};

pub const TURNS: usize = 18;
/// In pairs of opposites. Turn `3 * face + n` is n + 1 quarter turns.
const FACES: [Cell; 6] = [Cell::U, Cell::D, Cell::R, Cell::L, Cell::F, Cell::B];

/// For each place: the piece there, and how it is turned. Edges 8 to 11 are those between U and D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cube {
    pub corners: [u8; 8],
    pub twists: [u8; 8],
    pub edges: [u8; 12],
    pub flips: [u8; 12],
}

pub fn twist_of(turn: u8) -> Twist {
    let face = FACES[usize::from(turn) / 3];
    let quarter = crate::notation::clockwise(face, Cell::O.vector()).unwrap_or_default();
    Twist::new(Puzzle::CUBE, face, LayerMask::OUTER, quarter.pow(i64::from(turn % 3) + 1))
}

pub static TURN_CUBES: LazyLock<[Cube; TURNS]> = LazyLock::new(|| {
    array::from_fn(|turn| Cube::of(&State::solved(Puzzle::CUBE).after(&[twist_of(turn as u8)]).colours()))
});

impl Cube {
    pub const SOLVED: Self = Self {
        corners: [0, 1, 2, 3, 4, 5, 6, 7],
        twists: [0; 8],
        edges: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
        flips: [0; 12],
    };

    /// The centres of `colours` must be home.
    pub fn of(colours: &Colours) -> Self {
        let mut cube = Self::SOLVED;
        for orbit in Puzzle::CUBE.geometry().orbits() {
            match orbit.stickers_per_piece() {
                3 => read_orbit(orbit, colours, &mut cube.corners, &mut cube.twists),
                2 => read_orbit(orbit, colours, &mut cube.edges, &mut cube.flips),
                _ => {}
            }
        }
        cube
    }

    /// This cube, and then `next`.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self {
            corners: next.corners.map(|from| self.corners[usize::from(from)]),
            twists: array::from_fn(|to| (self.twists[usize::from(next.corners[to])] + next.twists[to]) % 3),
            edges: next.edges.map(|from| self.edges[usize::from(from)]),
            flips: array::from_fn(|to| self.flips[usize::from(next.edges[to])] ^ next.flips[to]),
        }
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = Self::SOLVED;
        for (place, (&corner, twist)) in (0..).zip(self.corners.iter().zip(self.twists)) {
            (inverse.corners[usize::from(corner)], inverse.twists[usize::from(corner)]) = (place, (3 - twist) % 3);
        }
        for (place, (&edge, flip)) in (0..).zip(self.edges.iter().zip(self.flips)) {
            (inverse.edges[usize::from(edge)], inverse.flips[usize::from(edge)]) = (place, flip);
        }
        inverse
    }
}

fn read_orbit(orbit: &Orbit, colours: &Colours, pieces: &mut [u8], turns: &mut [u8]) {
    // A piece is upright when its U or D sticker, or failing that its F or B sticker, faces along that axis.
    let rank = |cell: &Cell| [2, 0, 1, 3][cell.axis().index()];
    let upright =
        |&pose: &Pose| orbit.siblings(pose).iter().copied().min_by_key(|&sibling| rank(&orbit.cells(sibling)[0]));
    let mut places: Vec<_> = orbit.references().iter().filter_map(upright).collect();
    places.sort_by_key(|&pose| orbit.cells(pose)[0].axis() != Axis::Y);
    for (index, &pose) in places.iter().enumerate() {
        let home = orbit.home(pose, colours).unwrap_or(pose);
        let piece = places.iter().position(|&other| orbit.place(other) == orbit.place(home)).unwrap_or(index);
        pieces[index] = piece as u8;
        turns[index] = orbit.siblings(places[piece]).iter().position(|&sibling| sibling == home).unwrap_or(0) as u8;
    }
}
