//! Where the time comes from. The standard library's clocks do not work in a browser, so all take theirs from here.

pub use std::time::{Instant, SystemTime};
