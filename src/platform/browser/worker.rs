//! Work on files. The page has them in memory, so each job is done on the spot.

use std::sync::{Mutex, PoisonError};

/// Owns some state, and runs jobs on it in order.
pub struct Worker<S>(Mutex<S>);

/// A job's result.
pub struct Reply<T>(Mutex<Option<T>>);

impl<S> Worker<S> {
    pub fn new(state: S) -> Self {
        Self(state.into())
    }

    pub fn run<T>(&self, job: impl FnOnce(&mut S) -> T) -> Reply<T> {
        in_background(|| job(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

pub fn in_background<T>(job: impl FnOnce() -> T) -> Reply<T> {
    Reply(Some(job()).into())
}

impl<T> Reply<T> {
    /// Do not ask again after it has given the result.
    pub fn poll(&mut self) -> Option<T> {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner).take()
    }

    pub fn wait(mut self) -> Option<T> {
        self.poll()
    }

    /// Empties `pending`.
    pub fn take(pending: &mut Option<Self>) -> Option<T> {
        pending.take()?.wait()
    }
}
