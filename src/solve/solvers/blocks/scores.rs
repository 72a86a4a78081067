//! The score tables of one stage.
//!
//! A position's score is a sum over pairs of pieces. For each pair and each two poses the table has a row with
//! that pair's score after every twist, so adding rows scores all of a position's children at once.

use rayon::prelude::*;

use super::{
    features::PairFeatures,
    kernel::{LANES, ROW},
    poses::TURNS,
    stage::{BlockStage, Pair, STAGES, StageCode},
};

/// Score units in one unit of weight.
const SCALE: f32 = 40.0;

struct Term {
    start: u32,
    /// The bytes from one pose of the first piece to the next.
    stride: u32,
    first: u8,
    second: u8,
}

pub struct Scores<'a> {
    pub stage: &'static BlockStage,
    pub rows: &'a [u8],
    terms: Vec<Term>,
    state_bytes: u32,
}

impl<'a> Scores<'a> {
    /// `rows` come from [`build`], or begin with such.
    pub fn new(stage: &'static BlockStage, rows: &'a [u8]) -> Self {
        let state_bytes = (stage.grips.len() * ROW) as u32;
        let mut end = 0;
        let mut terms = Vec::new();
        for pair in &stage.pairs {
            let stride = stage.tracked[pair.second].poses.len() as u32 * state_bytes;
            terms.push(Term { start: end, stride, first: pair.first as u8, second: pair.second as u8 });
            end += stage.tracked[pair.first].poses.len() as u32 * stride;
        }
        Self { stage, rows: &rows[..end as usize + LANES], terms, state_bytes }
    }

    /// `rows` holds those of each stage in turn.
    pub fn of_every_stage(mut rows: &'a [u8]) -> Vec<Self> {
        let mut all = Vec::new();
        for stage in STAGES.iter() {
            let scores = Self::new(stage, rows);
            rows = &rows[scores.rows.len()..];
            all.push(scores);
        }
        all
    }

    /// Where each pair's rows start for the position `code`.
    #[inline(always)]
    pub fn locate(&self, code: &StageCode, starts: &mut [u32]) {
        for (start, term) in starts.iter_mut().zip(&self.terms) {
            let pose = |index: u8| u32::from(code[usize::from(index) % code.len()]);
            *start = term.start + pose(term.first) * term.stride + pose(term.second) * self.state_bytes;
        }
    }
}

pub fn build(stage: &BlockStage, features: &[PairFeatures], weights: &[f32]) -> Vec<u8> {
    let moves = stage.move_count();
    let rows_of = |(pair, features): (&Pair, &PairFeatures)| {
        let a = &stage.tracked[pair.first];
        let b = &stage.tracked[pair.second];
        let height = a.poses.len();
        let width = b.poses.len();
        let score = |a: usize, b: usize, grip| {
            features.weights(a as u8, b as u8, grip).iter().map(|&weight| weights[weight]).sum::<f32>()
        };
        let scores: Vec<_> = (0..stage.grips.len() * height * width)
            .map(|i| score(i / width % height, i % width, i / (width * height)))
            .collect();
        let least = scores.iter().copied().fold(f32::INFINITY, f32::min);
        let bytes: Vec<_> = scores.iter().map(|score| ((score - least) * SCALE).round() as u8).collect();

        let mut rows = vec![0; height * width * stage.grips.len() * ROW];
        let twists = a
            .next
            .chunks(moves)
            .flat_map(|a| b.next.chunks(moves).flat_map(move |b| a.chunks(TURNS).zip(b.chunks(TURNS)).enumerate()));
        for (row, (grip, (a, b))) in rows.chunks_mut(ROW).zip(twists) {
            for (entry, (&a, &b)) in row.iter_mut().zip(a.iter().zip(b)) {
                *entry = bytes[(grip * height + usize::from(a)) * width + usize::from(b)];
            }
        }
        rows
    };
    let mut rows: Vec<_> = stage.pairs.par_iter().zip(features).map(rows_of).collect();
    // The vector loop reads a little past a row.
    rows.push(vec![0; LANES]);
    rows.concat()
}

pub fn features_of(stage: &BlockStage) -> Vec<PairFeatures> {
    stage.pairs.par_iter().map(|pair| PairFeatures::new(stage, pair)).collect()
}
