//! What this process has used so far. Only Linux tells.

use std::fs;

/// Tables included.
pub fn peak_megabytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: u64 =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes / 1024)
}

/// Over all threads.
#[cfg(feature = "game")]
pub fn processor_time() -> Option<std::time::Duration> {
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    // User and system time, in hundredths of a second.
    let ticks: Option<u64> =
        stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(2).map(|ticks| ticks.parse::<u64>().ok()).sum();
    Some(std::time::Duration::from_millis(10 * ticks?))
}
