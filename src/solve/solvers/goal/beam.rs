//! The engine's beam, as wide as the time allows. Where it stalls, insertions or a stabiliser chain go on.

use std::time::Duration;

use super::{
    insertions,
    slice::{Slice, in_one_stage},
};
use crate::{
    platform::clock::Instant,
    puzzle::Twist,
    solve::engine::{
        goal::{BeamEnd, Collector, ExactSearch, GoalBeam, GoalProblem, WordChain},
        pace::Pace,
        request::Request,
        search::Search,
    },
};

const FIRST_WIDTH: usize = 16;

pub struct BeamRoute<'a> {
    request: &'a Request,
    problem: &'a GoalProblem,
    bytes: usize,
    /// Each is made when it is first needed, and is `Some(None)` if it does not fit.
    beam: Option<Option<GoalBeam<'a>>>,
    chain: Option<Option<WordChain<'a>>>,
    /// Of the last beam: its width, and how long it took.
    last_run: Option<(usize, Duration)>,
    has_arrived: bool,
    best: Option<usize>,
}

impl<'a> BeamRoute<'a> {
    pub fn new(request: &'a Request, problem: &'a GoalProblem, bytes: usize) -> Self {
        Self { request, problem, bytes, beam: None, chain: None, last_run: None, has_arrived: false, best: None }
    }

    /// Whether it has done better than a rival with an answer of this length.
    pub fn leads(&self, rival: Option<usize>) -> bool {
        rival.is_none_or(|rival| self.best.is_some_and(|best| best <= rival))
    }

    /// Whether a wider beam may yet arrive, and so be far shorter than it has been.
    pub fn may_catch_up(&self) -> bool {
        self.share() <= 0.5
    }

    /// Whether solving the whole puzzle is not worth a try. On a big one that takes long.
    pub fn is_enough(&self) -> bool {
        match self.request.puzzle().size() {
            ..=3 => self.has_arrived && self.share() <= 0.1,
            _ => self.best.is_some() && self.share() <= 0.25,
        }
    }

    /// Whether neither its beam nor its stabiliser chain fits in the memory.
    pub fn is_unusable(&self) -> bool {
        matches!((&self.beam, &self.chain), (Some(None), Some(None)))
    }

    /// Of the puzzle's pieces, those that the goal is about.
    fn share(&self) -> f32 {
        self.problem.size() as f32 / self.request.puzzle().geometry().pieces().len() as f32
    }

    pub fn run(&mut self, guide: &ExactSearch, search: &Search, time: Duration) {
        // With every twist, the solvers of whole puzzles do far better.
        if search.should_stop_improving() || self.request.twists.is_none() && self.request.is_complete() {
            return;
        }
        search.set_activity("Searching by beam");
        let slice = Slice::new(search, self.request.twists.as_ref().map(|_| Instant::now() + search.time_left()));
        self.beam.get_or_insert_with(|| GoalBeam::new(self.problem, self.bytes, &|| slice.is_over()));
        let pace = Pace::new(search, time);
        let share = if self.has_arrived { 0.9 } else { 0.6 };
        if let BeamEnd::Stalled(skeleton) = self.search_widely(guide, &slice, &pace.up_to(share)) {
            self.finish(&skeleton, &slice, &pace.up_to(1.0));
        }
        self.best = self.best.into_iter().chain(slice.best()).min();
    }

    /// Narrow beams show how quick it is, and then one takes the time that is left.
    fn search_widely(&mut self, guide: &ExactSearch, slice: &Slice, pace: &Pace) -> BeamEnd {
        let mut end = BeamEnd::Stalled(Vec::new());
        let Some(Some(beam)) = &self.beam else { return end };
        for number in 0.. {
            let affordable = |(width, took): (usize, Duration)| {
                (width as f64 * pace.until(1.0).div_duration_f64(took).min(30.0)) as usize
            };
            let width = self.last_run.map_or(FIRST_WIDTH, affordable).min(beam.widest()).max(1);
            if slice.is_over() || number > 0 && self.last_run.is_some_and(|(last, _)| width < 2 * last) {
                break;
            }
            let started = Instant::now();
            let this_end = beam.search(width, guide, slice);
            self.last_run = Some((width, started.elapsed().max(Duration::from_micros(1))));
            self.has_arrived |= matches!(this_end, BeamEnd::Arrived);
            pace.search.measure("beam_width", width as f64);
            if !matches!(end, BeamEnd::Arrived) {
                end = this_end;
            }
        }
        end
    }

    fn finish(&mut self, skeleton: &[Twist], slice: &Slice, pace: &Pace) {
        let search = pace.search;
        if self.request.twists.is_none() {
            if let Some(twists) = insertions::finish(self.request, skeleton, pace) {
                slice.offer_condensed(self.request.puzzle(), &in_one_stage(twists));
            }
            return;
        }
        search.set_activity("Solving piece by piece");
        let chain = self.chain.get_or_insert_with(|| WordChain::new(self.problem, self.bytes, search.options.seed));
        while let Some(chain) = chain.as_mut().filter(|_| !search.should_stop() && !pace.until(1.0).is_zero()) {
            if let Some(twists) = chain.round(skeleton) {
                slice.found(twists);
            }
        }
    }
}
