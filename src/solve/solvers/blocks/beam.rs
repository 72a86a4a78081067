//! The beam search of one stage. It starts from many skeletons, each joining the beam at its own length.

use std::{ops::ControlFlow, sync::Arc};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    expand::{self, Child, Node},
    poses::TURNS,
    scores::Scores,
    seen::Seen,
    skeleton::Skeleton,
    stage::BlockStage,
    trail::{Edge, NodeId, Trail},
};
use crate::{platform::cpu::Simd, puzzle::Rotation};

/// A beam that has not arrived after this many twists has lost its way.
const PATIENCE: usize = 60;
/// Few enough that their children stay in the cache.
const PARENTS_AT_A_TIME: usize = 4096;

/// For each unit of width: the nodes and children of a level, the trail of all levels, and the positions seen.
pub const BYTES_PER_NODE: usize = 800;

/// Which answers a beam collects before it ends.
#[derive(Clone, Copy)]
pub struct Quota {
    /// How many twists longer than the shortest an answer may be.
    pub slack: usize,
    pub answers: usize,
}

/// Follows a search.
pub trait Watch: Sync {
    fn should_stop(&self) -> bool;

    /// Whether the block may grow as it does once the puzzle is turned by `frame`.
    fn allows(&self, _frame: Rotation) -> bool {
        true
    }

    /// About how many nodes the next level should hold.
    fn width(&self) -> usize;

    /// Sees each level, and how many nodes it was chosen from.
    fn level(&mut self, parents: usize, nodes: &[Node]);
}

struct Root {
    seed: usize,
    turn: Rotation,
}

/// A level that is being filled.
struct Level<'a> {
    number: usize,
    /// Its first node.
    start: NodeId,
    /// A position counts as new if the node that had it is older than this.
    oldest_repeat: NodeId,
    seen: &'a mut Seen,
    nodes: &'a mut Vec<Node>,
}

pub struct BeamAnswer {
    pub skeleton: Arc<Skeleton>,
    /// Which seed it grew from, and the nodes on the way.
    pub seed: usize,
    pub path: Vec<NodeId>,
}

pub struct Beam<'a> {
    stage: &'static BlockStage,
    seeds: &'a [Arc<Skeleton>],
    roots: Vec<Root>,
    trail: Trail,
    /// The nodes that reached the goal, each after its level.
    arrivals: Vec<(usize, NodeId)>,
}

impl<'a> Beam<'a> {
    pub fn search(scores: &Scores, seeds: &'a [Arc<Skeleton>], quota: Quota, watch: &mut dyn Watch) -> Self {
        let stage = scores.stage;
        let roots = (0..seeds.len()).flat_map(|seed| stage.choices.iter().map(move |&turn| Root { seed, turn }));
        let roots: Vec<_> = roots.filter(|root| watch.allows(root.turn * seeds[root.seed].frame)).collect();
        let mut beam = Self { stage, seeds, trail: Trail::new(roots.len()), roots, arrivals: Vec::new() };
        let waiting = beam.root_nodes();

        let mut nodes = Vec::new();
        let mut seen = Seen::default();
        // Some children are repeats, so more are played than the level should hold.
        let mut children_a_node = 1.2;
        for (level, roots) in waiting.into_iter().enumerate() {
            if beam.is_done(level, quota) || watch.should_stop() {
                break;
            }
            nodes.extend(roots);
            let wanted = (watch.width() as f32 * children_a_node) as usize;
            let parents = std::mem::take(&mut nodes);
            seen.make_room(watch.width());
            nodes.reserve(wanted);
            let start = beam.trail.next_id();
            // Once there is an answer, slower lines may follow it home through the same positions.
            let oldest_repeat = if beam.arrivals.is_empty() { 0 } else { start };
            let mut next = Level { number: level, start, oldest_repeat, seen: &mut seen, nodes: &mut nodes };
            let played = beam.grow(scores, &parents, wanted, &mut next, watch);
            children_a_node = (played as f32 / nodes.len().max(1) as f32).clamp(1.0, 2.0);
            thin_out(&mut nodes, watch.width() * 3 / 2);
            watch.level(parents.len(), &nodes);
        }
        beam
    }

    /// By level. A root joins twice: a level early for twists of its last grip, which are free, and then for the rest.
    fn root_nodes(&mut self) -> Vec<Vec<Node>> {
        let stage = self.stage;
        let shortest = self.seeds.iter().map(|seed| seed.length()).min().unwrap_or(0);
        let start = |&Root { seed, turn }: &Root| {
            let seed = &self.seeds[seed];
            let last = seed.last_grip(turn).and_then(|last| stage.grips.iter().position(|&grip| grip == last));
            Some((stage.encode(&seed.pieces.rotated(turn))?, last.map_or(0, |grip| 1 << grip)))
        };
        let starts: Vec<_> = self.roots.par_iter().with_min_len(64).map(start).collect();

        let mut waiting = vec![Vec::new(); PATIENCE + 2];
        for (id, start) in (0..).zip(starts) {
            let Some((code, free)) = start else { continue };
            let level = (self.seeds[self.roots[id as usize].seed].length() - shortest).min(PATIENCE);
            if stage.is_goal(&code) {
                self.arrivals.push((level, id));
            }
            if free != 0 {
                waiting[level].push(Node { code, id, grips: free });
            }
            waiting[level + 1].push(Node { code, id, grips: stage.all_grips() & !free });
        }
        waiting
    }

