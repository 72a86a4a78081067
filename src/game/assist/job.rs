//! Work on a position, as an async task that never blocks a frame.

use std::time::Duration;

use serde::de::DeserializeOwned;

use crate::{
    game::folders::Folders,
    platform::{
        job::Running,
        task::{Interruption, Task},
        threads::{self, Priority},
    },
    puzzle::Colours,
    solve::{Cache, Monitor, Options},
};

/// Dropping it cancels it.
pub struct Job<T> {
    position: Colours,
    running: Running<Monitor, T>,
}

impl<T: DeserializeOwned + Send + 'static> Job<T> {
    pub fn start(position: Colours, task: impl Task<Watcher = Monitor, Output = T>) -> Self {
        Self { position, running: Running::start(task) }
    }

    pub fn position(&self) -> &Colours {
        &self.position
    }

    pub fn monitor(&self) -> &Monitor {
        self.running.watcher()
    }

    /// A cancelled search still ends with its best: as its output, or if it is interrupted, in its monitor.
    pub fn cancel(&mut self) {
        self.running.cancel();
    }

    /// The result, once the work has ended. Do not ask again after that.
    pub fn poll(&mut self) -> Option<Result<T, Interruption>> {
        self.running.poll()
    }
}

/// For a solver beside a window: it leaves a core free, gives way to the frames, and never waits for tables.
pub fn options(time: Duration, folders: &Folders) -> Options {
    let cache = Cache::new(folders.tables.clone(), false, time);
    Options { time, threads: (threads::cores() - 1).max(1), priority: Priority::Low, cache, ..Options::default() }
}
