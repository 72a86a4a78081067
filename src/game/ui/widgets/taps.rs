//! Hands a finger's events to egui a step a frame.
//!
//! egui looks at where the pointer is when a frame begins. A finger can come, move and be gone within one frame, and then
//! nothing would scroll, and a menu would take the tap for one outside it.

use std::collections::VecDeque;

use bevy::{prelude::*, window::RequestRedraw};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui::Event};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, spread.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass));
}

fn spread(
    mut input: Single<&mut EguiInput>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut waiting: Local<VecDeque<Event>>,
) {
    if waiting.is_empty() && !input.events.iter().any(|event| matches!(event, Event::Touch { .. })) {
        return;
    }
    waiting.extend(input.events.drain(..));
    let count = first_step(&waiting);
    input.events.extend(waiting.drain(..count));
    redraws.write(RequestRedraw);
}

/// How many of `events` go in one frame: moves, a press, a release or the leaving.
fn first_step(events: &VecDeque<Event>) -> usize {
    let mut has_moved = false;
    for (index, event) in events.iter().enumerate() {
        match event {
            Event::PointerButton { .. } if has_moved => return index,
            Event::PointerButton { .. } | Event::PointerGone => return index + 1,
            Event::PointerMoved(_) => has_moved = true,
            _ => {}
        }
    }
    events.len()
}

#[cfg(test)]
mod tests {
    use bevy_egui::egui::{PointerButton, Pos2};

    use super::*;

    #[test]
    fn a_swipe_within_one_frame_takes_five() {
        let moved = || Event::PointerMoved(Pos2::ZERO);
        let button = |pressed| Event::PointerButton {
            pos: Pos2::ZERO,
            button: PointerButton::Primary,
            pressed,
            modifiers: default(),
        };
        let mut events = VecDeque::from([moved(), button(true), moved(), moved(), button(false), Event::PointerGone]);
        let steps = [(); 5].map(|()| events.drain(..first_step(&events)).count());
        assert_eq!(steps, [1, 1, 2, 1, 1]);
    }
}
