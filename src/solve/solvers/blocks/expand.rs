//! One level of a beam: scores every child of every node, and plays those that score under a limit.
//!
//! The limit is estimated from a sample of the nodes. That spares the beam from storing and sorting its children, and
//! lets threads share a level without waiting for each other.

use rayon::prelude::*;

use super::{
    kernel::{LANES, ROW},
    poses::TURNS,
    scores::Scores,
    seen,
    stage::StageCode,
    trail::{Edge, NodeId},
};
use crate::platform::cpu::{Simd, prefetch};

/// Positions whose rows are fetched together, so that their cache misses overlap.
const BATCH: usize = 8;
/// The nodes that a thread takes at a time.
const CHUNK: usize = 128;
/// One node in this many is in the sample, unless that makes it smaller than [`FEWEST_SAMPLES`].
const SAMPLE_STRIDE: usize = 96;
const FEWEST_SAMPLES: usize = 150;

#[derive(Clone, Copy)]
pub struct Node {
    pub code: StageCode,
    pub id: NodeId,
    /// A bit for each of the stage's grips that may twist next.
    pub grips: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Child {
    pub code: StageCode,
    pub hash: u64,
    pub edge: Edge,
    pub is_goal: bool,
}

/// The children of `nodes` that score under `limit`. There are fewer if it was stopped.
pub fn children_under(
    scores: &Scores,
    simd: Simd,
    nodes: &[Node],
    limit: u16,
    stop: &(dyn Fn() -> bool + Sync),
) -> Vec<Vec<Child>> {
    let stage = scores.stage;
    let children_of = |nodes: &[Node]| {
        let mut children = Vec::with_capacity(2 * nodes.len());
        visit_children(scores, simd, nodes, limit, |parent, twist, _| {
            let code = stage.play(&parent.code, twist);
            children.push(Child {
                code,
                hash: seen::hash(&code),
                edge: Edge { before: parent.id, twist: twist as u16 },
                is_goal: stage.is_goal(&code),
            });
        });
        children
    };
    nodes.par_chunks(CHUNK).filter(|_| !stop()).map(children_of).collect()
}

/// The score that about the `wanted` best children of `nodes` are under.
pub fn estimate_limit(scores: &Scores, simd: Simd, nodes: &[Node], wanted: usize) -> u16 {
    let stride = (nodes.len() / FEWEST_SAMPLES).clamp(1, SAMPLE_STRIDE);
    let sample: Vec<_> = nodes.iter().step_by(stride).copied().collect();
    let rank = (wanted as u64 * sample.len() as u64 / nodes.len().max(1) as u64) as usize;
    let mut best = Vec::new();
    let mut limit = u16::MAX;
    for nodes in sample.chunks(BATCH) {
        visit_children(scores, simd, nodes, limit, |_, _, score| best.push(score));
        if best.len() > 2 * rank {
            limit = *best.select_nth_unstable(rank).1;
            best.truncate(rank + 1);
        }
    }
    if best.len() > rank { *best.select_nth_unstable(rank).1 + 1 } else { u16::MAX }
}

/// Visits the parent, the twist and the score of each child that scores under `limit`.
#[inline(always)]
fn visit_children(scores: &Scores, simd: Simd, nodes: &[Node], limit: u16, mut visit: impl FnMut(&Node, usize, u16)) {
    simd.run(
        #[inline(always)]
        || {
            let rows = &scores.rows[..];
            let pairs = scores.stage.pairs.len();
            let mut starts = vec![0; BATCH * pairs];
            let mut sums = [0; LANES];
            for nodes in nodes.chunks(BATCH) {
                for (node, starts) in nodes.iter().zip(starts.chunks_mut(pairs)) {
                    scores.locate(&node.code, starts);
                    let first = node.grips.trailing_zeros() as usize * ROW;
                    let last = node.grips.ilog2() as usize * ROW + ROW - 1;
                    for &start in starts.iter() {
                        prefetch(rows, start as usize + first);
                        prefetch(rows, start as usize + last);
                    }
                }
                for (node, starts) in nodes.iter().zip(starts.chunks(pairs)) {
                    for grip in bits(node.grips.into()) {
                        for turn in bits(simd.sum(&rows[grip * ROW..], starts, limit, &mut sums)) {
                            visit(node, grip * TURNS + turn, sums[turn]);
                        }
                    }
                }
            }
        },
    );
}

pub fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}
