//! A task on one of Bevy's threads.

use std::{sync::Arc, time::Duration};

use bevy::tasks::{self, AsyncComputeTaskPool, futures::check_ready};

use crate::platform::task::{Interruption, Task, Watcher};

/// How long Solve searches, until the player changes that.
pub const USUAL_BUDGET: Duration = Duration::from_secs(10);

/// Dropping it cancels it.
pub struct Running<W: Watcher, O> {
    watcher: Arc<W>,
    task: tasks::Task<O>,
}

impl<W: Watcher, O: Send + 'static> Running<W, O> {
    pub fn start(task: impl Task<Watcher = W, Output = O>) -> Self {
        let watcher = Arc::new(W::default());
        let shared = Arc::clone(&watcher);
        Self { watcher, task: AsyncComputeTaskPool::get().spawn(async move { task.run(&shared) }) }
    }

    pub fn watcher(&self) -> &W {
        &self.watcher
    }

    pub fn cancel(&mut self) {
        self.watcher.cancel();
    }

    /// The output, once the task has ended. Do not ask again after that.
    pub fn poll(&mut self) -> Option<Result<O, Interruption>> {
        check_ready(&mut self.task).map(Ok)
    }
}

impl<W: Watcher, O> Drop for Running<W, O> {
    fn drop(&mut self) {
        self.watcher.cancel();
    }
}
