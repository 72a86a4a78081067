//! How many threads can run at once, and pools of them.

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub fn pool(threads: usize) -> Result<ThreadPool, ThreadPoolBuildError> {
    ThreadPoolBuilder::new().num_threads(threads).build()
}
