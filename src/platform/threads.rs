//! How many threads can run at once, and pools of them.

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use thread_priority::{ThreadPriority, set_current_thread_priority};

/// How a pool's threads compete with others for the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    Normal,
    /// They get what a window's frames leave.
    Low,
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub fn pool(threads: usize, priority: Priority) -> Result<ThreadPool, ThreadPoolBuildError> {
    let start = move |_| {
        if priority == Priority::Low {
            // Where the system refuses, the work is still done.
            set_current_thread_priority(ThreadPriority::Min).ok();
        }
    };
    ThreadPoolBuilder::new().num_threads(threads).start_handler(start).build()
}
