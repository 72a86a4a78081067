//! The inner loop on a fixed set of positions, for benchmarks and for testing the kernels against each other.

use rand::{SeedableRng, rngs::ChaCha8Rng};

use super::{
    expand::{self, Child, Node},
    fit::near_goal,
    scores::{FITTED, Scores},
};
use crate::platform::cpu::Simd;

/// A typical piece of work for the inner loop.
pub struct Workload {
    scores: &'static Scores,
    nodes: Vec<Node>,
}

impl Workload {
    /// `count` positions of stage number `stage`, each twelve twists from its goal.
    pub fn new(stage: usize, count: usize) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let scores = &FITTED[stage];
        Self { scores, nodes: (0..count).map(|_| near_goal(scores.stage, 12, &mut random)).collect() }
    }

    /// Scores every child of every position, and returns the best, about as many as there are positions.
    pub fn expand(&self, vectorised: bool) -> Vec<Vec<Child>> {
        let simd = if vectorised { Simd::detect() } else { Simd::PORTABLE };
        let limit = expand::estimate_limit(self.scores, simd, &self.nodes, self.nodes.len());
        expand::children_under(self.scores, simd, &self.nodes, limit, &|| false)
    }
}
