//! Finds first phases by the compass. It takes a batch of positions a turn further at a time, so that the table's
//! cache misses overlap instead of following one another.

use std::{array, ops::ControlFlow, sync::LazyLock};

use super::{
    compass::Compass,
    endings::{ENDING, Endings},
    groups::{CHAIN, LONGEST_FIRST_PHASE},
    symmetry::{Coordinates, SYMMETRIES, Symmetries, TURNS},
};
use crate::{
    puzzle::Twist,
    solve::phases::{Code, IDLE_TWISTS},
};

const BATCH: usize = 96;

pub static SYMMETRY: LazyLock<Symmetries> = LazyLock::new(|| Symmetries::new(&CHAIN.phases[0]));

/// By symmetry and turn.
struct Frames {
    /// The turn that the symmetry takes to this one.
    sources: [[u8; TURNS]; SYMMETRIES],
    /// What the symmetry makes of the turns that may follow this one, as bits.
    followers: [[u32; TURNS]; SYMMETRIES],
}

static FRAMES: LazyLock<Frames> = LazyLock::new(|| {
    let source =
        |images: &[u8; TURNS], turn| images.iter().position(|&image| usize::from(image) == turn).unwrap_or(0) as u8;
    let followers = |images: &[u8; TURNS], turn: usize| {
        CHAIN.phases[0].followers[turn].iter().map(|&next| 1 << images[usize::from(next)]).sum()
    };
    Frames {
        sources: SYMMETRY.turns.each_ref().map(|images| array::from_fn(|turn| source(images, turn))),
        followers: SYMMETRY.turns.each_ref().map(|images| array::from_fn(|turn| followers(images, turn))),
    }
});

#[derive(Clone, Copy)]
struct Node {
    at: Coordinates,
    distance: u8,
    symmetry: u8,
    entry: u32,
    /// The turns worth trying, as the symmetry sees them.
    turns: u32,
    start: u32,
    path: [u8; LONGEST_FIRST_PHASE],
}

struct Sweep<'a, V> {
    compass: Compass<'a>,
    endings: &'a Endings,
    symmetries: &'a Symmetries,
    frames: &'a Frames,
    /// The nodes that wait, by how many turns they have made.
    levels: Vec<Vec<Node>>,
    visitor: &'a mut V,
}

pub struct Guides {
    compass: Compass<'static>,
    endings: Endings,
}

impl Guides {
    pub fn new(table: &'static [u8]) -> Self {
        LazyLock::force(&FRAMES);
        Self { compass: Compass(table), endings: Endings::new(Compass(table)) }
    }
}

/// Receives first phases.
pub trait Arrivals {
    /// `start` numbers the codes that the search began with.
    fn arrive(&mut self, start: usize, turns: &[u8]) -> ControlFlow<()>;
    fn tick(&mut self) -> ControlFlow<()>;
}

/// Finds the first phases of exactly `length` turns, at least one, whose first is one that `may_open`.
pub fn sweep(
    &Guides { compass, ref endings }: &Guides,
    codes: &[Code],
    length: usize,
    may_open: impl Fn(Twist) -> bool,
    visitor: &mut impl Arrivals,
) -> ControlFlow<()> {
    let (symmetries, frames) = (&*SYMMETRY, &*FRAMES);
    let openings = symmetries.turns.map(|images| {
        CHAIN.phases[0]
            .twists
            .iter()
            .zip(images)
            .filter(|(twist, _)| may_open(**twist))
            .map(|(_, turn)| 1 << turn)
            .sum()
    });
    let mut sweep = Sweep { compass, endings, symmetries, frames, levels: vec![Vec::new(); length], visitor };
    for (batch, codes) in codes.chunks(BATCH).enumerate() {
        let node = |(&code, start): (&Code, usize)| {
            let at = symmetries.of(code);
            let (entry, symmetry) = symmetries.locate(at);
            compass.prefetch(entry);
            Node {
                at,
                distance: 0,
                symmetry,
                entry,
                turns: openings[usize::from(symmetry)],
                start: start as u32,
                path: Default::default(),
            }
        };
        sweep.levels[0] = codes.iter().zip(batch * BATCH..).map(node).collect();
        sweep.measure_starts();
        sweep.levels[0].retain(|node| usize::from(node.distance) <= length);
        sweep.expand(0)?;
    }
    (1..length).try_for_each(|depth| sweep.expand(depth))
}

impl<V: Arrivals> Sweep<'_, V> {
    /// The compass knows no distances, so this follows it from each start to the goal.
    fn measure_starts(&mut self) {
        let mut walks: Vec<_> =
            self.levels[0].iter().map(|node| (node.at, node.entry, node.symmetry)).enumerate().collect();
        while !walks.is_empty() {
            walks.retain_mut(|(start, (at, entry, symmetry))| {
                let nearer = self.compass.read(*entry).nearer.trailing_zeros();
                let Some(&turn) = self.frames.sources[usize::from(*symmetry)].get(nearer as usize) else {
                    return false;
                };
                *at = self.symmetries.after(*at, turn);
                (*entry, *symmetry) = self.symmetries.locate(*at);
                self.compass.prefetch(*entry);
                self.levels[0][*start].distance += 1;
                true
            });
        }
    }

    fn expand(&mut self, depth: usize) -> ControlFlow<()> {
        let (mut nodes, left) = (std::mem::take(&mut self.levels[depth]), (self.levels.len() - depth) as u8);
        for node in &nodes {
            let bearings = self.compass.read(node.entry);
            let mut turns =
                node.turns & [bearings.nearer, bearings.no_further, u32::MAX][usize::from(left - node.distance).min(2)];
            while turns != 0 {
                let seen = turns.trailing_zeros();
                turns &= turns - 1;
                let distance =
                    node.distance + 1 - (bearings.nearer >> seen & 1) as u8 - (bearings.no_further >> seen & 1) as u8;
                let turn = self.frames.sources[usize::from(node.symmetry)][seen as usize];
                let mut path = node.path;
                path[depth] = turn;
                if left == 1 {
                    self.visitor.arrive(node.start as usize, &path[..=depth])?;
                } else if distance > 0 || usize::from(left) > IDLE_TWISTS + 1 {
                    let at = self.symmetries.after(node.at, turn);
                    let (entry, symmetry) = self.symmetries.locate(at);
                    let turns = self.frames.followers[usize::from(symmetry)][usize::from(turn)];
                    let child = Node { at, distance, symmetry, entry, turns, start: node.start, path };
                    if usize::from(distance) == ENDING && left == distance + 1 {
                        self.end(child)?;
                    } else {
                        self.compass.prefetch(entry);
                        self.levels[depth + 1].push(child);
                    }
                }
            }
            if self.levels.get(depth + 1).is_some_and(|next| next.len() >= BATCH) {
                self.expand(depth + 1)?;
            }
        }
        nodes.clear();
        self.levels[depth] = nodes;
        if usize::from(left) == ENDING + 2 { self.visitor.tick() } else { ControlFlow::Continue(()) }
    }

    #[inline]
    fn end(&mut self, mut node: Node) -> ControlFlow<()> {
        let (length, sources) = (self.levels.len(), &self.frames.sources[usize::from(node.symmetry)]);
        for ending in self.endings.from(node.entry).iter().filter(|ending| node.turns >> ending[0] & 1 == 1) {
            node.path[length - ENDING..length].copy_from_slice(&ending.map(|turn| sources[usize::from(turn)]));
            self.visitor.arrive(node.start as usize, &node.path[..length])?;
        }
        ControlFlow::Continue(())
    }
}
