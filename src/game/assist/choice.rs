//! Which solver to run, and with which settings.

use bevy::prelude::*;

use crate::solve::{Options, SOLVERS, Solver};

/// A solver, and the settings that the player has changed. As a resource, it is what Solve runs.
#[derive(Resource, Clone)]
pub struct SolverChoice {
    pub solver: &'static dyn Solver,
    pub settings: Vec<(String, String)>,
}

impl Default for SolverChoice {
    fn default() -> Self {
        Self { solver: SOLVERS[0], settings: Vec::new() }
    }
}

impl SolverChoice {
    pub fn applied_to(&self, options: Options) -> Options {
        Options { solver: Some(self.solver.name().into()), settings: self.settings.clone(), ..options }
    }

    /// As `key=value key=value`.
    pub fn changes(&self) -> String {
        self.settings.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(" ")
    }
}
