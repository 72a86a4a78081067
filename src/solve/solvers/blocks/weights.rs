//! The fitted weights, as little-endian `f32`s, stage after stage. `examples/fit_weights.rs` writes them.

use super::{features::WEIGHTS_PER_CLASS, stage::STAGES};

const FILE: &[u8] = include_bytes!("weights.bin");

pub fn fitted() -> Vec<Vec<f32>> {
    let mut weights = FILE.as_chunks().0.iter().copied().map(f32::from_le_bytes);
    let mut by_stage = Vec::new();
    for stage in STAGES.iter() {
        by_stage.push(weights.by_ref().take(stage.classes * WEIGHTS_PER_CLASS).collect());
    }
    by_stage
}

pub fn to_bytes(weights: &[Vec<f32>]) -> Vec<u8> {
    weights.iter().flatten().flat_map(|weight| weight.to_le_bytes()).collect()
}
