//! The times of a Hyperspeedcube 2 log.
//!
//! A twist has no time of its own. In a replay it follows a click or a drag, which has the time of day. In any log, the
//! start and the end of the solve say for how long it had been open.

use std::time::{Duration, SystemTime};

use crate::formats::syntax::kdl::Node;

#[derive(Default)]
pub struct Clock {
    /// How long the log had been open: when it was saved, at the solve's first twist, and at its last.
    pub open_for: Duration,
    started_at: Option<Duration>,
    ended_at: Option<Duration>,
    /// The latest time of day that an event had.
    read_at: Option<SystemTime>,
    /// From the first twist to then, without the time between sessions. `None` before that twist.
    running_for: Option<Duration>,
    /// Whether the next twists were made at that moment.
    is_fresh: bool,
    /// The first time of day that could not be read.
    pub unreadable: Option<String>,
}

impl Clock {
    /// For every event of the log.
    pub fn follow(&mut self, event: &str, node: &Node) {
        let time = node.time.as_deref().and_then(|text| self.time_of_day(text));
        if let (Some(now), Some(before), Some(running_for)) = (time, self.read_at, &mut self.running_for)
            && event != "start-session"
        {
            *running_for = running_for.saturating_add(now.duration_since(before).unwrap_or_default());
        }
        self.read_at = time.or(self.read_at);
        let duration = node.duration.as_deref().and_then(milliseconds);
        match event {
            "click" | "drag-twist" => self.is_fresh = time.is_some(),
            "start-solve" => {
                self.started_at = duration;
                self.is_fresh |= time.is_some() || duration.is_some();
                self.running_for = Some(Duration::ZERO);
            }
            "end-solve" => self.ended_at = duration,
            "undo" | "redo" | "start-session" => self.is_fresh = false,
            _ => {}
        }
    }

    /// That of the twists that come next, if the log has said.
    pub fn take_time(&mut self) -> Option<Duration> {
        std::mem::take(&mut self.is_fresh).then(|| *self.running_for.get_or_insert_default())
    }

    /// From the first twist to the one that solved the puzzle.
    pub fn solve_time(&self) -> Option<Duration> {
        Some(self.ended_at?.saturating_sub(self.started_at?))
    }

    /// What the game's clock is to show.
    pub fn total(&self) -> Duration {
        self.ended_at.unwrap_or(self.open_for).saturating_sub(self.started_at.unwrap_or_default())
    }

    fn time_of_day(&mut self, text: &str) -> Option<SystemTime> {
        let time = humantime::parse_rfc3339_weak(text).ok();
        if time.is_none() {
            self.unreadable.get_or_insert_with(|| format!("{text:.40}"));
        }
        time
    }
}

pub fn milliseconds(text: &str) -> Option<Duration> {
    text.parse().ok().map(Duration::from_millis)
}
