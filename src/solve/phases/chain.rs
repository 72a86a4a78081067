//! Runs phases one after another. Each hands the next as many short drafts as its share of the budget yields.

use std::{
    ops::ControlFlow,
    sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
    time::{Duration, Instant},
};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    layout::Code,
    phase::{Phase, Spec},
    position::{Model, Position},
    rings::{self, Ring, Tier},
    walk::{TICK, Visitor, Walker},
};
use crate::{
    puzzle::{Twist, push_merged},
    solve::{Search, tables},
};

/// About 100 MB.
const MOST_DRAFTS: usize = 300_000;

/// How many of the shortest drafts are tried at every length.
const FAVOURITES: usize = 8;

pub struct Chain {
    pub model: Model,
    pub phases: Vec<Phase>,
}

/// A chain with its filters.
#[derive(Clone)]
pub struct Searcher<'a> {
    pub chain: &'a Chain,
    rings: Vec<Vec<Ring<'a>>>,
}

#[derive(Clone)]
pub struct Draft {
    /// Which of the search's starts it comes from.
    pub start: usize,
    position: Position,
    twists: Vec<Twist>,
    /// How many twists there were after each phase.
    ends: [u8; 8],
}

/// A search's budget.
pub enum Pace<'a> {
    Time {
        search: &'a Search<'a>,
        started: Instant,
        time: Duration,
    },
    /// In positions expanded, on one thread, so that the result is the same on every machine.
    Work(u64),
}

impl Chain {
    /// `spins` are the rotations of the whole puzzle after which it still counts as solved.
    pub fn new(model: Model, specs: Vec<Spec>, spins: &[Twist]) -> Self {
        let later: Vec<_> = specs.iter().skip(1).map(|spec| spec.twists.clone()).chain([Vec::new()]).collect();
        let phases =
            specs.into_iter().zip(later).map(|(spec, later)| Phase::new(&model, spec, &[&later, spins].concat()));
        Self { phases: phases.collect(), model }
    }

    pub fn build_table(&self, tier: Tier, progress: &dyn Fn(f32)) -> Vec<u8> {
        let mut words = Vec::new();
        for (done, phase) in self.phases.iter().enumerate() {
            progress(done as f32 / self.phases.len() as f32);
            rings::build(phase, tier, &mut words);
        }
        bytemuck::cast_slice(&words).into()
    }

    /// Its filters are built now, and kept for as long as the program runs.
    pub fn small_searcher(&self) -> Searcher<'_> {
        self.searcher(tables::keep(self.build_table(Tier::Small, &|_| {})))
    }

    pub fn searcher<'a>(&'a self, table: &'a [u8]) -> Searcher<'a> {
        let mut words = bytemuck::cast_slice(table);
        Searcher { chain: self, rings: self.phases.iter().map(|_| Ring::read_all(&mut words)).collect() }
    }

    /// Each phase's name and twists.
    pub fn stages<'a>(&self, draft: &'a Draft) -> impl Iterator<Item = (&'static str, &'a [Twist])> {
        let mut start = 0;
        self.phases.iter().zip(draft.ends).map(move |(phase, end)| {
            let end = usize::from(end).clamp(start, draft.twists.len());
            (phase.name, &draft.twists[std::mem::replace(&mut start, end)..end])
        })
    }
}

impl Draft {
    pub fn twists(&self) -> &[Twist] {
        &self.twists
    }
}

impl<'a> Pace<'a> {
    pub fn time(search: &'a Search<'a>, time: Duration) -> Self {
        Self::Time { search, started: Instant::now(), time }
    }
}

impl<'a> Searcher<'a> {
    pub fn walker(&self, phase: usize) -> Walker<'_> {
        Walker::new(&self.chain.phases[phase], &self.rings[phase])
    }

    /// Drafts that end every phase, shortest first: no more than about `most`. There are none if the search was stopped.
    pub fn run(&self, starts: &[Position], pace: &Pace, most: usize) -> Vec<Draft> {
        let start = |(start, &position)| Draft { start, position, twists: Vec::new(), ends: [0; 8] };
        let (mut drafts, work) = (starts.iter().enumerate().map(start).collect::<Vec<_>>(), AtomicU64::new(0));
        for number in 0..self.chain.phases.len() {
            let most = if number + 1 == self.chain.phases.len() { most } else { MOST_DRAFTS };
            drafts = Round { searcher: self, number, pace, work: &work, most, found: AtomicUsize::new(0) }.run(&drafts);
        }
        drafts
    }
}

