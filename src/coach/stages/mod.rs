//! Stages by name, as goals for the solver and as scrambles to practise them from.
//!
//! They are the `usual` ones of speed and fewest-moves solving, any block, and those of the coach's own methods. The
//! first layer is D, or on a hypercube I.

mod of_methods;
mod stage;
mod usual;

pub use stage::NamedStage;

use crate::puzzle::Puzzle;

#[derive(Debug, thiserror::Error)]
#[error("the {puzzle} has no stage {name:?}: it has {}, and blocks such as {}", stage_names(*puzzle).join(", "), usual::example_block(*puzzle))]
pub struct UnknownStage {
    puzzle: Puzzle,
    name: String,
}

/// In any letter case, and with `-` or `_` for a space.
pub fn find_stage(puzzle: Puzzle, name: &str) -> Result<NamedStage, UnknownStage> {
    let words: Vec<_> = name.split([' ', '-', '_']).filter(|word| !word.is_empty()).collect();
    let wanted = words.join(" ");
    let is_named = |stage: &NamedStage| stage.names.iter().any(|name| name.eq_ignore_ascii_case(&wanted));
    let found = usual::block(puzzle, &wanted).or_else(|| usual::stages(puzzle).into_iter().find(is_named));
    let found = found.or_else(|| of_methods::stages(puzzle).find(is_named));
    found.ok_or_else(|| UnknownStage { puzzle, name: format!("{name:.40}") })
}

/// One name for each stage, without the blocks.
pub fn stage_names(puzzle: Puzzle) -> Vec<&'static str> {
    let mut known = Vec::new();
    let mut names = Vec::new();
    for stage in usual::stages(puzzle).into_iter().chain(of_methods::stages(puzzle)) {
        if !known.contains(&stage.names[0]) {
            names.push(stage.names[0]);
            known.extend(stage.names);
        }
    }
    names
}
