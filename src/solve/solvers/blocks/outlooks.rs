//! How promising each kind of case is to look up among the endings.
//!
//! An outlook is in twists: the cost of the kind's endings, and more the fewer of its cases have one.

use super::{
    kinds::Kind,
    last_cell::{CORNERS, EDGES},
};

/// An answer that is a twist shorter is worth this many, since that many cubes have about one that is a twist quicker.
const ANSWERS_A_TWIST: f64 = 13.0;
/// An ending serves its case from every side.
const SIDES: f64 = 24.0;

#[derive(Clone, Copy)]
pub struct Outlooks {
    by_kind: &'static [f32],
    /// The best, by how many edges and corners are not oriented.
    best: [f32; EDGES + CORNERS + 1],
}

impl Outlooks {
    /// By kind, from the kind and the cost of every ending. It is infinite for a kind that has none.
    pub fn rate(endings: &[(Kind, f32)]) -> Vec<f32> {
        let mut worths = vec![0.0; Kind::all().len()];
        for &(kind, cost) in endings {
            worths[kind.index()] += SIDES / ANSWERS_A_TWIST.powf(cost.into());
        }
        Kind::all().zip(worths).map(|(kind, worth)| (kind.size() / worth).log(ANSWERS_A_TWIST) as f32).collect()
    }

    pub fn new(by_kind: &'static [f32]) -> Self {
        let mut best = [f32::INFINITY; _];
        for (kind, &outlook) in Kind::all().zip(by_kind) {
            let [edges, corners] = kind.edges_and_corners();
            best[edges + corners] = outlook.min(best[edges + corners]);
        }
        Self { by_kind, best }
    }

    #[inline(always)]
    pub fn of(&self, kind: Kind) -> f32 {
        self.by_kind[kind.index()]
    }

    /// The most edges and corners that are not oriented in a kind whose outlook is `outlook` or better.
    pub fn most_misoriented(&self, outlook: f32) -> Option<usize> {
        self.best.iter().rposition(|&best| best <= outlook)
    }
}
