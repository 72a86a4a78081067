//! Work on a position, as an async task that never blocks a frame.

use std::{sync::Arc, time::Duration};

use bevy::tasks::{AsyncComputeTaskPool, Task, futures::check_ready};

use crate::{
    game::folders::Folders,
    platform::threads::{self, Priority},
    puzzle::Colours,
    solve::{Cache, Monitor, Options, Progress, Sample},
};

/// Dropping it cancels it.
pub struct Job<T> {
    position: Colours,
    monitor: Arc<Monitor>,
    task: Task<T>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(position: Colours, work: impl FnOnce(&Monitor) -> T + Send + 'static) -> Self {
        let monitor = Arc::new(Monitor::default());
        let watcher = Arc::clone(&monitor);
        Self { position, monitor, task: AsyncComputeTaskPool::get().spawn(async move { work(&watcher) }) }
    }

    pub fn position(&self) -> &Colours {
        &self.position
    }

    pub fn progress(&self) -> Progress {
        self.monitor.progress()
    }

    pub fn samples_after(&self, known: usize) -> Vec<Sample> {
        self.monitor.samples_after(known)
    }

    /// A cancelled search still returns its best.
    pub fn cancel(&self) {
        self.monitor.cancel();
    }

    /// The result, once the work has ended. Do not ask again after that.
    pub fn poll(&mut self) -> Option<T> {
        check_ready(&mut self.task)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

/// For a solver beside a window: it leaves a core free, gives way to the frames, and never waits for tables.
pub fn options(time: Duration, folders: &Folders) -> Options {
    let cache = Cache::new(folders.tables.clone(), false, time);
    Options { time, threads: (threads::cores() - 1).max(1), priority: Priority::Low, cache, ..Options::default() }
}
