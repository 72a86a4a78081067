//! The phase 1 search, by the phase 1 pruning table. It takes a batch of positions a turn further at a time, so that
//! the table's cache misses overlap instead of following one another.

use std::{array, ops::ControlFlow, sync::LazyLock};

use super::{
    groups::{CHAIN, LONGEST_FIRST_PHASE},
    phase1_endings::{ENDING, Phase1Endings},
    phase1_table::Phase1Table,
    symmetry::{Phase1Coordinates, SYMMETRIES, SYMMETRY, Symmetries, TURNS},
};
use crate::{
    puzzle::Twist,
    solve::engine::phases::{Code, IDLE_TWISTS},
};

const BATCH: usize = 96;

/// Turns as each symmetry sees them, by symmetry and turn.
struct ConjugateMoves {
    /// The turn that the symmetry takes to this one.
    sources: [[u8; TURNS]; SYMMETRIES],
    /// What the symmetry makes of the turns that may follow this one, as bits.
    followers: [[u32; TURNS]; SYMMETRIES],
}

static CONJUGATES: LazyLock<ConjugateMoves> = LazyLock::new(|| {
    let source =
        |images: &[u8; TURNS], turn| images.iter().position(|&image| usize::from(image) == turn).unwrap_or(0) as u8;
    let followers = |images: &[u8; TURNS], turn: usize| {
        CHAIN.phases[0].followers[turn].iter().map(|&next| 1 << images[usize::from(next)]).sum()
    };
    ConjugateMoves {
        sources: SYMMETRY.turns.each_ref().map(|images| array::from_fn(|turn| source(images, turn))),
        followers: SYMMETRY.turns.each_ref().map(|images| array::from_fn(|turn| followers(images, turn))),
    }
});

#[derive(Clone, Copy)]
struct Node {
    at: Phase1Coordinates,
    distance: u8,
    symmetry: u8,
    entry: u32,
    /// The turns worth trying, as the symmetry sees them.
    turns: u32,
    start: u32,
    path: [u8; LONGEST_FIRST_PHASE],
}

struct Phase1Search<'a, V> {
    table: Phase1Table<'a>,
    endings: &'a Phase1Endings,
    symmetries: &'a Symmetries,
    conjugates: &'a ConjugateMoves,
    /// The nodes that wait, by how many turns they have made.
    levels: Vec<Vec<Node>>,
    visitor: &'a mut V,
}

pub struct Phase1Pruning {
    table: Phase1Table<'static>,
    endings: Phase1Endings,
}

impl Phase1Pruning {
    pub fn new(table: &'static [u8]) -> Self {
        LazyLock::force(&CONJUGATES);
        Self { table: Phase1Table(table), endings: Phase1Endings::new(Phase1Table(table)) }
    }
}

/// Receives first phases.
pub trait Phase1Visitor {
    /// `start` numbers the codes that the search began with.
    fn arrive(&mut self, start: usize, turns: &[u8]) -> ControlFlow<()>;
    fn tick(&mut self) -> ControlFlow<()>;
}

/// Finds the first phases of exactly `length` turns, at least one, whose first is one that `may_open`.
pub fn search(
    &Phase1Pruning { table, ref endings }: &Phase1Pruning,
    codes: &[Code],
    length: usize,
    may_open: impl Fn(Twist) -> bool,
    visitor: &mut impl Phase1Visitor,
) -> ControlFlow<()> {
    let symmetries = &*SYMMETRY;
    let conjugates = &*CONJUGATES;
    let openings = symmetries.turns.map(|images| {
        CHAIN.phases[0]
            .twists
            .iter()
            .zip(images)
            .filter(|(twist, _)| may_open(**twist))
            .map(|(_, turn)| 1 << turn)
            .sum()
    });
    let mut search = Phase1Search { table, endings, symmetries, conjugates, levels: vec![Vec::new(); length], visitor };
    for (batch, codes) in codes.chunks(BATCH).enumerate() {
        let node = |(&code, start): (&Code, usize)| {
            let at = symmetries.of(code);
            let (entry, symmetry) = symmetries.locate(at);
            table.prefetch(entry);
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
        search.levels[0] = codes.iter().zip(batch * BATCH..).map(node).collect();
        search.measure_starts();
        search.levels[0].retain(|node| usize::from(node.distance) <= length);
        search.expand(0)?;
    }
    (1..length).try_for_each(|depth| search.expand(depth))
}

impl<V: Phase1Visitor> Phase1Search<'_, V> {
    /// The table knows no distances, so this follows it from each start to the goal.
    fn measure_starts(&mut self) {
        struct Walk {
            start: usize,
            at: Phase1Coordinates,
            entry: u32,
            symmetry: u8,
        }

        let walk =
            |(start, node): (usize, &Node)| Walk { start, at: node.at, entry: node.entry, symmetry: node.symmetry };
        let mut walks: Vec<_> = self.levels[0].iter().enumerate().map(walk).collect();
        while !walks.is_empty() {
            // Those that have not arrived move to the front.
            let mut under_way = 0;
            for index in 0..walks.len() {
                let Walk { start, at, entry, symmetry } = walks[index];
                let nearer = self.table.read(entry).nearer.trailing_zeros();
                let Some(&turn) = self.conjugates.sources[usize::from(symmetry)].get(nearer as usize) else { continue };
                let at = self.symmetries.after(at, turn);
                let (entry, symmetry) = self.symmetries.locate(at);
                self.table.prefetch(entry);
                self.levels[0][start].distance += 1;
                walks[under_way] = Walk { start, at, entry, symmetry };
                under_way += 1;
            }
            walks.truncate(under_way);
        }
    }

    fn expand(&mut self, depth: usize) -> ControlFlow<()> {
        let mut nodes = std::mem::take(&mut self.levels[depth]);
        let left = (self.levels.len() - depth) as u8;
        for node in &nodes {
            let sets = self.table.read(node.entry);
            let mut turns =
                node.turns & [sets.nearer, sets.no_further, u32::MAX][usize::from(left - node.distance).min(2)];
            while turns != 0 {
                let seen = turns.trailing_zeros();
                turns &= turns - 1;
                let distance =
                    node.distance + 1 - (sets.nearer >> seen & 1) as u8 - (sets.no_further >> seen & 1) as u8;
                let turn = self.conjugates.sources[usize::from(node.symmetry)][seen as usize];
                let mut path = node.path;
                path[depth] = turn;
                if left == 1 {
                    self.visitor.arrive(node.start as usize, &path[..=depth])?;
                } else if distance > 0 || usize::from(left) > IDLE_TWISTS + 1 {
                    let at = self.symmetries.after(node.at, turn);
                    let (entry, symmetry) = self.symmetries.locate(at);
                    let turns = self.conjugates.followers[usize::from(symmetry)][usize::from(turn)];
                    let child = Node { at, distance, symmetry, entry, turns, start: node.start, path };
                    if usize::from(distance) == ENDING && left == distance + 1 {
                        self.end(child)?;
                    } else {
                        self.table.prefetch(entry);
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
        let length = self.levels.len();
        let sources = &self.conjugates.sources[usize::from(node.symmetry)];
        for ending in self.endings.from(node.entry).iter().filter(|ending| node.turns >> ending[0] & 1 == 1) {
            node.path[length - ENDING..length].copy_from_slice(&ending.map(|turn| sources[usize::from(turn)]));
            self.visitor.arrive(node.start as usize, &node.path[..length])?;
        }
        ControlFlow::Continue(())
    }
}
