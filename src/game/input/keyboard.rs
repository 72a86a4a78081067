//! Keyboard shortcuts.

use std::{collections::HashMap, time::Duration};

use bevy::{input::keyboard::Key, prelude::*, window::WindowEvent};

use super::{
    key_sets::{KeyEffect, KeySets},
    keymap::Keymap,
    keys::{self, Held, Modifier},
    letters::Typist,
    name::LetterPress,
};
use crate::game::{play::command::Command, scene::area::PuzzleArea, schedule::Screen};

const LONGEST_TAP: Duration = Duration::from_millis(500);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Capture>()
        .init_resource::<Keyboard>()
        .add_systems(PostUpdate, shortcuts.in_set(Shortcuts).run_if(not(in_state(Screen::Loading))));
}

/// Runs after the interface, which says whether the keys of this frame were typing.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shortcuts;

/// Takes the next key press as a new binding instead of a shortcut.
#[derive(Resource, Default, PartialEq)]
pub enum Capture {
    #[default]
    Off,
    Waiting,
    Got(String),
}

#[derive(Resource, Default)]
pub struct Keyboard {
    pub held: Held,
    /// What is printed on the keys that have been pressed so far. No system tells it sooner.
    pub printed: HashMap<KeyCode, Key>,
    /// A layer's key, while it is down and nothing has used it.
    tap: Option<Tap>,
}

/// Let go soon, it is a digit of a name: the 2 of `R2` or `2R`.
struct Tap {
    key: KeyCode,
    layer: u8,
    began: Duration,
}

fn shortcuts(
    mut events: MessageReader<WindowEvent>,
    time: Res<Time<Real>>,
    keymap: Res<Keymap>,
    area: Res<PuzzleArea>,
    screen: Res<State<Screen>>,
    mut capture: ResMut<Capture>,
    mut keyboard: ResMut<Keyboard>,
    mut commands: MessageWriter<Command>,
    key_sets: KeySets,
    mut typist: Typist,
) {
    use Command::*;
    let Keyboard { held, printed, tap } = &mut *keyboard;
    tap.take_if(|tap| time.elapsed() > tap.began + LONGEST_TAP);
    for event in events.read() {
        held.follow(event);
        if matches!(event, WindowEvent::MouseButtonInput(_)) {
            *tap = None;
        }
        let WindowEvent::KeyboardInput(key) = event else { continue };
        if let Some(tap) = tap.take_if(|tap| !key.state.is_pressed() && tap.key == key.key_code) {
            typist.digit(tap.layer);
        }
        if !key.state.is_pressed() || Modifier::of(key).is_some() {
            continue;
        }
        let names = keys::names(key.key_code, &key.logical_key);
        if held.places().count() == 1 {
            printed.insert(key.key_code, key.logical_key.clone());
        }
        if *capture == Capture::Waiting {
            *capture = Capture::Got(held.key_binding(keys::steadiest(&names)));
            continue;
        }
        let is_playing = *screen.get() == Screen::Playing;
        let pressed = keymap.pressed(&names, held);
        let command = pressed.map(|pressed| pressed.command);
        if is_playing && !area.is_typing {
            let effect = key_sets.effect(held, key.key_code);
            if let Some(KeyEffect::Twist(twist)) = effect.filter(|_| !key.repeat) {
                typist.twist(twist);
            }
            if !key_sets.leaves_shortcut(held, key.key_code, command) {
                continue;
            }
        }
        // Ctrl+Q types nothing, but a player may have bound a letter to it.
        let is_free = |command: &Command| !area.is_typing || *command == Quit && held.is_down(Modifier::Ctrl);
        match command.filter(is_free) {
            Some(command) if key.repeat && !matches!(command, Undo | Redo | ZoomIn | ZoomOut) => {}
            Some(command) if is_playing => {
                // A quick typist presses a space or a prime before letting go of the digit.
                if let Some(tap) = tap.take().filter(|_| matches!(command, Accept | PlayPause | Letter('\''))) {
                    typist.digit(tap.layer);
                }
                match command {
                    Letter('\'') => typist.prime(),
                    Letter(letter) => {
                        let is_inverse = pressed.is_some_and(|pressed| pressed.is_inverse);
                        typist.letter(LetterPress { letter, is_inverse, layers: keymap.layers(held) });
                    }
                    // Two at once are being held.
                    Layer(_) if keymap.layers(held).count() > 1 => {}
                    Layer(layer) => *tap = Some(Tap { key: key.key_code, layer, began: time.elapsed() }),
                    _ if typist.takes(command) => {}
                    _ => {
                        commands.write(command);
                    }
                }
            }
            Some(command @ (Open | RecentGames | Paste | Help | Cancel | Quit)) => {
                commands.write(command);
            }
            _ => {}
        }
    }
}
