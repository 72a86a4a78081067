//! Stands in for `audio` in a build with MinGW, which the sound library does not support.

use std::sync::Arc;

pub const SAMPLE_RATE: u32 = 48_000;

pub type Clip = Arc<[f32]>;

pub struct Speaker;

impl Speaker {
    pub fn start() -> Self {
        Self
    }

    pub fn play(&self, _: &Clip) {}
}
