//! What a caller asks of a search.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::tables::Cache;
use crate::{
    platform::threads::{self, Priority},
    puzzle::Metric,
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Options {
    /// By name. `None` is the default one.
    pub solver: Option<String>,
    /// Values for the solver's settings, as `(key, value)`.
    pub settings: Vec<(String, String)>,
    pub time: Duration,
    /// The most that work on tables may add to the time.
    pub most_off_the_clock: Duration,
    /// Whether the first answer may come after the time is up. A caller that has an answer of its own need not wait.
    pub may_overrun: bool,
    /// An answer this short ends the search.
    pub max_length: Option<usize>,
    /// How many different answers are wanted: from 1 to [`Self::MOST_ANSWERS`].
    pub count: usize,
    pub metric: Metric,
    pub seed: u64,
    pub threads: usize,
    pub priority: Priority,
    pub cache: Cache,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            solver: None,
            settings: Vec::new(),
            time: Duration::from_secs(5),
            most_off_the_clock: Self::LONGEST,
            may_overrun: true,
            max_length: None,
            count: 1,
            metric: Metric::Stm,
            seed: 0,
            threads: threads::cores(),
            priority: Priority::Normal,
            cache: Cache { folder: None, may_wait: true, budget: Duration::ZERO },
        }
    }
}

impl Options {
    /// A year. Sums of longer times could overflow.
    pub const LONGEST: Duration = Duration::from_secs(365 * 24 * 3600);

    pub const MOST_ANSWERS: usize = 1000;

    /// For a batch of `count` positions.
    #[must_use]
    pub fn repeated(&self, count: usize) -> Self {
        let time = self.time.saturating_mul(count.try_into().unwrap_or(u32::MAX));
        Self { cache: Cache::new(self.cache.folder.clone(), self.cache.may_wait, time), ..self.clone() }
    }
}
