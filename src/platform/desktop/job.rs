//! A task on one of Bevy's threads.

use std::{
    sync::{
        Arc, Mutex, PoisonError,
        mpsc::{self, Receiver},
    },
    time::Duration,
};

use bevy::tasks::{self, AsyncComputeTaskPool, futures::check_ready};

use crate::platform::task::{Interruption, Task, Watcher};

/// How long Solve searches, until the player changes that.
pub const USUAL_BUDGET: Duration = Duration::from_secs(10);
/// What building small tables may add to that. It takes about this long, but many times longer on a busy processor.
pub const TIME_FOR_TABLES: Duration = Duration::from_secs(1);

/// Dropping it cancels it.
pub struct Running<W: Watcher, O> {
    /// The frames have a copy of the task's watcher, so that they never wait for a lock that its threads hold.
    watcher: W,
    tasks_watcher: Arc<W>,
    updates: Mutex<Receiver<W::Update>>,
    task: tasks::Task<O>,
}

impl<W: Watcher, O: Send + 'static> Running<W, O> {
    pub fn start(task: impl Task<Watcher = W, Output = O>) -> Self {
        let (sender, updates) = mpsc::channel();
        let tasks_watcher = Arc::new(W::relaying(move |update| {
            sender.send(update.clone()).ok();
        }));
        let shared = Arc::clone(&tasks_watcher);
        let task = AsyncComputeTaskPool::get().spawn(async move { task.run(&shared) });
        Self { watcher: W::default(), tasks_watcher, updates: updates.into(), task }
    }

    pub fn watcher(&self) -> &W {
        &self.watcher
    }

    pub fn cancel(&mut self) {
        self.tasks_watcher.cancel();
    }

    /// The output, once the task has ended. Do not ask again after that. The watcher hears news only through this.
    pub fn poll(&mut self) -> Option<Result<O, Interruption>> {
        // First, so that no update comes after the output.
        let output = check_ready(&mut self.task);
        for update in self.updates.get_mut().unwrap_or_else(PoisonError::into_inner).try_iter() {
            self.watcher.apply(update);
        }
        output.map(Ok)
    }
}

impl<W: Watcher, O> Drop for Running<W, O> {
    fn drop(&mut self) {
        self.tasks_watcher.cancel();
    }
}
