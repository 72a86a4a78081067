//! How many threads can run at once, and pools of them.

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

pub use crate::platform::task::Priority;

/// Whether work can go on by itself, while its starter does something else.
pub const CAN_SPAWN: bool = true;

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub fn pool(threads: usize, priority: Priority) -> Result<ThreadPool, ThreadPoolBuildError> {
    let start = move |_| {
        if priority == Priority::Low {
            stand_back();
        }
    };
    ThreadPoolBuilder::new().num_threads(threads).start_handler(start).build()
}

/// A batch thread never interrupts a frame, and at nice 3 it gets half the share of one. The idle policy would get
/// nothing at all while other programs keep the cores busy.
#[cfg(target_os = "linux")]
fn stand_back() {
    use thread_priority::{NormalThreadSchedulePolicy::Batch, ThreadPriority, ThreadSchedulePolicy::Normal};
    /// On the library's scale, from 0 to 99.
    const NICE_3: u8 = 40;
    let priority = ThreadPriority::Crossplatform(NICE_3.try_into().unwrap_or_default());
    // Where the system refuses, the work is still done.
    thread_priority::set_thread_priority_and_policy(thread_priority::thread_native_id(), priority, Normal(Batch)).ok();
}

/// Windows and macOS favour the window's thread themselves, and starve any thread below the usual priority.
#[cfg(not(target_os = "linux"))]
fn stand_back() {}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use thread_priority::{NormalThreadSchedulePolicy::Batch, ThreadSchedulePolicy::Normal, thread_schedule_policy};

    use super::*;

    fn niceness() -> i32 {
        let status = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        status.rsplit_once(')').unwrap().1.split_whitespace().nth(16).unwrap().parse().unwrap()
    }

    #[test]
    fn a_low_pool_keeps_a_share_of_a_busy_processor() {
        let pool = pool(1, Priority::Low).unwrap();
        assert_eq!(pool.install(thread_schedule_policy).unwrap(), Normal(Batch));
        assert_eq!(pool.install(niceness), niceness().max(3));
    }
}
