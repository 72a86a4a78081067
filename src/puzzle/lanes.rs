//! Long sequences of twists, applied to many pieces at once in loops that the compiler vectorises.
//!
//! A piece stands as one point: ten times its place, plus (1, 2, 3, 4) turned as the piece is. Twists only swap and
//! negate coordinates, so that point keeps both.

use std::{array, sync::LazyLock};

use rustc_hash::FxHashMap;

use super::{geometry::Point, rotation::Rotation, state::State, twist::Twist};

const LANES: usize = 32;
const SCALE: i8 = 10;
const TAG: Point = [1, 2, 3, 4];

/// A cube's rotations are among the hypercube's.
static BY_TAG: LazyLock<FxHashMap<Point, Rotation>> =
    LazyLock::new(|| Rotation::all(4).map(|rotation| (rotation.point(TAG), rotation)).collect());

/// A row for each axis.
type Block = [[i8; LANES]; 4];

pub fn apply_all(state: &mut State, twists: &[Twist]) {
    let puzzle = state.puzzle();
    let geometry = state.puzzle().geometry();
    let mut blocks = vec![[[0; LANES]; 4]; geometry.pieces().len().div_ceil(LANES)];
    for piece in geometry.pieces() {
        let home = array::from_fn(|axis| SCALE * geometry.point(piece)[axis] + TAG[axis]);
        let rows = blocks[piece.index() / LANES].iter_mut().zip(state.rotation(piece).point(home));
        for (row, coordinate) in rows {
            row[piece.index() % LANES] = coordinate;
        }
    }
    for &twist in twists {
        apply(&mut blocks, twist, puzzle.size());
    }
    for piece in geometry.pieces() {
        let rows = &blocks[piece.index() / LANES];
        let tag = array::from_fn(|axis| (rows[axis][piece.index() % LANES] + SCALE / 2).rem_euclid(SCALE) - SCALE / 2);
        state.set_rotation(piece, BY_TAG[&tag]);
    }
}

fn apply(blocks: &mut [Block], twist: Twist, size: usize) {
    let axis = twist.axis().index();
    let sources = twist.rotation().point(TAG);
    for layer in (0..size).filter(|&layer| twist.layers().contains(layer)) {
        let middle = SCALE * (size as i8 - 1 - 2 * layer as i8);
        for block in blocks.iter_mut() {
            let old = *block;
            let mut moves = [0; LANES];
            for lane in 0..LANES {
                moves[lane] = -i8::from((old[axis][lane] > middle - SCALE) & (old[axis][lane] < middle + SCALE));
            }
            for (row, source) in block.iter_mut().zip(sources) {
                let from = &old[(usize::from(source.unsigned_abs()) - 1) % 4];
                let negated = source >> 7;
                for lane in 0..LANES {
                    row[lane] ^= moves[lane] & (row[lane] ^ (from[lane] ^ negated).wrapping_sub(negated));
                }
            }
        }
    }
}
