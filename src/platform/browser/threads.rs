//! A page or a worker is one thread, on which Rayon runs its work in turn.

use rayon::ThreadPoolBuildError;

pub use crate::platform::task::Priority;

/// Whether work can go on by itself, while its starter does something else.
pub const CAN_SPAWN: bool = false;

pub struct Pool;

impl Pool {
    pub fn install<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

pub fn cores() -> usize {
    1
}

pub fn pool(_threads: usize, _: Priority) -> Result<Pool, ThreadPoolBuildError> {
    Ok(Pool)
}
