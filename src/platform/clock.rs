//! Where the time comes from. The standard library's clocks do not work in a browser, so all take theirs from here.

use std::time::Duration;

pub use web_time::{Instant, SystemTime};

/// Zero for an earlier time.
pub fn since_1970(time: SystemTime) -> Duration {
    time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default()
}

/// Such as `2031-04-09T17:05:00Z`.
pub fn in_utc(time: SystemTime) -> String {
    humantime::format_rfc3339_seconds(std::time::UNIX_EPOCH + since_1970(time)).to_string()
}
