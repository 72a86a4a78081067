//! Twists as they were written down, perhaps by a smart cube that timed each one.

use std::time::Duration;

use crate::puzzle::Twist;

/// Counted from 1970, that is in the year 2286.
const LATEST_MILLISECONDS: f64 = 1e13;

#[derive(Debug, Default)]
pub struct Written {
    pub twists: Vec<Twist>,
    /// As the text has them, each after the index of its twist.
    pub times: Vec<(usize, Duration)>,
}

/// `130` and `130ms` are milliseconds, and `0.8` and `0.8s` seconds.
pub fn stamped_time(stamp: &str) -> Option<Duration> {
    let stamp = stamp.trim();
    let number = stamp.trim_end_matches(['m', 's']);
    if !number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return None;
    }
    let milliseconds = match &stamp[number.len()..] {
        "" if !number.contains('.') => 1.0,
        "ms" => 1.0,
        "" | "s" => 1000.0,
        _ => return None,
    };
    let time = (number.parse::<f64>().ok()? * milliseconds).round();
    (time < LATEST_MILLISECONDS).then(|| Duration::from_millis(time as u64))
}