    /// Whether arrivals of `level` and later would be of no use.
    fn is_done(&mut self, level: usize, quota: Quota) -> bool {
        self.arrivals.sort_unstable();
        let is_full = self.arrivals.partition_point(|&(arrived, _)| arrived < level) >= quota.answers;
        is_full || self.arrivals.first().is_some_and(|&(first, _)| level > first + quota.slack)
    }

    /// Fills `level` from about the `wanted` best children of `parents`. Returns how many children that was.
    fn grow(
        &mut self,
        scores: &Scores,
        parents: &[Node],
        wanted: usize,
        level: &mut Level,
        watch: &dyn Watch,
    ) -> usize {
        let limit = expand::estimate_limit(scores, Simd::detect(), parents, wanted);
        let mut played = 0;
        let mut children = Vec::new();
        // Only one thread can admit children, so the others go on with the next parents meanwhile.
        for parents in parents.chunks(PARENTS_AT_A_TIME).chain([&[][..]]) {
            let expand = || expand::children_under(scores, Simd::detect(), parents, limit, &|| watch.should_stop());
            ((), children) = rayon::join(|| self.admit(&children, level), expand);
            played += children.iter().map(Vec::len).sum::<usize>();
        }
        self.trail.end_level();
        played
    }

    /// Adds the children that are new to `level`, and notes those that arrive.
    fn admit(&mut self, children: &[Vec<Child>], level: &mut Level) {
        for children in children.iter().flat_map(|children| children.chunks(32)) {
            for child in children {
                level.seen.prefetch(child.hash);
            }
            for &Child { code, hash, edge, is_goal } in children {
                let id = self.trail.next_id();
                if is_goal {
                    self.arrivals.push((level.number, id));
                } else if let Some(earlier) = level.seen.find_or_add(hash, id, level.oldest_repeat) {
                    if earlier >= level.start {
                        self.trail.add_detour(earlier, edge);
                    }
                    continue;
                } else {
                    let grip = usize::from(edge.twist) / TURNS;
                    level.nodes.push(Node { code, id, grips: self.stage.all_grips() & !(1 << grip) });
                }
                self.trail.push(edge);
            }
        }
    }

    /// Up to `most` different results, shortest first. There are fewer if it was stopped.
    pub fn answers(&self, most: usize, stop: &(dyn Fn() -> bool + Sync)) -> Vec<BeamAnswer> {
        // Some paths leave the same position.
        let most_paths = 2 * most;
        let mut paths = Vec::new();
        let _ = self.arrivals.iter().try_for_each(|&(_, arrival)| {
            self.trail.paths(arrival, &mut Vec::new(), &mut |path| {
                paths.push((arrival, path.to_vec()));
                if paths.len() < most_paths { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })
        });
        let answer = |(arrival, path): &(NodeId, Vec<Edge>)| {
            let answer = self.answer(*arrival, path);
            // Two positions with one hash make a detour that leads elsewhere.
            let has_arrived = self.stage.encode(&answer.skeleton.pieces).is_some_and(|code| self.stage.is_goal(&code));
            has_arrived.then(|| (answer.skeleton.position(), answer))
        };
        let mut answers: Vec<_> = paths.par_iter().with_min_len(16).filter(|_| !stop()).filter_map(answer).collect();
        answers.sort_by_key(|(_, answer)| answer.skeleton.length());
        let mut seen = FxHashSet::default();
        answers
            .into_iter()
            .filter(|(position, _)| seen.insert(*position))
            .map(|(_, answer)| answer)
            .take(most)
            .collect()
    }

    /// `path` leads back from `arrival` to a root.
    fn answer(&self, arrival: NodeId, path: &[Edge]) -> BeamAnswer {
        let Root { seed, turn } = self.roots[path.last().map_or(arrival, |edge| edge.before) as usize];
        let twists: Vec<_> = path.iter().rev().map(|edge| self.stage.nth_move(edge.twist.into()).twist()).collect();
        let skeleton = Arc::new(self.seeds[seed].extended(self.stage.name, turn, &twists));
        BeamAnswer { skeleton, seed, path: path.iter().map(|edge| edge.before).collect() }
    }

    pub fn nodes_visited(&self) -> u64 {
        self.trail.next_id().into()
    }
}

/// Where very many children tie at the limit, a level comes out too wide. This keeps `most` of its nodes, evenly.
fn thin_out(nodes: &mut Vec<Node>, most: usize) {
    let count = nodes.len();
    if count > most {
        *nodes = (0..most).map(|kept| nodes[(kept as u64 * count as u64 / most as u64) as usize]).collect();
    }
}
