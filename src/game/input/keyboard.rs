//! Keyboard shortcuts.

use bevy::{prelude::*, window::WindowEvent};

use super::{
    Shortcuts, Stage,
    keymap::{Held, Keymap, key_name},
};
use crate::game::{Screen, command::Command};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PostUpdate, shortcuts.in_set(Shortcuts).run_if(not(in_state(Screen::Loading))));
}

fn shortcuts(
    mut events: MessageReader<WindowEvent>,
    keymap: Res<Keymap>,
    stage: Res<Stage>,
    screen: Res<State<Screen>>,
    mut held: Local<Held>,
    mut commands: MessageWriter<Command>,
) {
    use Command::*;
    for event in events.read() {
        held.follow(event);
        if let WindowEvent::KeyboardInput(key) = event
            && key.state.is_pressed()
            && !stage.is_typing
            && let Some(command) = keymap.command(&held.binding(&key_name(key)))
            && (!key.repeat || matches!(command, Undo | Redo | Accept | ZoomIn | ZoomOut))
            && (*screen.get() == Screen::Playing || matches!(command, Open | Help | Cancel))
        {
            commands.write(command);
        }
    }
}
