//! How to make a twist at its marked spot, in words.

use crate::{
    game::{
        input::Keymap,
        play::command::Command,
        scene::spot::{Gesture, Spot},
    },
    puzzle::Puzzle,
};

pub(super) fn instruction(puzzle: Puzzle, spot: Spot, keymap: &Keymap) -> String {
    let twice = if spot.is_twice { " twice" } else { "" };
    let keys = (1..=puzzle.size() as u8).filter(|&layer| spot.held.contains(usize::from(layer) - 1));
    let keys: Vec<_> = keys.filter_map(|layer| keymap.shortcut(Command::Layer(layer))).collect();
    let holding = if keys.is_empty() { String::new() } else { format!(", holding {}", keys.join(" and ")) };
    match spot.gesture {
        Gesture::Drag(_) => format!("Drag from the gold dot along the arrow{twice}{holding}."),
        Gesture::Click { is_clockwise, .. } => {
            let click =
                keymap.shortcut(if is_clockwise { Command::TwistClockwise } else { Command::TwistAnticlockwise });
            format!("{} the gold dot{twice}{holding}.", click.as_deref().unwrap_or("Twist about"))
        }
    }
}
