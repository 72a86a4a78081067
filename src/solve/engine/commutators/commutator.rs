//! A commutator `[P, Q]`, where P is a twist X, and Q is a twist Y or its conjugate `Z Y Z'`.

use super::board::{Board, Spot, Spots};
use crate::puzzle::{Axis, LayerMask, Point, Puzzle, Rotation, Twist};

/// Some layers of one axis.
#[derive(Clone, Copy)]
pub struct Slab {
    pub axis: Axis,
    pub layers: LayerMask,
}

/// The pieces that both P and Q move: those in the slabs of X, of Y as it lies before Z, and of Z if there is one.
/// Where they form a line or a plane, only its ends are of the kind that is being solved.
#[derive(Clone, Copy)]
pub struct Overlap {
    slabs: [Slab; 3],
    count: usize,
}

#[derive(Clone, Copy)]
pub struct Commutator {
    pub overlap: Overlap,
    /// Of X, Y and Z.
    pub rotations: [Rotation; 3],
    pub is_inverse: bool,
}

/// The twists that a commutator is made of.
pub struct Parts {
    x: Twist,
    y: Twist,
    z: Option<Twist>,
}

impl Overlap {
    /// From two slabs or three.
    pub fn new(slabs: &[Slab]) -> Self {
        Self { slabs: std::array::from_fn(|index| slabs[index % slabs.len()]), count: slabs.len() }
    }

    pub fn slabs(&self) -> &[Slab] {
        &self.slabs[..self.count]
    }

    #[must_use]
    pub fn with_layers(mut self, slab: usize, layers: LayerMask) -> Self {
        self.slabs[slab].layers = layers;
        self
    }

    #[inline]
    pub fn holds(&self, spots: &Spots, spot: Spot) -> bool {
        let layers = spots.layers(spot);
        self.slabs().iter().all(|slab| slab.layers.contains(layers[slab.axis.index()].into()))
    }

    /// Visits its ends. Returns `None`, perhaps early, if one is not among `spots` or `visit` does.
    #[inline]
    pub fn try_ends(&self, spots: &Spots, visit: &mut impl FnMut(Spot) -> Option<()>) -> Option<()> {
        let puzzle = spots.puzzle;
        let outer = LayerMask::OUTER.union(LayerMask::single(puzzle.size() - 1));
        let mut masks = [outer; 4];
        for slab in self.slabs() {
            masks[slab.axis.index()] = slab.layers;
        }
        try_points(puzzle, &masks[..puzzle.dimensions()], [0; 4], &mut |point| visit(spots.at(point)?))
    }
}

/// Visits the points that lie in the layers of `masks` on the first axes, and as `point` does on the others.
fn try_points(
    puzzle: Puzzle,
    masks: &[LayerMask],
    mut point: Point,
    visit: &mut impl FnMut(Point) -> Option<()>,
) -> Option<()> {
    let Some((last, others)) = masks.split_last() else { return visit(point) };
    for layer in last.layers() {
        point[others.len()] = puzzle.size() as i8 - 1 - 2 * layer as i8;
        try_points(puzzle, others, point, visit)?;
    }
    Some(())
}

impl Commutator {
    /// `None` if X and Y share a layer, so that P and Q overlap in more than the slabs say.
    #[inline]
    pub fn parts(&self, puzzle: Puzzle) -> Option<Parts> {
        let [x_turn, y_turn, z_turn] = self.rotations;
        let slabs = self.overlap.slabs();
        let x = Twist::new(puzzle, slabs[0].axis.positive(), slabs[0].layers, x_turn);
        let y = Twist::new(puzzle, z_turn.cell(slabs[1].axis.positive()), slabs[1].layers, y_turn);
        let z = slabs.get(2).map(|slab| Twist::new(puzzle, slab.axis.positive(), slab.layers, z_turn));
        (z.is_none() || x.is_beside(y)).then_some(Parts { x, y, z })
    }

    pub fn twists(&self, puzzle: Puzzle) -> Vec<Twist> {
        let mut twists = match self.parts(puzzle) {
            Some(Parts { x, y, z: None }) => vec![x, y, x.inverse(), y.inverse()],
            Some(Parts { x, y, z: Some(z) }) => vec![x, z, y, z.inverse(), x.inverse(), z, y.inverse(), z.inverse()],
            None => Vec::new(),
        };
        if self.is_inverse {
            twists.reverse();
            for twist in &mut twists {
                *twist = twist.inverse();
            }
        }
        twists
    }

    /// How many more pieces end at home by the cycles through `part` of its overlap.
    /// `None` if they are not all 3-cycles of the board's pieces.
    pub fn gain(&self, board: &Board, part: &Overlap) -> Option<i32> {
        let spots = &*board.spots;
        let parts = self.parts(spots.puzzle)?;
        let mut gain = 0;
        part.try_ends(spots, &mut |shared| {
            let [from_p, from_q] = [parts.before_p(spots, shared), parts.before_q(spots, shared)];
            if self.overlap.holds(spots, from_p) || self.overlap.holds(spots, from_q) {
                return None;
            }
            let cycle = if self.is_inverse { [from_q, shared, from_p] } else { [from_p, shared, from_q] };
            let [a, b, c] = cycle.map(|spot| board.read(spot));
            for (from, to) in [(a, b), (b, c), (c, a)] {
                gain += i32::from(from.shows == to.wants) - i32::from(to.shows == to.wants);
            }
            Some(())
        })?;
        Some(gain)
    }

    /// Adds layers to its twists for as long as that gains. Returns it, and what it gains beyond `self`.
    pub fn thickened(mut self, board: &Board) -> (Self, i32) {
        let size = board.spots.puzzle.size();
        let mut extra = 0;
        loop {
            let before = extra;
            for slab in 0..self.overlap.count {
                for layer in 0..size {
                    let layers = self.overlap.slabs[slab].layers;
                    // The outer layers hold other kinds of piece than the inner ones.
                    let is_outer = |layer| layer == 0 || layer == size - 1;
                    if layers.contains(layer) || layers.layers().next().is_some_and(is_outer) != is_outer(layer) {
                        continue;
                    }
                    let layer = LayerMask::single(layer);
                    let thicker = Self { overlap: self.overlap.with_layers(slab, layers.union(layer)), ..self };
                    if thicker.gain(board, &self.overlap.with_layers(slab, layer)).is_none_or(|gain| gain <= 0) {
                        continue;
                    }
                    // The new layer may have changed the cycles of the old ones.
                    let gains = thicker.gain(board, &thicker.overlap).zip(self.gain(board, &self.overlap));
                    if let Some((more, less)) = gains.filter(|(more, less)| more > less) {
                        extra += more - less;
                        self = thicker;
                    }
                }
            }
            if extra == before {
                return (self, extra);
            }
        }
    }
}

impl Parts {
    /// The spot that P takes to `shared`.
    #[inline]
    pub fn before_p(&self, spots: &Spots, shared: Spot) -> Spot {
        spots.twisted(shared, self.x.inverse())
    }

    /// The spot that Q takes to `shared`.
    #[inline]
    pub fn before_q(&self, spots: &Spots, shared: Spot) -> Spot {
        match self.z {
            None => spots.twisted(shared, self.y.inverse()),
            Some(z) => spots.twisted(spots.twisted(spots.twisted(shared, z), self.y.inverse()), z.inverse()),
        }
    }
}
