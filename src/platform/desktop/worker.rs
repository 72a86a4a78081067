//! Threads for work on files, so that no frame waits for a disk or a lock.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Mutex, PoisonError,
        mpsc::{self, Receiver, Sender, TryRecvError},
    },
    thread::{self, JoinHandle},
};

type QueuedWork<S> = Box<dyn FnOnce(&mut S) + Send>;

/// A thread that owns some state, and runs jobs on it in order. Dropping it waits until they are all done.
pub struct Worker<S> {
    running: Option<(Sender<QueuedWork<S>>, JoinHandle<()>)>,
}

/// A job's result, to come.
pub struct Reply<T>(Mutex<Receiver<T>>);

impl<S: Send + 'static> Worker<S> {
    pub fn new(mut state: S) -> Self {
        let (jobs, queue) = mpsc::channel::<QueuedWork<S>>();
        let thread = thread::spawn(move || {
            for job in queue {
                // The saves after a job that panics must still be made. Its reply passes the panic on.
                panic::catch_unwind(AssertUnwindSafe(|| job(&mut state))).ok();
            }
        });
        Self { running: Some((jobs, thread)) }
    }

    pub fn run<T: Send + 'static>(&self, job: impl FnOnce(&mut S) -> T + Send + 'static) -> Reply<T> {
        let (result, reply) = mpsc::channel();
        if let Some((jobs, _)) = &self.running {
            jobs.send(Box::new(move |state| {
                result.send(job(state)).ok();
            }))
            .ok();
        }
        Reply(reply.into())
    }
}

impl<S> Drop for Worker<S> {
    fn drop(&mut self) {
        if let Some((jobs, thread)) = self.running.take() {
            drop(jobs);
            thread.join().ok();
        }
    }
}

/// For reading only: the program does not wait for it when it ends.
pub fn in_background<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> Reply<T> {
    let (result, reply) = mpsc::channel();
    thread::spawn(move || result.send(job()).ok());
    Reply(reply.into())
}

impl<T> Reply<T> {
    /// The result, once the job has ended. Do not ask again after that.
    pub fn poll(&mut self) -> Option<T> {
        match self.0.get_mut().unwrap_or_else(PoisonError::into_inner).try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => panic!("a job on files panicked"),
        }
    }

    /// Never within a frame. `None` if the job panicked: a second panic, in a `drop`, would abort before the last save.
    pub fn wait(self) -> Option<T> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).recv().ok()
    }

    /// Empties `pending` when it gives the result.
    pub fn take(pending: &mut Option<Self>) -> Option<T> {
        let result = pending.as_mut()?.poll()?;
        *pending = None;
        Some(result)
    }
}
