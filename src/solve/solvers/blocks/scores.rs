//! The score tables of one stage.
//!
//! A position's score is a sum over pairs of pieces. For each pair and each two poses the table has a row with
//! that pair's score after every twist, so adding rows scores all of a position's children at once.

use std::sync::LazyLock;

use rayon::prelude::*;

use super::{
    features::PairFeatures,
    kernel::{LANES, ROW},
    poses::TURNS,
    stage::{BlockStage, Pair, STAGES, StageCode},
    weights,
};
use crate::platform::memory::Zeroed;

/// Score units in one unit of weight.
const SCALE: f32 = 40.0;

/// Each stage's, with the fitted weights. Building them takes about as long as reading a file, so they are not cached.
pub static FITTED: LazyLock<Vec<Scores>> = LazyLock::new(|| {
    let stages = STAGES.iter().zip(weights::fitted());
    stages.map(|(stage, weights)| Scores::new(stage, &features_of(stage), &weights)).collect()
});

/// Where a pair's rows are.
struct Term {
    start: u32,
    /// The bytes from one pose of the first piece to the next.
    stride: u32,
    first: u8,
    second: u8,
}

pub struct Scores {
    pub stage: &'static BlockStage,
    pub rows: Zeroed,
    terms: Vec<Term>,
    state_bytes: u32,
}

impl Scores {
    pub fn new(stage: &'static BlockStage, features: &[PairFeatures], weights: &[f32]) -> Self {
        let state_bytes = (stage.grips.len() * ROW) as u32;
        let mut end = 0;
        let mut terms = Vec::new();
        let mut sizes = Vec::new();
        for pair in &stage.pairs {
            let stride = stage.tracked[pair.second].poses.len() as u32 * state_bytes;
            let size = stage.tracked[pair.first].poses.len() as u32 * stride;
            terms.push(Term { start: end, stride, first: pair.first as u8, second: pair.second as u8 });
            sizes.push(size as usize);
            end += size;
        }

        // The vector loop reads a little past a row.
        let mut rows = Zeroed::new(end as usize + LANES);
        let mut rest = &mut rows[..];
        let parts: Vec<_> = sizes.into_iter().filter_map(|size| rest.split_off_mut(..size)).collect();
        parts.into_par_iter().zip(&stage.pairs).zip(features).with_max_len(1).for_each(|((rows, pair), features)| {
            fill(stage, pair, features, weights, rows);
        });
        Self { stage, rows, terms, state_bytes }
    }

    /// Where each pair's rows start for the position `code`.
    #[inline(always)]
    pub fn locate(&self, code: &StageCode, starts: &mut [u32]) {
        for (start, term) in starts.iter_mut().zip(&self.terms) {
            let pose = |index: u8| u32::from(code[usize::from(index)]);
            *start = term.start + pose(term.first) * term.stride + pose(term.second) * self.state_bytes;
        }
    }
}

/// Writes the rows of one pair.
fn fill(stage: &BlockStage, pair: &Pair, features: &PairFeatures, weights: &[f32], rows: &mut [u8]) {
    let first = &stage.tracked[pair.first];
    let second = &stage.tracked[pair.second];
    let height = first.poses.len();
    let width = second.poses.len();
    let mut scores = Vec::with_capacity(stage.grips.len() * height * width);
    for grip in 0..stage.grips.len() {
        for a in 0..height as u8 {
            let score = |b| features.weights(a, b, grip).iter().map(|&weight| weights[weight]).sum::<f32>();
            scores.extend((0..width as u8).map(score));
        }
    }
    let least = scores.iter().copied().fold(f32::INFINITY, f32::min);
    let bytes: Vec<_> = scores.iter().map(|score| ((score - least) * SCALE + 0.5) as u8).collect();

    let mut rows = rows.chunks_mut(ROW);
    for a in first.next.chunks(stage.move_count()) {
        for b in second.next.chunks(stage.move_count()) {
            let by_grip = bytes.chunks(height * width).zip(a.chunks(TURNS).zip(b.chunks(TURNS)));
            for ((bytes, (a, b)), row) in by_grip.zip(&mut rows) {
                for (entry, (&a, &b)) in row.iter_mut().zip(a.iter().zip(b)) {
                    *entry = bytes[usize::from(a) * width + usize::from(b)];
                }
            }
        }
    }
}

pub fn features_of(stage: &BlockStage) -> Vec<PairFeatures> {
    stage.pairs.par_iter().with_max_len(1).map(|pair| PairFeatures::new(stage, pair)).collect()
}
