//! Keyboard shortcuts.

use bevy::{input::keyboard::Key, prelude::*, window::WindowEvent};

use super::{
    Shortcuts, Stage,
    keymap::{Held, Keymap, key_name},
    letters::LetterPress,
};
use crate::game::{Screen, command::Command};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Capture>()
        .add_systems(PostUpdate, shortcuts.in_set(Shortcuts).run_if(not(in_state(Screen::Loading))));
}

/// Takes the next key press as a new binding instead of a shortcut.
#[derive(Resource, Default, PartialEq)]
pub enum Capture {
    #[default]
    Off,
    Waiting,
    Got(String),
}

fn shortcuts(
    mut events: MessageReader<WindowEvent>,
    (keymap, stage, screen): (Res<Keymap>, Res<Stage>, Res<State<Screen>>),
    mut capture: ResMut<Capture>,
    mut held: Local<Held>,
    (mut commands, mut letters): (MessageWriter<Command>, MessageWriter<LetterPress>),
) {
    use Command::*;
    for event in events.read() {
        held.follow(event);
        let WindowEvent::KeyboardInput(key) = event else { continue };
        if !key.state.is_pressed() || matches!(key.logical_key, Key::Control | Key::Shift | Key::Alt | Key::Super) {
            continue;
        }
        let binding = held.binding(&key_name(key));
        if *capture == Capture::Waiting {
            *capture = Capture::Got(binding);
            continue;
        }
        let is_playing = *screen.get() == Screen::Playing;
        let exact = keymap.command(&binding);
        let unshifted =
            || keymap.command(&binding.replace("Shift+", "")).filter(|command| matches!(command, Letter(_)));
        match exact.or_else(unshifted).filter(|_| !stage.is_typing) {
            Some(command) if key.repeat && !matches!(command, Undo | Redo | ZoomIn | ZoomOut) => {}
            Some(Letter(letter)) if is_playing => {
                _ = letters.write(LetterPress { letter, is_inverse: exact.is_none(), layers: held.layers(&keymap) })
            }
            Some(command) if is_playing || matches!(command, Open | RecentGames | Paste | Help | Cancel) => {
                _ = commands.write(command)
            }
            _ => {}
        }
    }
}
