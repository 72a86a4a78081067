//! One pass through all the stages, paced to end in a given time.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use rand::{rngs::ChaCha8Rng, seq::IndexedRandom};

use super::{
    beam::{Beam, Budget, Node, Watch},
    draft::Draft,
    endings::Endings,
    finish, orient,
    pieces::{PUZZLE, Pieces},
    scores::Scores,
};
use crate::{
    puzzle::{Rotation, with_fewest_layers},
    solve::{Search, Solution},
};

/// How one beam is run.
struct Plan {
    /// The share of the attempt's time by which it should end.
    ends_at: f32,
    /// About how many levels it takes.
    levels: usize,
    /// How many twists longer than the shortest its drafts may be.
    slack: usize,
}

const PLANS: [Plan; 4] = [
    Plan { ends_at: 0.08, levels: 11, slack: 1 },
    Plan { ends_at: 0.13, levels: 10, slack: 2 },
    Plan { ends_at: 0.29, levels: 16, slack: 2 },
    Plan { ends_at: 0.56, levels: 28, slack: 2 },
];
const ORIENTING_ENDS_AT: f32 = 0.82;
/// How many drafts a stage hands on, for each second of the attempt.
const DRAFTS_A_SECOND: f32 = 800.0;
const FALLBACK_TIME: Duration = Duration::from_millis(250);
const NARROWEST: usize = 600;

pub struct Attempt<'a> {
    search: &'a Search<'a>,
    started: Instant,
    time: Duration,
    widest: usize,
}

impl<'a> Attempt<'a> {
    pub fn new(search: &'a Search<'a>, time: Duration, widest: usize) -> Self {
        Self { search, started: Instant::now(), time, widest }
    }

    pub fn run(&self, scores: &[Scores], endings: &Endings, pieces: Pieces, random: &mut ChaCha8Rng) {
        let search = self.search;
        let mut drafts = vec![Arc::new(Draft::new(pieces))];
        for (step, (scores, plan)) in scores.iter().zip(&PLANS).enumerate() {
            let stage = scores.stage;
            search.report(stage.name);
            // Attempts differ by the corners that they start from, unless the player has already chosen one.
            let is_begun = || {
                stage
                    .choices
                    .iter()
                    .any(|&turn| stage.encode(&pieces.rotated(turn)).is_some_and(|code| stage.is_goal(&code)))
            };
            let share = if step == 0 && !is_begun() { stage.choices.len() / 2 } else { stage.choices.len() };
            let choices: Vec<Rotation> = stage.choices.sample(random, share).copied().collect();

            let mut pacer = Pacer { attempt: self, plan, levels_done: 0, width: NARROWEST, since: Instant::now() };
            let answers = ((self.time.as_secs_f32() * DRAFTS_A_SECOND) as usize).clamp(100, 20_000);
            let beam = Beam::search(scores, &drafts, &choices, Budget { slack: plan.slack, answers }, &mut pacer);
            search.count("nodes", beam.nodes_visited());
            drafts = beam
                .answers(answers, &|| search.should_stop_improving())
                .into_iter()
                .map(|answer| answer.draft)
                .collect();
        }

        search.report(orient::NAME);
        let drafts = self.orient(endings, &drafts);
        search.report(finish::NAME);
        finish::search(&drafts, &|draft| search.offer(solution(&draft)), &|has_answer| {
            self.should_stop(has_answer, 1.0)
        });
    }

    fn orient(&self, endings: &Endings, drafts: &[Arc<Draft>]) -> Vec<Arc<Draft>> {
        let search_from = |seeds: &[Arc<Draft>], stop: &dyn Fn(bool) -> bool| {
            let (oriented, probes) = orient::search(endings, seeds, stop);
            self.search.count("ending_probes", probes);
            oriented
        };
        // Leave time to fall back on a longer answer.
        let share = (1.0 - FALLBACK_TIME.div_duration_f32(self.time)).clamp(0.0, ORIENTING_ENDS_AT);
        let mut oriented = search_from(drafts, &|_| self.should_stop(true, share));
        let mut seeds = drafts.to_vec();
        while oriented.is_empty() && !seeds.is_empty() && !self.search.should_stop_improving() {
            seeds = orient::head_starts(endings, &seeds[0]);
            oriented = search_from(&seeds, &|has_answer| self.should_stop(has_answer, 0.0));
        }
        oriented
    }

    fn time_until(&self, share: f32) -> Duration {
        self.time.mul_f32(share).saturating_sub(self.started.elapsed())
    }

    /// A stage overruns its share sooner than end with nothing.
    fn should_stop(&self, has_answer: bool, share: f32) -> bool {
        self.search.should_stop_improving() || has_answer && self.time_until(share).is_zero()
    }
}

fn solution(draft: &Draft) -> Solution {
    let stages = draft.stages();
    let all: Vec<_> = stages.iter().flat_map(|(_, twists)| twists.iter().copied()).collect();
    // Two outer layers turned together become the slice between them.
    let mut twists = with_fewest_layers(PUZZLE, &all).into_iter();
    let mut solution = Solution::default();
    stages.iter().for_each(|(name, stage)| solution.push_stage(name, twists.by_ref().take(stage.len())));
    solution
}

/// Sets each level's width from the speed of the last, so that the beam ends on time on any machine.
struct Pacer<'a> {
    attempt: &'a Attempt<'a>,
    plan: &'a Plan,
    levels_done: usize,
    width: usize,
    since: Instant,
}

impl Watch for Pacer<'_> {
    fn should_stop(&self) -> bool {
        self.attempt.search.should_stop_improving()
    }

    fn width(&self) -> usize {
        self.width
    }

    fn level(&mut self, parents: usize, nodes: &[Node]) {
        // Scoring a parent's children costs about three times as much as playing one.
        let work = (3 * parents + nodes.len()).max(4) as f32 / 4.0;
        let seconds_a_node = std::mem::replace(&mut self.since, Instant::now()).elapsed().as_secs_f32() / work;
        self.levels_done += 1;
        let levels_left = self.plan.levels.saturating_sub(self.levels_done).max(3);
        let affordable = self.attempt.time_until(self.plan.ends_at).as_secs_f32() / levels_left as f32 / seconds_a_node;
        // A beam that runs late goes on at a fair width and leaves the last stages less.
        let least = if self.levels_done > 4 { self.width * 2 / 3 } else { 0 };
        self.width = (affordable as usize).min(30 * self.width).max(least).min(self.attempt.widest).max(NARROWEST);
    }
}