/// One phase of one run.
struct Round<'a> {
    searcher: &'a Searcher<'a>,
    number: usize,
    pace: &'a Pace<'a>,
    work: &'a AtomicU64,
    most: usize,
    found: AtomicUsize,
}

impl Round<'_> {
    fn phase(&self) -> &Phase {
        &self.searcher.chain.phases[self.number]
    }

    /// Deepens on the total length, so that a draft that is a twist longer gets a twist less.
    fn run(&self, seeds: &[Draft]) -> Vec<Draft> {
        let Some(shortest) = seeds.first().map(|seed| seed.twists.len()) else { return Vec::new() };
        let threads = if let Pace::Time { search, .. } = self.pace { search.options.threads } else { 1 };
        let (mut codes, mut drafts) = (Vec::new(), Vec::new());
        for total in (shortest..).take_while(|_| !self.should_stop()) {
            let joining = seeds[codes.len()..].iter().take_while(|seed| seed.twists.len() <= total);
            codes.extend(joining.map(|seed| self.phase().encode(&self.searcher.chain.model, &seed.position)));
            let next = AtomicUsize::new(0);
            let share = |_| self.take_turns(seeds, &codes, &next, total);
            drafts.extend(if threads == 1 {
                share(0)
            } else {
                (0..threads).into_par_iter().flat_map_iter(share).collect()
            });
        }
        drafts.sort_by_key(|draft| draft.twists.len());
        let mut seen = FxHashSet::default();
        drafts.retain(|draft| seen.insert(draft.position));
        drafts
    }

    /// One thread's part of the drafts of `total` twists.
    fn take_turns(&self, seeds: &[Draft], codes: &[Code], next: &AtomicUsize, total: usize) -> Vec<Draft> {
        let (mut walker, mut drafts) = (self.searcher.walker(self.number), Vec::new());
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < codes.len());
        let _ = indices.into_iter().try_for_each(|index| {
            let (seed, code, length) = (&seeds[index], codes[index], total - seeds[index].twists.len());
            // Trying every choice is dear, and hopeless for a short phase unless the puzzle is nearly solved.
            if self.phase().choice.is_some() && index >= FAVOURITES && length + 1 < walker.reach() {
                return ControlFlow::Continue(());
            }
            let variations = self.phase().variations(&self.searcher.chain.model, &seed.position);
            let mut visitor = Extender { round: self, seed, drafts: &mut drafts };
            if variations.len() > 1 {
                visitor.tick()?;
            }
            // Another twist of the same layers would repeat a draft that ended with the two merged.
            let may_open = |twist: Twist| seed.twists.last().is_none_or(|last| !last.same_layers(twist));
            variations.into_iter().try_for_each(|flips| walker.walk(code ^ flips, length, may_open, &mut visitor))
        });
        drafts
    }

    /// A phase overruns its share sooner than end with nothing.
    fn should_stop(&self) -> bool {
        let used = match self.pace {
            Pace::Time { search, .. } if search.should_stop_improving() => return true,
            Pace::Time { started, time, .. } => started.elapsed().div_duration_f32(*time),
            Pace::Work(budget) => self.work.load(Relaxed) as f32 / *budget as f32,
        };
        let found = self.found.load(Relaxed);
        found >= self.most || found > 0 && used >= self.phase().ends_at
    }
}

/// Makes a draft of each path from one seed.
struct Extender<'a> {
    round: &'a Round<'a>,
    seed: &'a Draft,
    drafts: &'a mut Vec<Draft>,
}

impl Visitor for Extender<'_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        let (phase, model) = (self.round.phase(), &self.round.searcher.chain.model);
        let position = phase.after(model, self.seed.position, path);
        if !(phase.admits)(model, &position) {
            return ControlFlow::Continue(());
        }
        let mut draft = Draft { position, ..self.seed.clone() };
        phase.twists_of(path).for_each(|twist| push_merged(&mut draft.twists, twist));
        draft.ends[self.round.number] = draft.twists.len() as u8;
        self.drafts.push(draft);
        if self.round.found.fetch_add(1, Relaxed) + 1 >= self.round.most {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.round.work.fetch_add(TICK, Relaxed);
        if self.round.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
