//! Runs phases one after another. Each hands the next as many short partial solutions as its share of the budget
//! yields.

use std::{
    ops::ControlFlow,
    sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    cubies::{CubieModel, Cubies},
    depth_first::{DepthFirst, TICK, Visitor},
    encoding::Code,
    phase::{Phase, PhaseSpec},
    pruning::{self, BloomFilter, Tier},
    variant::Variant,
};
use crate::{
    platform::memory,
    puzzle::{Twist, push_merged},
    solve::engine::pace::Pace,
};

/// About 100 MB.
const MOST_PARTIALS: usize = 300_000;

/// How many of the shortest partial solutions are tried at every length.
const FAVOURITES: usize = 8;

pub struct Chain {
    pub model: CubieModel,
    pub phases: Vec<Phase>,
}

/// A chain with its pruning tables.
#[derive(Clone)]
pub struct PrunedChain<'a> {
    pub chain: &'a Chain,
    filters: Vec<Vec<BloomFilter<'a>>>,
}

#[derive(Clone)]
pub struct PartialSolution {
    /// Which of the search's starts it comes from.
    pub start: usize,
    position: Cubies,
    twists: Vec<Twist>,
    /// How many twists there were after each phase.
    ends: [u8; 8],
}

pub enum Budget<'a> {
    Time(Pace<'a>),
    /// In positions expanded, on one thread, so that the result is the same on every machine.
    Work(u64),
}

impl Chain {
    /// `rotations` are those of the whole puzzle after which it still counts as solved.
    pub fn new(model: CubieModel, specs: Vec<PhaseSpec>, rotations: &[Twist]) -> Self {
        let later: Vec<_> = specs.iter().skip(1).map(|spec| spec.twists.clone()).chain([Vec::new()]).collect();
        let phases =
            specs.into_iter().zip(later).map(|(spec, later)| Phase::new(&model, spec, &[&later, rotations].concat()));
        Self { phases: phases.collect(), model }
    }

    pub fn build_table(&self, tier: Tier, progress: &dyn Fn(f32)) -> Vec<u8> {
        let mut words = Vec::new();
        for (done, phase) in self.phases.iter().enumerate() {
            progress(done as f32 / self.phases.len() as f32);
            pruning::build(phase, tier, &mut words);
        }
        bytemuck::cast_slice(&words).into()
    }

    /// Its pruning tables are built now, and kept for as long as the program runs.
    pub fn with_small_tables(&self) -> PrunedChain<'_> {
        self.with_tables(memory::keep(&self.build_table(Tier::Small, &|_| {})))
    }

    pub fn with_tables<'a>(&'a self, table: &'a [u8]) -> PrunedChain<'a> {
        let mut words = bytemuck::cast_slice(table);
        let mut filters = Vec::new();
        for _ in &self.phases {
            filters.push(BloomFilter::read_all(&mut words));
        }
        PrunedChain { chain: self, filters }
    }

    /// Each phase's name and twists.
    pub fn stages<'a>(&self, partial: &'a PartialSolution) -> Vec<(&'static str, &'a [Twist])> {
        let mut stages = Vec::new();
        let mut start = 0;
        for (phase, end) in self.phases.iter().zip(partial.ends) {
            let end = usize::from(end).clamp(start, partial.twists.len());
            stages.push((phase.name, &partial.twists[start..end]));
            start = end;
        }
        stages
    }
}

impl<'a> PrunedChain<'a> {
    pub fn depth_first(&self, phase: usize) -> DepthFirst<'_> {
        DepthFirst::new(&self.chain.phases[phase], &self.filters[phase])
    }

    /// Up to about `most` solutions of all phases, shortest first. There are none if the search was stopped.
    pub fn run(&self, starts: &[Variant], budget: &Budget, most: usize) -> Vec<PartialSolution> {
        let start = |(start, variant): (usize, &Variant)| PartialSolution {
            start,
            position: variant.position,
            twists: Vec::new(),
            ends: [0; 8],
        };
        let mut partials = starts.iter().enumerate().map(start).collect::<Vec<_>>();
        let work = AtomicU64::new(0);
        for number in 0..self.chain.phases.len() {
            let most = if number + 1 == self.chain.phases.len() { most } else { MOST_PARTIALS };
            partials =
                PhaseRun { pruned: self, number, budget, work: &work, most, found: AtomicUsize::new(0) }.run(&partials);
        }
        partials
    }
}

