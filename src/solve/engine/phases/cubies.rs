//! The cubie level: a whole puzzle in a form that is quick to twist, with a byte for each piece outside the core.

use crate::puzzle::{Cell, Orbit, Piece, Pose, Puzzle, State, Twist};

/// The 5x5x5 has the most.
const MOST_PIECES: usize = 96;

/// A pose, numbered among those of all orbits.
pub type Spot = u8;

/// Where a twist takes each spot.
pub type SpotPermutation = [Spot; 256];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cubies(pub(super) [Spot; MOST_PIECES]);

pub struct CubieModel {
    pub puzzle: Puzzle,
    spots: Vec<(&'static Orbit, Pose)>,
    /// Each piece of [`Cubies`], and its spot at home.
    pieces: Vec<(Piece, Spot)>,
}

impl CubieModel {
    pub fn new(puzzle: Puzzle) -> Self {
        let mut spots = Vec::new();
        let mut pieces = Vec::new();
        for orbit in puzzle.geometry().orbits().iter().filter(|orbit| !orbit.is_core()) {
            pieces.extend(
                orbit.references().iter().map(|&home| (orbit.place(home), (spots.len() + home.index()) as Spot)),
            );
            spots.extend(orbit.poses().map(|pose| (orbit, pose)));
        }
        assert!(spots.len() <= 256 && pieces.len() <= MOST_PIECES, "the {puzzle} is too large to search in phases");
        Self { puzzle, spots, pieces }
    }

    /// In the order of [`Cubies`].
    pub fn pieces(&self) -> impl Iterator<Item = Piece> + Clone {
        self.pieces.iter().map(|&(piece, _)| piece)
    }

    pub fn with_stickers(&self, count: usize) -> impl Iterator<Item = Piece> + Clone {
        self.pieces().filter(move |&piece| self.puzzle.geometry().cells(piece).count() == count)
    }

    pub(super) fn index_of(&self, piece: Piece) -> usize {
        self.pieces().position(|known| known == piece).expect("coordinates leave the core out")
    }

    pub fn position(&self, state: &State) -> Cubies {
        let mut position = Cubies([0; MOST_PIECES]);
        for (spot, &(piece, home)) in position.0.iter_mut().zip(&self.pieces) {
            *spot = self.moved(home, |orbit, pose| orbit.rotated(pose, state.rotation(piece)));
        }
        position
    }

    fn moved(&self, spot: Spot, by: impl FnOnce(&Orbit, Pose) -> Pose) -> Spot {
        let (orbit, pose) = self.spots[usize::from(spot)];
        (usize::from(spot) - pose.index() + by(orbit, pose).index()) as Spot
    }

    /// What the twists do that make `position` of the solved puzzle.
    pub fn permutation_to(&self, position: &Cubies) -> SpotPermutation {
        let mut permutation = [0; 256];
        for (&(_, home), &spot) in self.pieces.iter().zip(&position.0) {
            for turn in 0..self.spots[usize::from(home)].0.siblings(Pose::default()).len() {
                let turned = |spot| self.moved(spot, |orbit, pose| orbit.siblings(pose)[turn]);
                permutation[usize::from(turned(home))] = turned(spot);
            }
        }
        permutation
    }

    pub fn solved(&self) -> Cubies {
        let mut position = Cubies([0; MOST_PIECES]);
        for (spot, &(_, home)) in position.0.iter_mut().zip(&self.pieces) {
            *spot = home;
        }
        position
    }

    pub(super) fn permutation(&self, twist: Twist) -> SpotPermutation {
        let mut permutation = [0; 256];
        for (spot, moved) in permutation.iter_mut().enumerate().take(self.spots.len()) {
            *moved = self.moved(spot as Spot, |orbit, pose| orbit.twisted(pose, twist));
        }
        permutation
    }

    #[inline]
    pub fn play(&self, position: &mut Cubies, permutation: &SpotPermutation) {
        for spot in &mut position.0[..self.pieces.len()] {
            *spot = permutation[usize::from(*spot)];
        }
    }

    /// Every spot that piece number `index` can be in.
    pub(super) fn spots_of(&self, index: usize) -> impl Iterator<Item = Spot> {
        let home = self.pieces[index].1;
        self.spots[usize::from(home)].0.poses().map(move |pose| self.moved(home, |_, _| pose))
    }

    pub(super) fn place(&self, spot: Spot) -> Piece {
        let (orbit, pose) = self.spots[usize::from(spot)];
        orbit.place(pose)
    }

    /// Where the sticker of `colour` faces when piece number `index` is in `spot`.
    pub(super) fn facing(&self, index: usize, colour: Cell, spot: Spot) -> Cell {
        let [(orbit, home), (_, pose)] = [self.pieces[index].1, spot].map(|spot| self.spots[usize::from(spot)]);
        (orbit.rotation(pose) * orbit.rotation(home).inverse()).cell(colour)
    }

    /// Each piece, and where it is.
    pub fn places(&self, position: &Cubies) -> impl Iterator<Item = (Piece, Piece)> + Clone {
        self.pieces().zip(position.0).map(|(piece, spot)| (piece, self.place(spot)))
    }
}
