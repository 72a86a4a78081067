//! The mouse: its buttons and wheel, by the key map.

use bevy::{
    input::mouse::{MouseScrollUnit, MouseWheel},
    prelude::*,
    window::WindowEvent,
};

use super::{
    keymap::Keymap,
    keys::Held,
    pointer::{Meaning, Pointer, Press, Reach},
    touch::TouchControls,
};
use crate::game::{
    play::{command::Command, current::Loaded},
    scene::hit::Hover,
    schedule::FrameSet,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, read_mouse.in_set(FrameSet::Input));
}

#[derive(Default)]
struct Mouse {
    at: Option<Vec2>,
    held: Held,
    press: Option<(MouseButton, Press)>,
}

fn read_mouse(
    mut events: MessageReader<WindowEvent>,
    mut loads: MessageReader<Loaded>,
    keymap: Res<Keymap>,
    touch: Res<TouchControls>,
    mut pointer: Pointer,
    mut hover: ResMut<Hover>,
    mut mouse: Local<Mouse>,
) {
    let Mouse { at, held, press } = &mut *mouse;
    // It was on a sticker of the last game's puzzle.
    if loads.read().count() > 0 {
        *press = None;
    }
    for event in events.read() {
        held.follow(event);
        let layers = keymap.layers(held);
        let over_puzzle = at.filter(|&at| pointer.is_open_at(at));
        match event {
            WindowEvent::CursorLeft(_) if press.is_none() => *at = None,
            WindowEvent::KeyboardFocusLost(_) => *press = None,
            WindowEvent::CursorMoved(moved) => {
                let step = moved.position - at.unwrap_or(moved.position);
                *at = Some(moved.position);
                if let Some((_, press)) = press {
                    pointer.drag(press, moved.position, step, layers);
                }
            }
            WindowEvent::MouseButtonInput(input) if input.state.is_pressed() => {
                let command = |gesture| keymap.command(&held.binding(&format!("{:?}{gesture}", input.button)));
                let meaning = Meaning { click: command("Click"), drag: command("Drag") };
                *press = over_puzzle.map(|from| (input.button, pointer.press(from, meaning, Reach::MOUSE)));
            }
            WindowEvent::MouseButtonInput(input) => {
                if let Some((_, press)) = press.take_if(|(button, _)| *button == input.button) {
                    pointer.release(&press, layers);
                }
            }
            WindowEvent::MouseWheel(wheel) if let Some(at) = over_puzzle => {
                let command = keymap.command(&held.binding(if wheel.y > 0.0 { "WheelUp" } else { "WheelDown" }));
                scroll(wheel, command, at, &mut pointer);
            }
            _ => {}
        }
    }
    if !touch.is_on {
        let is_dragging = press.as_ref().is_some_and(|(_, press)| press.is_drag());
        let hit = at.filter(|_| !is_dragging).and_then(|at| pointer.sticker_under(at, Reach::MOUSE));
        hover.set_if_neq(Hover { hit, layers: keymap.layers(held) });
    }
}

fn scroll(wheel: &MouseWheel, command: Option<Command>, at: Vec2, pointer: &mut Pointer) {
    let steps = wheel.y.abs() / if wheel.unit == MouseScrollUnit::Pixel { 50.0 } else { 1.0 };
    match command {
        Some(Command::ZoomIn) => pointer.zoom(steps, at),
        Some(Command::ZoomOut) => pointer.zoom(-steps, at),
        Some(command) => pointer.send(command),
        None => {}
    }
}
