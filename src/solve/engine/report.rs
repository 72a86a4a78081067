//! What a search tells about itself: figures at its end, and samples along the way.

use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};

use crate::{
    platform::interned::{self, Literal},
    puzzle::Colours,
};

/// The figure by which a method that fails says how near it came.
pub const BEST_FITNESS: &str = "best_fitness";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Figure {
    Count(u64),
    Measure(f64),
}

impl Figure {
    pub fn value(self) -> f64 {
        match self {
            Self::Count(count) => count as f64,
            Self::Measure(measure) => measure,
        }
    }
}

/// What keeps a method's memory bounded, whatever its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub enum Limit {
    #[error("its twists so far passed the limit of 1,000,000")]
    Twists,
    #[error("its genomes would have passed the limit of 400 MB")]
    Memory,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    /// Without the time spent on tables.
    pub elapsed: Duration,
    /// The method's own counters.
    #[serde(deserialize_with = "interned::map")]
    pub stats: BTreeMap<Literal, Figure>,
    /// The one that ended the run, if any did.
    pub limit: Option<Limit>,
}

impl Report {
    pub fn figure(&self, name: &str) -> Option<f64> {
        self.stats.get(name).map(|figure| figure.value())
    }

    /// For a run that found nothing.
    pub fn failure(&self) -> String {
        let cause =
            self.limit.map_or(" within the budget".into(), |limit| format!(": the method stopped because {limit}"));
        let fitness =
            self.figure(BEST_FITNESS).map(|best| format!("; the best fitness was {}", (best * 100.0).round() / 100.0));
        format!("no solution found{cause}{}", fitness.unwrap_or_default())
    }
}

/// A moment of a run, for a plot.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    /// In the method's own unit: generations, steps or nodes.
    pub step: u64,
    pub phase: String,
    #[serde(deserialize_with = "interned::pairs")]
    pub readings: Vec<(Literal, f64)>,
    /// The puzzle as the best individual leaves it.
    pub best: Colours,
}
