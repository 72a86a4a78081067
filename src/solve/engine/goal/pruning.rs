//! The pruning table: a hash table of the keys near the goal, which grows by one distance at a time.

use rayon::prelude::*;

use super::{
    key::{KEY_BITS, KeyLayout},
    moves::MoveSet,
    problem::GoalProblem,
};
use crate::platform::{
    cpu::{Simd, prefetch},
    memory::{self, Pages},
};

/// A slot holds a key, and below it one more than its distance. An empty one is 0.
const DISTANCE_BITS: u32 = u64::BITS - KEY_BITS;
const DEEPEST: usize = (1 << DISTANCE_BITS) - 2;
/// The share of the slots that is aimed at, and that which is never passed.
const USUAL_LOAD: f64 = 0.5;
const GREATEST_LOAD: f64 = 0.85;
/// How many keys are made between two looks at the clock.
const BATCH: usize = 1 << 18;
/// A larger table is cut into shards, which threads fill at the same time.
const SHARDED_FROM: usize = 1 << 18;
const MOST_SHARDS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Growth {
    Open,
    /// Its memory is used up.
    Full,
    /// It holds every key from which the goal can be reached.
    Whole,
}

pub struct PruningTable {
    pub layout: KeyLayout,
    slots: Slots,
    most_slots: usize,
    /// How many keys there are at each distance that is complete.
    counts: Vec<usize>,
    /// Of the next distance: the keys that are still to be expanded, each with the cost of the moves to use.
    frontier: Option<Vec<(u8, Vec<u64>)>>,
    growth: Growth,
}

impl PruningTable {
    /// It never holds more than `bytes`.
    pub fn new(problem: &GoalProblem, bytes: usize) -> Self {
        let layout = KeyLayout::new(problem);
        let keys = layout.goal_keys(problem);
        let mut slots = Slots::new(2 * keys.len() + 64, 1).expect("a few kilobytes are to be had");
        for key in keys {
            slots.add(key, 0);
        }
        Self { layout, counts: vec![slots.count], slots, most_slots: bytes / 8, frontier: None, growth: Growth::Open }
    }

    /// Every key that is no further than this is in it.
    pub fn depth(&self) -> usize {
        self.counts.len() - 1
    }

    pub fn is_whole(&self) -> bool {
        self.growth == Growth::Whole
    }

    pub fn bytes(&self) -> usize {
        self.slots.pages.len()
    }

    #[inline(always)]
    pub fn prefetch(&self, key: u64) {
        let (shard, index) = self.slots.home(key);
        prefetch(self.slots.all(), shard * self.slots.shard_size + index);
    }

    /// Exact for the pieces of the key. `None` if it is further than [`Self::depth`].
    #[inline(always)]
    pub fn distance(&self, key: u64) -> Option<usize> {
        let (shard, index) = self.slots.home(key);
        let shard = &self.slots.all()[shard * self.slots.shard_size..][..self.slots.shard_size];
        let slot = shard[find(shard, index, key)];
        (slot != 0).then(|| (slot % (1 << DISTANCE_BITS) - 1) as usize)
    }

    /// How many look-ups the next distance takes. `None` if it cannot be added.
    pub fn work_to_grow(&self, moves: &MoveSet) -> Option<f64> {
        let fits = self.expected_count(moves) <= GREATEST_LOAD * self.most_slots as f64;
        let parents =
            |&cost: &u8| self.counts.len().checked_sub(cost.into()).map_or(0, |distance| self.counts[distance]);
        let work = || moves.costs.iter().map(parents).sum::<usize>() as f64;
        (self.growth == Growth::Open && self.depth() < DEEPEST && fits).then(work)
    }

    /// With the next distance.
    fn expected_count(&self, moves: &MoveSet) -> f64 {
        let mut last = self.counts.iter().rev().map(|&count| count as f64);
        let (newest, before) = (last.next().unwrap_or(0.0), last.next().unwrap_or(0.0));
        self.counts.iter().sum::<usize>() as f64 + newest * (newest / before).min(moves.branching)
    }

    /// Works on the next distance until it is complete, the memory is used up, or `stop` says so.
    pub fn grow(&mut self, moves: &MoveSet, stop: &dyn Fn() -> bool) {
        let distance = self.counts.len();
        let mut frontier = self.frontier.take().unwrap_or_else(|| {
            let costs = (1..=3).filter(|cost| moves.costs.contains(cost) && usize::from(*cost) <= distance);
            costs.map(|cost| (cost, self.slots.keys_at(distance - usize::from(cost)))).collect()
        });
        let expected = self.expected_count(moves);
        while let Some((cost, parents)) = frontier.last_mut() {
            if stop() {
                self.frontier = Some(frontier);
                return;
            }
            let batch = parents.split_off(parents.len().saturating_sub(BATCH / moves.count() + 1));
            if !self.make_room(batch.len() * moves.count(), expected) {
                self.growth = Growth::Full;
                return;
            }
            self.slots.expand(&self.layout, moves, &batch, *cost, distance);
            frontier.pop_if(|(_, parents)| parents.is_empty());
        }
        self.counts.push(self.slots.count - self.counts.iter().sum::<usize>());
        let dearest = moves.costs.iter().max().map_or(1, |&cost| cost.into());
        if self.counts.iter().rev().take(dearest).all(|&count| count == 0) {
            self.growth = Growth::Whole;
        }
    }

