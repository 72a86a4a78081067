//! How many threads can run at once, and pools of them.

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use thread_priority::ThreadPriority;

pub use crate::platform::task::Priority;

/// Whether work can go on by itself, while its starter does something else.
pub const CAN_SPAWN: bool = true;

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub fn pool(threads: usize, priority: Priority) -> Result<ThreadPool, ThreadPoolBuildError> {
    let start = move |_| {
        if priority == Priority::Low {
            // Where the system refuses, the work is still done.
            stand_back().ok();
        }
    };
    ThreadPoolBuilder::new().num_threads(threads).start_handler(start).build()
}

/// Linux lets even the nicest thread finish its time slice. Only the idle policy gives way to a frame at once.
#[cfg(target_os = "linux")]
fn stand_back() -> Result<(), thread_priority::Error> {
    use thread_priority::{NormalThreadSchedulePolicy::Idle, ThreadSchedulePolicy::Normal};
    thread_priority::set_thread_priority_and_policy(
        thread_priority::thread_native_id(),
        ThreadPriority::Min,
        Normal(Idle),
    )
}

#[cfg(not(target_os = "linux"))]
fn stand_back() -> Result<(), thread_priority::Error> {
    thread_priority::set_current_thread_priority(ThreadPriority::Min)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use thread_priority::{NormalThreadSchedulePolicy::Idle, ThreadSchedulePolicy::Normal, thread_schedule_policy};

    use super::*;

    #[test]
    fn a_low_pool_runs_only_when_nothing_else_would() {
        assert_eq!(pool(1, Priority::Low).unwrap().install(thread_schedule_policy).unwrap(), Normal(Idle));
    }
}
