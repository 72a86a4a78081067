//! Shares out the time of one attempt among its stages.

use std::time::Duration;

use super::search::Search;
use crate::platform::clock::Instant;

/// A span of time that began when it was made. Each stage names the share of it, from 0 to 1, by which it should end.
#[derive(Clone, Copy)]
pub struct Pace<'a> {
    pub search: &'a Search<'a>,
    started: Instant,
    time: Duration,
}

impl<'a> Pace<'a> {
    pub fn new(search: &'a Search<'a>, time: Duration) -> Self {
        Self { search, started: Instant::now(), time }
    }

    /// Keeps a little back, for an attempt that is lost if it ends late.
    pub fn with_margin(search: &'a Search<'a>, time: Duration) -> Self {
        Self::new(search, time.mul_f32(0.97))
    }

    /// The span from now until `share`.
    pub fn up_to(&self, share: f32) -> Self {
        self.first_of(1, share)
    }

    /// The first of `stages` equal spans, from now until `share`.
    pub fn first_of(&self, stages: usize, share: f32) -> Self {
        Self::new(self.search, self.until(share) / stages as u32)
    }

    pub fn time(&self) -> Duration {
        self.time
    }

    pub fn until(&self, share: f32) -> Duration {
        self.time.mul_f32(share).saturating_sub(self.started.elapsed())
    }

    /// A stage runs past its share until it has one answer.
    pub fn should_stop(&self, has_answer: bool, share: f32) -> bool {
        self.search.should_stop_improving() || has_answer && self.until(share).is_zero()
    }
}
