//! Wrong stickers, weighted by an inverted Gaussian kernel: the further from a face's middle, the dearer.

use crate::{
    puzzle::{Cell, Colours, Puzzle},
    solve::published::run::Run,
};

/// Fitness is counted in whole parts of this size, so that equal cubes have equal sums.
pub const UNIT: f64 = 1e-4;

pub struct GaussianKernel {
    puzzle: Puzzle,
    /// For every sticker.
    weights: Vec<u32>,
    by_majority: bool,
}

impl GaussianKernel {
    pub fn new(puzzle: Puzzle, by_majority: bool) -> Self {
        let size = puzzle.size();
        let half = puzzle.size() / 2;
        // An even cube takes the next odd kernel without its middle row and column.
        let offset = |line: usize| (line + usize::from(size.is_multiple_of(2) && line >= half)) as f64 - half as f64;
        let weight = |sticker: usize| {
            let square = offset(sticker % size).powi(2) + offset(sticker / size % size).powi(2);
            let sigma = half as f64 / 2.0;
            (((1.0 - (-square / (2.0 * sigma * sigma)).exp()) * (half as f64 + 1.0)).powi(2) / UNIT).round() as u32
        };
        Self {
            puzzle,
            weights: (0..puzzle.sticker_count()).map(weight).collect(),
            by_majority: by_majority && size.is_multiple_of(2),
        }
    }

    pub fn penalty(&self, run: &Run, colours: &Colours) -> u32 {
        if !self.by_majority {
            return run.wrong_weight(colours, &self.weights);
        }
        let face = |stickers: &[Cell]| {
            let colour = self.majority(stickers);
            stickers
                .iter()
                .zip(&self.weights)
                .filter(|&(&found, _)| Some(found) != colour)
                .map(|(_, weight)| weight)
                .sum::<u32>()
        };
        colours.stickers().chunks(self.puzzle.stickers_per_cell()).map(face).sum()
    }

    /// The colour that most of a face's four middle stickers have, if one does.
    fn majority(&self, face: &[Cell]) -> Option<Cell> {
        let size = self.puzzle.size();
        let last = (self.puzzle.size() + 1) * (self.puzzle.size() / 2);
        let middle = [last, last - 1, last - size, last - size - 1].map(|sticker| face[sticker]);
        let count = |colour: &Cell| middle.iter().filter(|&other| other == colour).count();
        middle
            .into_iter()
            .max_by_key(count)
            .filter(|most| middle.iter().all(|other| other == most || count(other) < count(most)))
    }
}
