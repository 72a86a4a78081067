//! The page's loudspeaker.

use std::sync::Arc;

use wasm_bindgen::prelude::*;

pub const SAMPLE_RATE: u32 = 48_000;

/// Mono samples at [`SAMPLE_RATE`].
pub type Clip = Arc<[f32]>;

#[wasm_bindgen(raw_module = "./sound.js")]
extern "C" {
    #[wasm_bindgen(js_name = playClip)]
    fn play_clip(samples: &[f32], sample_rate: u32);
}

pub struct Speaker;

impl Speaker {
    pub fn start() -> Self {
        Self
    }

    pub fn play(&self, clip: &Clip) {
        play_clip(clip, SAMPLE_RATE);
    }
}
