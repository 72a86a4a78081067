//! The beam search of one stage. It starts from many skeletons, each joining the beam at its own length.

use std::{ops::ControlFlow, sync::Arc};

use rand::{RngExt, rngs::ChaCha8Rng, seq::IteratorRandom};
use rustc_hash::FxHashSet;

use super::{
    kernel::{LANES, ROW},
    poses::TURNS,
    scores::Scores,
    seen::Seen,
    skeleton::Skeleton,
    stage::{BlockStage, StageCode, TRACKED},
    trail::{Edge, NodeId, Trail},
};
use crate::{
    platform::cpu::{Simd, prefetch},
    puzzle::Rotation,
};

/// A beam that has not arrived after this many twists has lost its way.
const PATIENCE: usize = 60;
/// Positions whose rows are fetched together, so that their cache misses overlap.
const BATCH: usize = 8;

/// For each unit of width: the nodes and children of a level, the trail of all levels, and the positions seen.
pub const BYTES_PER_NODE: usize = 700;

/// Which answers a beam collects before it ends.
#[derive(Clone, Copy)]
pub struct Quota {
    /// How many twists longer than the shortest an answer may be.
    pub slack: usize,
    pub answers: usize,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub code: StageCode,
    pub id: NodeId,
    /// A bit for each of the stage's grips that may twist next.
    pub grips: u16,
}

