//! How to make a twist at its marked spot, in words.

use crate::{
    game::{
        play::command::Command,
        scene::spot::{Gesture, Spot},
        ui::widgets::device::Device,
    },
    puzzle::Puzzle,
};

pub(super) fn instruction(puzzle: Puzzle, spot: Spot, device: Device) -> String {
    let twice = if spot.is_twice { " twice" } else { "" };
    let layers = (1..=puzzle.size() as u8).filter(|&layer| spot.held.contains(usize::from(layer) - 1));
    let keys: Vec<_> = layers.filter_map(|layer| device.way_to(Command::Layer(layer))).collect();
    let holding = match keys.join(" and ") {
        keys if keys.is_empty() => keys,
        buttons if device.is_touch => format!(", with {buttons} chosen"),
        keys => format!(", holding {keys}"),
    };
    let gesture = match spot.gesture {
        Gesture::Drag(_) => return format!("Drag from the gold dot along the arrow{twice}{holding}."),
        Gesture::Click { is_clockwise: true, .. } if device.is_touch => Some("Choose Clockwise, and tap".into()),
        Gesture::Click { .. } if device.is_touch => Some("Choose Anticlockwise, and tap".into()),
        Gesture::Click { is_clockwise: true, .. } => device.way_to(Command::TwistClockwise),
        Gesture::Click { .. } => device.way_to(Command::TwistAnticlockwise),
    };
    format!("{} the gold dot{twice}{holding}.", gesture.as_deref().unwrap_or("Twist about"))
}
