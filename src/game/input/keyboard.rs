//! Keyboard shortcuts.

use bevy::{prelude::*, window::WindowEvent};

use super::{
    keymap::Keymap,
    keys::{self, Held, Modifier},
    letters::LetterPress,
};
use crate::game::{play::command::Command, scene::area::PuzzleArea, schedule::Screen};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Capture>()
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

fn shortcuts(
    mut events: MessageReader<WindowEvent>,
    keymap: Res<Keymap>,
    area: Res<PuzzleArea>,
    screen: Res<State<Screen>>,
    mut capture: ResMut<Capture>,
    mut held: Local<Held>,
    mut commands: MessageWriter<Command>,
    mut letters: MessageWriter<LetterPress>,
) {
    use Command::*;
    for event in events.read() {
        held.follow(event);
        let WindowEvent::KeyboardInput(key) = event else { continue };
        if !key.state.is_pressed() || Modifier::of(key).is_some() {
            continue;
        }
        let names = keys::names(key);
        if *capture == Capture::Waiting {
            *capture = Capture::Got(held.key_binding(keys::steadiest(&names)));
            continue;
        }
        let is_playing = *screen.get() == Screen::Playing;
        let exact = keymap.key_command(&names, |name| held.key_binding(name));
        let unshifted = keymap.key_command(&names, |name| held.unshifted_binding(name));
        let command = exact.or(unshifted.filter(|command| matches!(command, Letter(_))));
        // Ctrl+Q types nothing, but a player may have bound a letter to it.
        let is_free = |command: &Command| !area.is_typing || *command == Quit && held.is_down(Modifier::Ctrl);
        match command.filter(is_free) {
            Some(command) if key.repeat && !matches!(command, Undo | Redo | ZoomIn | ZoomOut) => {}
            Some(Letter(letter)) if is_playing => {
                letters.write(LetterPress { letter, is_inverse: exact.is_none(), layers: keymap.layers(&held) });
            }
            Some(command) if is_playing || matches!(command, Open | RecentGames | Paste | Help | Cancel | Quit) => {
                commands.write(command);
            }
            _ => {}
        }
    }
}