impl Node {
    /// The end of a random walk from the goal.
    pub fn near_goal(stage: &BlockStage, twists: usize, random: &mut ChaCha8Rng) -> Self {
        let all = (1 << stage.grips.len()) - 1;
        (0..twists).fold(Self { code: [0; TRACKED], id: 0, grips: all }, |node, _| {
            let grip = bits(node.grips.into()).choose(random).unwrap_or(0);
            Self {
                code: stage.play(&node.code, grip * TURNS + random.random_range(0..TURNS)),
                id: 0,
                grips: all & !(1 << grip),
            }
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Child {
    score: u16,
    twist: u16,
    parent: u32,
}

struct Root {
    seed: usize,
    turn: Rotation,
}

pub struct Beam<'a> {
    scores: &'a Scores<'a>,
    seeds: &'a [Arc<Skeleton>],
    roots: Vec<Root>,
    trail: Trail,
    /// The nodes that reached the goal, shortest first.
    arrivals: Vec<NodeId>,
}

impl<'a> Beam<'a> {
    /// `seeds` are sorted by length.
    pub fn search(
        scores: &'a Scores<'a>,
        seeds: &'a [Arc<Skeleton>],
        choices: &[Rotation],
        quota: Quota,
        watch: &mut dyn Watch,
    ) -> Self {
        let stage = scores.stage;
        let roots: Vec<_> =
            (0..seeds.len()).flat_map(|seed| choices.iter().map(move |&turn| Root { seed, turn })).collect();
        let mut beam = Self { scores, seeds, trail: Trail::new(roots.len()), roots, arrivals: Vec::new() };
        let Some(shortest) = seeds.first().map(|seed| seed.length()) else { return beam };

        // A root joins twice: a level early for twists of its last grip, which are free, and then for the others.
        let mut waiting: Vec<Vec<Node>> = vec![Vec::new(); PATIENCE + 2];
        let mut last_level = PATIENCE;
        for (id, &Root { seed, turn }) in (0..).zip(&beam.roots) {
            let seed = &seeds[seed];
            let all = (1 << stage.grips.len()) - 1;
            let Some(code) = stage.encode(&seed.pieces.rotated(turn)) else { continue };
            let level = (seed.length() - shortest).min(PATIENCE);
            let free = seed
                .last_grip(turn)
                .and_then(|last| stage.grips.iter().position(|&grip| grip == last))
                .map_or(0, |grip| 1 << grip);
            if stage.is_goal(&code) {
                beam.arrivals.push(id);
                last_level = last_level.min(level + quota.slack);
            }
            if free != 0 {
                waiting[level].push(Node { code, id, grips: free });
            }
            waiting[level + 1].push(Node { code, id, grips: all & !free });
        }

        let mut nodes = Vec::new();
        let mut children = Vec::new();
        let mut seen = Seen::default();
        for (level, roots) in waiting.into_iter().enumerate() {
            if level > last_level || beam.arrivals.len() >= quota.answers {
                break;
            }
            nodes.extend(roots);
            if !expand(scores, Simd::detect(), &nodes, watch.width() * 3 / 2, &mut children, &|| watch.should_stop()) {
                break;
            }
            let parents = nodes.len();
            nodes = beam.select(&nodes, &children, quota.answers, &mut seen, watch);
            watch.level(parents, &nodes);
            if !beam.arrivals.is_empty() {
                last_level = last_level.min(level + quota.slack);
            }
        }
        beam
    }

    /// Plays the best children that are new, and notes those that arrive.
    fn select(
        &mut self,
        parents: &[Node],
        children: &[Child],
        answers: usize,
        seen: &mut Seen,
        watch: &dyn Watch,
    ) -> Vec<Node> {
        let stage = self.scores.stage;
        let width = watch.width();
        let all: u16 = (1 << stage.grips.len()) - 1;
        let mut nodes = Vec::with_capacity(width);
        let level_start = self.trail.next_id();
        // Once there is an answer, slower lines may follow it home through the same positions.
        let oldest_repeat = if self.arrivals.is_empty() { 0 } else { level_start };
        seen.make_room(width);
        let mut played = Vec::with_capacity(4 * BATCH);
        for (batch, children) in children.chunks(4 * BATCH).enumerate() {
            if nodes.len() >= width || self.arrivals.len() >= answers || batch % 256 == 255 && watch.should_stop() {
                break;
            }
            for child in children {
                prefetch(parents, child.parent as usize);
            }
            played.extend(children.iter().map(|&Child { parent, twist, .. }| {
                let parent = &parents[parent as usize];
                let code = stage.play(&parent.code, twist.into());
                (code, seen.prepare(&code), Edge { before: parent.id, twist })
            }));
            for (code, hash, edge) in played.drain(..) {
                let id = self.trail.next_id();
                if stage.is_goal(&code) {
                    self.arrivals.push(id);
                } else if let Some(earlier) = seen.find_or_add(hash, id, oldest_repeat) {
                    if earlier >= level_start {
                        self.trail.add_detour(earlier, edge);
                    }
                    continue;
                } else {
                    nodes.push(Node { code, id, grips: all & !(1 << (usize::from(edge.twist) / TURNS)) });
                }
                self.trail.push(edge);
            }
        }
        self.trail.end_level();
        nodes
    }

    /// Up to `most` different results, shortest first.
    pub fn answers(&self, most: usize, stop: &dyn Fn() -> bool) -> Vec<BeamAnswer> {
        let stage = self.scores.stage;
        let mut answers = Vec::new();
        let mut seen = FxHashSet::default();
        let mut tried = 0;
        for &arrival in &self.arrivals {
            let flow = self.trail.paths(arrival, &mut Vec::new(), &mut |path| {
                let Root { seed, turn } = self.roots[path.last().map_or(arrival, |edge| edge.before) as usize];
                let twists: Vec<_> = path.iter().rev().map(|edge| stage.nth_move(edge.twist.into()).twist()).collect();
                let skeleton = self.seeds[seed].extended(stage.name, turn, &twists);
                if seen.insert(skeleton.pieces) {
                    answers.push(BeamAnswer {
                        skeleton: Arc::new(skeleton),
                        seed,
                        path: path.iter().map(|edge| edge.before).collect(),
                    });
                }
                tried += 1;
                if answers.len() >= most || tried >= 4 * most || stop() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            if flow.is_break() {
                break;
            }
        }
        answers.sort_by_key(|answer| answer.skeleton.length());
        answers
    }

    pub fn nodes_visited(&self) -> u64 {
        self.trail.next_id().into()
    }
}

pub struct BeamAnswer {
    pub skeleton: Arc<Skeleton>,
    /// Which seed it grew from, and the nodes on the way.
    pub seed: usize,
    pub path: Vec<NodeId>,
}

/// Follows a search.
pub trait Watch {
    fn should_stop(&self) -> bool;

    /// How many nodes the next level may hold.
    fn width(&self) -> usize;

    /// Sees each level, and how many nodes it was chosen from.
    fn level(&mut self, parents: usize, nodes: &[Node]);
}

/// Leaves the `keep` best children of `nodes` in `children`, best first. Returns `false` if it was stopped.
pub fn expand(
    scores: &Scores,
    simd: Simd,
    nodes: &[Node],
    keep: usize,
    children: &mut Vec<Child>,
    stop: &dyn Fn() -> bool,
) -> bool {
    simd.run(
        #[inline(always)]
        || expand_inline(scores, simd, nodes, keep, children, stop),
    )
}

#[inline(always)]
fn expand_inline(
    scores: &Scores,
    simd: Simd,
    nodes: &[Node],
    keep: usize,
    children: &mut Vec<Child>,
    stop: &dyn Fn() -> bool,
) -> bool {
    let pairs = scores.stage.pairs.len();
    let mut starts = vec![0; BATCH * pairs];
    let mut limit = u16::MAX;
    let mut sums = [0; LANES];
    children.clear();
    for (batch, nodes) in nodes.chunks(BATCH).enumerate() {
        if batch % 512 == 0 && stop() {
            return false;
        }
        for (node, starts) in nodes.iter().zip(starts.chunks_mut(pairs)) {
            scores.locate(&node.code, starts);
            let first = node.grips.trailing_zeros() as usize * ROW;
            let last = node.grips.ilog2() as usize * ROW + ROW - 1;
            for &start in starts.iter() {
                prefetch(scores.rows, start as usize + first);
                prefetch(scores.rows, start as usize + last);
            }
        }
        for ((node, starts), parent) in nodes.iter().zip(starts.chunks(pairs)).zip((batch * BATCH) as u32..) {
            for grip in bits(node.grips.into()) {
                let under = simd.sum(&scores.rows[grip * ROW..], starts, limit, &mut sums);
                children.extend(bits(under).map(|turn| Child {
                    score: sums[turn],
                    twist: (grip * TURNS + turn) as u16,
                    parent,
                }));
            }
        }
        if children.len() > 2 * keep {
            limit = children.select_nth_unstable_by_key(keep, |child| child.score).1.score;
            children.truncate(keep);
        }
    }
    children.sort_unstable_by_key(|child| child.score);
    true
}

fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}
