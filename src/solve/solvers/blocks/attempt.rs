//! One pass through all the stages, paced to end in a given time.

use std::{sync::Arc, time::Duration};

use rand::{SeedableRng, rngs::ChaCha8Rng, seq::IndexedRandom};

use super::{
    beam::{Beam, Quota, Watch},
    expand::Node,
    extent::Extent,
    finish,
    orient::{self, Oriented},
    poses::{PUZZLE, Poses},
    scores::FITTED,
    skeleton::Skeleton,
};
use crate::{
    platform::clock::Instant,
    puzzle::Rotation,
    solve::engine::{pace::Pace, search::Search, solution::Solution},
};

/// How one beam is run.
struct BeamSchedule {
    /// The share of the attempt's time by which it should end.
    ends_at: f32,
    /// About how many levels it takes.
    levels: usize,
    /// How many twists longer than the shortest its skeletons may be.
    slack: usize,
}

const SCHEDULES: [BeamSchedule; 4] = [
    BeamSchedule { ends_at: 0.09, levels: 12, slack: 1 },
    BeamSchedule { ends_at: 0.14, levels: 10, slack: 2 },
    BeamSchedule { ends_at: 0.31, levels: 17, slack: 2 },
    BeamSchedule { ends_at: 0.6, levels: 27, slack: 2 },
];
const ORIENTING_ENDS_AT: f32 = 0.8;
/// If that has found nothing, a longer way is looked for in this share of the time, and then for ever longer.
const FALLBACK_SHARE: f32 = 0.03;
const SHORTEST_FALLBACK: Duration = Duration::from_millis(3);
/// A few cases are hard to orient, so that is tried on this many skeletons before it goes on from its own results.
const FALLBACK_SEEDS: usize = 4;
/// How many skeletons a stage hands on, for each second of the attempt.
const SKELETONS_A_SECOND: f32 = 1500.0;
const NARROWEST: usize = 200;

pub struct Attempt<'a> {
    pace: Pace<'a>,
    widest: usize,
}

impl<'a> Attempt<'a> {
    pub fn new(search: &'a Search<'a>, time: Duration, widest: usize) -> Self {
        Self { pace: Pace::new(search, time), widest }
    }

    /// For an attempt that ends with the last stage of `extent`.
    pub fn within(search: &'a Search<'a>, time: Duration, widest: usize, extent: &Extent) -> Self {
        Self::new(search, time.div_f32(SCHEDULES[extent.stages().len() - 1].ends_at), widest)
    }

    /// `extent` has to be of all stages.
    pub fn run(&self, pieces: Poses, extent: &Extent) {
        let search = self.pace.search;
        let skeletons = self.build(pieces, extent);
        search.set_activity(orient::NAME);
        let oriented = self.orient(skeletons);
        search.set_activity(finish::NAME);
        let offer = |skeleton: Skeleton| {
            search.offer(solution(&skeleton));
        };
        finish::search(&oriented, &offer, &|has_answer| self.pace.should_stop(has_answer, 1.0));
    }

    /// Skeletons that have the block, the shortest first.
    pub fn build(&self, pieces: Poses, extent: &Extent) -> Vec<Arc<Skeleton>> {
        let search = self.pace.search;
        let mut skeletons = vec![Arc::new(Skeleton::new(pieces))];
        for ((scores, schedule), frames) in FITTED.iter().zip(&SCHEDULES).zip(extent.stages()) {
            search.set_activity(scores.stage.name);
            let mut control = WidthControl {
                attempt: self,
                schedule,
                frames,
                levels_done: 0,
                width: NARROWEST,
                since: Instant::now(),
            };
            let answers = ((self.pace.time().as_secs_f32() * SKELETONS_A_SECOND) as usize).clamp(50, 20_000);
            let beam = Beam::search(scores, &skeletons, Quota { slack: schedule.slack, answers }, &mut control);
            search.count("nodes", beam.nodes_visited());
            let answers = beam.answers(answers, &|| search.should_stop_improving());
            skeletons = answers.into_iter().map(|answer| answer.skeleton).collect();
        }
        skeletons
    }

    fn orient(&self, mut seeds: Vec<Arc<Skeleton>>) -> Vec<Oriented> {
        let search = self.pace.search;
        let search_from = |seeds: &[Arc<Skeleton>], pace: Pace| {
            let (oriented, probes) = orient::search(seeds, &|| pace.should_stop(true, 1.0));
            search.count("ending_probes", probes);
            oriented
        };
        let mut oriented = search_from(&seeds, self.pace.up_to(ORIENTING_ENDS_AT));
        let mut random = ChaCha8Rng::seed_from_u64(search.options.seed);
        let mut time = self.pace.time().mul_f32(FALLBACK_SHARE).max(SHORTEST_FALLBACK);
        seeds.truncate(FALLBACK_SEEDS);
        seeds.reverse();
        while oriented.is_empty()
            && !search.should_stop_improving()
            && let Some(seed) = seeds.pop()
        {
            let starts = orient::head_starts(&seed);
            oriented = search_from(&starts, Pace::new(search, time));
            time = time.mul_f32(1.5);
            if seeds.is_empty() {
                // Going on from the best every time could lead round in a circle.
                seeds.extend(starts.choose(&mut random).cloned());
            }
        }
        oriented
    }
}

pub fn solution(skeleton: &Skeleton) -> Solution {
    let mut solution = Solution::default();
    for (name, twists) in skeleton.stages() {
        solution.push_stage(name, twists.iter().copied());
    }
    solution.with_fewest_layers(PUZZLE)
}

/// Sets each level's width from the speed of the last, so that the beam ends on time on any machine.
struct WidthControl<'a> {
    attempt: &'a Attempt<'a>,
    schedule: &'a BeamSchedule,
    frames: &'a [Rotation],
    levels_done: usize,
    width: usize,
    since: Instant,
}

impl Watch for WidthControl<'_> {
    fn should_stop(&self) -> bool {
        self.attempt.pace.search.should_stop_improving()
    }

    fn allows(&self, frame: Rotation) -> bool {
        self.frames.binary_search(&frame).is_ok()
    }

    fn width(&self) -> usize {
        self.width
    }

    fn level(&mut self, parents: usize, nodes: &[Node]) {
        // Scoring a parent's children costs about three times as much as playing one.
        let work = (3 * parents + nodes.len()).max(4) as f32 / 4.0;
        let seconds_a_node = self.since.elapsed().as_secs_f32() / work;
        self.since = Instant::now();
        self.levels_done += 1;
        let levels_left = self.schedule.levels.saturating_sub(self.levels_done).max(3);
        let affordable =
            self.attempt.pace.until(self.schedule.ends_at).as_secs_f32() / levels_left as f32 / seconds_a_node;
        // A beam that runs late goes on at a fair width and leaves the last stages less.
        let least = if self.levels_done > 4 { self.width * 2 / 3 } else { 0 };
        self.width = (affordable as usize).min(30 * self.width).max(least).min(self.attempt.widest).max(NARROWEST);
    }
}
