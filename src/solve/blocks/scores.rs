//! The score tables of one stage.
//!
//! A position's score is a sum over pairs of pieces. For each pair and each two poses the table has a row with
//! that pair's score after every twist, so adding rows scores all of a position's children at once.

use rayon::prelude::*;

use super::{
    features::PairFacts,
    kernel::{LANES, ROW},
    pieces::TURNS,
    stage::{Code, Pair, STAGES, Stage},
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
    pub stage: &'static Stage,
    pub rows: &'a [u8],
    terms: Vec<Term>,
    state_bytes: u32,
}

impl<'a> Scores<'a> {
    /// `rows` come from [`build`], or begin with such.
    pub fn new(stage: &'static Stage, rows: &'a [u8]) -> Self {
        let state_bytes = (stage.grips.len() * ROW) as u32;
        let mut end = 0;
        let term = |pair: &Pair| {
            let stride = stage.tracked[pair.second].poses.len() as u32 * state_bytes;
            let start = end;
            end += stage.tracked[pair.first].poses.len() as u32 * stride;
            Term { start, stride, first: pair.first as u8, second: pair.second as u8 }
        };
        let terms = stage.pairs.iter().map(term).collect();
        Self { stage, rows: &rows[..end as usize + LANES], terms, state_bytes }
    }

    /// `rows` holds those of each stage in turn.
    pub fn of_every_stage(mut rows: &'a [u8]) -> Vec<Self> {
        let take = |stage| {
            let scores = Self::new(stage, rows);
            rows = &rows[scores.rows.len()..];
            scores
        };
        STAGES.iter().map(take).collect()
    }

    /// Where each pair's rows start for the position `code`.
    #[inline(always)]
    pub fn locate(&self, code: &Code, starts: &mut [u32]) {
        for (start, term) in starts.iter_mut().zip(&self.terms) {
            let pose = |index: u8| u32::from(code[usize::from(index) % code.len()]);
            *start = term.start + pose(term.first) * term.stride + pose(term.second) * self.state_bytes;
        }
    }
}

pub fn build(stage: &Stage, facts: &[PairFacts], weights: &[f32]) -> Vec<u8> {
    let moves = stage.move_count();
    let rows_of = |(pair, facts): (&Pair, &PairFacts)| {
        let (a, b) = (&stage.tracked[pair.first], &stage.tracked[pair.second]);
        let (height, width) = (a.poses.len(), b.poses.len());
        let score = |a: usize, b: usize, grip| {
            facts.weights(a as u8, b as u8, grip).iter().map(|&weight| weights[weight]).sum::<f32>()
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
    let mut rows: Vec<_> = stage.pairs.par_iter().zip(facts).map(rows_of).collect();
    // The vector loop reads a little past a row.
    rows.push(vec![0; LANES]);
    rows.concat()
}

pub fn facts_of(stage: &Stage) -> Vec<PairFacts> {
    stage.pairs.par_iter().map(|pair| PairFacts::new(stage, pair)).collect()
}
