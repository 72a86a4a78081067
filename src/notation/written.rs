//! Twists as they were written down, perhaps by a smart cube that timed each one.

use std::time::Duration;

use crate::puzzle::Twist;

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
    Some(Duration::from_millis((number.parse::<f64>().ok()? * milliseconds).round() as u64))
}
