//! The inner loop on a fixed set of positions, for benchmarks and for testing the kernels against each other.

use rand::{SeedableRng, rngs::ChaCha8Rng};

use super::{
    beam::{self, Child, Node},
    scores::{self, Scores},
    stage::STAGES,
    weights,
};
use crate::platform::cpu::Simd;

/// A typical piece of work for the inner loop.
pub struct Workload {
    stage: usize,
    rows: Vec<u8>,
    nodes: Vec<Node>,
}

impl Workload {
    /// `count` positions of stage number `stage`, each twelve twists from its goal.
    pub fn new(stage: usize, count: usize) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let rows = scores::build(&STAGES[stage], &scores::features_of(&STAGES[stage]), &weights::fitted()[stage]);
        Self { stage, rows, nodes: (0..count).map(|_| Node::near_goal(&STAGES[stage], 12, &mut random)).collect() }
    }

    /// Scores every child of every position, and returns the best, as many as there are positions.
    pub fn expand(&self, vectorised: bool) -> Vec<Child> {
        let simd = if vectorised { Simd::detect() } else { Simd::PORTABLE };
        let mut children = Vec::new();
        beam::expand(
            &Scores::new(&STAGES[self.stage], &self.rows),
            simd,
            &self.nodes,
            self.nodes.len(),
            &mut children,
            &|| false,
        );
        children
    }
}