    /// For `more` keys now, and `expected` in the end. Returns whether there is.
    fn make_room(&mut self, more: usize, expected: f64) -> bool {
        let needed = ((self.slots.count + more) as f64 / GREATEST_LOAD) as usize + 1;
        let size = self.slots.all().len();
        let usual = (expected / USUAL_LOAD) as usize;
        if size >= needed && (4 * size >= 3 * usual || size + MOST_SHARDS > self.most_slots) {
            return true;
        }
        let wanted = (needed + MOST_SHARDS).max(usual).max(2 * size);
        // Both tables are held for a moment, so the last step is a long one.
        let wanted = if 2 * wanted > self.most_slots { self.most_slots } else { wanted };
        let shards = if wanted < SHARDED_FROM { 1 } else { rayon::current_num_threads().min(MOST_SHARDS) };
        let Some(mut larger) = (wanted >= needed + MOST_SHARDS).then(|| Slots::new(wanted, shards)).flatten() else {
            return false;
        };
        for &slot in self.slots.all().iter().filter(|&&slot| slot != 0) {
            larger.add(slot >> DISTANCE_BITS, (slot % (1 << DISTANCE_BITS) - 1) as usize);
        }
        self.slots = larger;
        true
    }
}

/// Open addressing with linear probing, within each shard.
struct Slots {
    pages: Pages,
    shards: usize,
    shard_size: usize,
    count: usize,
}

impl Slots {
    fn new(size: usize, shards: usize) -> Option<Self> {
        let shard_size = size / shards;
        Some(Self { pages: memory::allocate(8 * shards * shard_size).ok()?, shards, shard_size, count: 0 })
    }

    #[inline(always)]
    fn all(&self) -> &[u64] {
        bytemuck::cast_slice(&self.pages)
    }

    #[inline(always)]
    fn home(&self, key: u64) -> (usize, usize) {
        home(key, self.shards, self.shard_size)
    }

    fn add(&mut self, key: u64, distance: usize) {
        let (shard, index) = self.home(key);
        let all: &mut [u64] = bytemuck::cast_slice_mut(&mut self.pages);
        self.count += add(&mut all[shard * self.shard_size..][..self.shard_size], index, key, distance);
    }

    fn keys_at(&self, distance: usize) -> Vec<u64> {
        let at_distance = self.all().iter().filter(|&slot| slot % (1 << DISTANCE_BITS) == distance as u64 + 1);
        at_distance.map(|slot| slot >> DISTANCE_BITS).collect()
    }

    /// Adds what the moves of this `cost` make of `parents`. Each thread makes every key, and adds those of its shard.
    fn expand(&mut self, layout: &KeyLayout, moves: &MoveSet, parents: &[u64], cost: u8, distance: usize) {
        /// So many keys are asked of the memory at once.
        const AHEAD: usize = 64;
        let Self { shards, shard_size, .. } = *self;
        let fill = |(number, shard): (usize, &mut [u64])| {
            let mut children = vec![0; moves.count()];
            let mut waiting = Vec::with_capacity(AHEAD + moves.count());
            let mut added = 0;
            Simd::detect().run(|| {
                for (done, &parent) in parents.iter().enumerate() {
                    layout.children(parent, &mut children);
                    for (&key, &its_cost) in children.iter().zip(&moves.costs) {
                        let (its_shard, index) = home(key, shards, shard_size);
                        if its_shard == number && its_cost == cost {
                            prefetch(shard, index);
                            waiting.push((index, key));
                        }
                    }
                    if waiting.len() >= AHEAD || done + 1 == parents.len() {
                        added += waiting.drain(..).map(|(index, key)| add(shard, index, key, distance)).sum::<usize>();
                    }
                }
            });
            added
        };
        let all: &mut [u64] = bytemuck::cast_slice_mut(&mut self.pages);
        self.count +=
            if shards == 1 { fill((0, all)) } else { all.par_chunks_mut(shard_size).enumerate().map(fill).sum() };
    }
}

/// The shard of `key`, and where in that the search for it begins.
#[inline(always)]
fn home(key: u64, shards: usize, shard_size: usize) -> (usize, usize) {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = key.wrapping_mul(ODD);
    let hash = (mixed ^ mixed >> 32).wrapping_mul(ODD);
    let shard = ((hash >> 16 & 0xFFFF) * shards as u64) >> 16;
    (shard as usize, (((hash >> 32) * shard_size as u64) >> 32) as usize)
}

/// The slot that holds `key`, or else the empty one where it belongs.
#[inline(always)]
fn find(shard: &[u64], mut index: usize, key: u64) -> usize {
    while shard[index] != 0 && shard[index] >> DISTANCE_BITS != key {
        index = if index + 1 == shard.len() { 0 } else { index + 1 };
    }
    index
}

/// Returns 1 if `key` is new, and else 0.
#[inline(always)]
fn add(shard: &mut [u64], index: usize, key: u64, distance: usize) -> usize {
    let slot = &mut shard[find(shard, index, key)];
    let is_new = *slot == 0;
    if is_new {
        *slot = key << DISTANCE_BITS | (distance as u64 + 1);
    }
    is_new.into()
}