/// One phase of one run of the chain.
struct PhaseRun<'a> {
    pruned: &'a PrunedChain<'a>,
    number: usize,
    budget: &'a Budget<'a>,
    work: &'a AtomicU64,
    most: usize,
    found: AtomicUsize,
}

impl PhaseRun<'_> {
    fn phase(&self) -> &Phase {
        &self.pruned.chain.phases[self.number]
    }

    /// Deepens on the total length, so that a seed that is a twist longer gets a twist less.
    fn run(&self, seeds: &[PartialSolution]) -> Vec<PartialSolution> {
        let Some(shortest) = seeds.first().map(|seed| seed.twists.len()) else { return Vec::new() };
        let threads = match self.budget {
            Budget::Time(pace) => pace.search.options.threads,
            Budget::Work(_) => 1,
        };
        let mut codes = Vec::new();
        let mut partials = Vec::new();
        for total in (shortest..).take_while(|_| !self.should_stop()) {
            let joining = seeds[codes.len()..].iter().take_while(|seed| seed.twists.len() <= total);
            codes.extend(joining.map(|seed| self.phase().encode(&self.pruned.chain.model, &seed.position)));
            let next = AtomicUsize::new(0);
            let share = |_| self.extend_seeds(seeds, &codes, &next, total);
            partials.extend(if threads == 1 {
                share(0)
            } else {
                (0..threads).into_par_iter().flat_map_iter(share).collect()
            });
        }
        partials.sort_by_key(|partial| partial.twists.len());
        let mut seen = FxHashSet::default();
        partials.retain(|partial| seen.insert(partial.position));
        partials
    }

    /// One thread's part of the partial solutions of `total` twists.
    fn extend_seeds(
        &self,
        seeds: &[PartialSolution],
        codes: &[Code],
        next: &AtomicUsize,
        total: usize,
    ) -> Vec<PartialSolution> {
        let mut depth_first = self.pruned.depth_first(self.number);
        let mut partials = Vec::new();
        loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(&code) = codes.get(index) else { return partials };
            let seed = &seeds[index];
            let length = total - seed.twists.len();
            // Trying every set of flips is dear, and hopeless for a short phase unless the puzzle is nearly solved.
            if self.phase().free_flips.is_some() && index >= FAVOURITES && length + 1 < depth_first.reach() {
                continue;
            }
            let flip_masks = self.phase().flip_masks(&self.pruned.chain.model, &seed.position);
            let mut visitor = Extender { run: self, seed, partials: &mut partials };
            if flip_masks.len() > 1 && visitor.tick().is_break() {
                return partials;
            }
            // Another twist of the same layers would repeat a seed that ended with the two merged.
            let may_open = |twist: Twist| seed.twists.last().is_none_or(|last| !last.same_layers(twist));
            for flips in flip_masks {
                if depth_first.walk(code ^ flips, length, may_open, &mut visitor).is_break() {
                    return partials;
                }
            }
        }
    }

    /// A phase runs past its share of the budget until it has one answer.
    fn should_stop(&self) -> bool {
        let found = self.found.load(Relaxed);
        let ends_at = self.phase().ends_at;
        let is_spent = match self.budget {
            Budget::Time(pace) => pace.should_stop(found > 0, ends_at),
            Budget::Work(work) => found > 0 && self.work.load(Relaxed) as f32 / *work as f32 >= ends_at,
        };
        is_spent || found >= self.most
    }
}

/// Makes a partial solution of each path from one seed.
struct Extender<'a> {
    run: &'a PhaseRun<'a>,
    seed: &'a PartialSolution,
    partials: &'a mut Vec<PartialSolution>,
}

impl Visitor for Extender<'_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        let phase = self.run.phase();
        let model = &self.run.pruned.chain.model;
        let position = phase.after(model, self.seed.position, path);
        if !(phase.admits)(model, &position) {
            return ControlFlow::Continue(());
        }
        let mut partial = PartialSolution { position, ..self.seed.clone() };
        for twist in phase.twists_of(path) {
            push_merged(&mut partial.twists, twist);
        }
        partial.ends[self.run.number] = partial.twists.len() as u8;
        self.partials.push(partial);
        if self.run.found.fetch_add(1, Relaxed) + 1 >= self.run.most {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.run.work.fetch_add(TICK, Relaxed);
        if self.run.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
