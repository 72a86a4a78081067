//! Keeps the player's macros.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{
    formats::player::macros::Macros,
    game::{
        play::{
            current::Current,
            macros::{self, ActiveMacro, MacroRecorded},
            notice::Notices,
        },
        schedule::FrameSet,
    },
    puzzle::Puzzle,
    session::Macro,
};

pub(super) fn plugin(app: &mut App) {
    let edits = (add, edit).chain().after(macros::control).before(macros::apply);
    app.init_resource::<SavedMacros>()
        .add_message::<MacroEdit>()
        .add_systems(Startup, open)
        .add_systems(Update, edits.in_set(FrameSet::Command))
        .add_systems(Last, save);
}

#[derive(Resource, Default)]
pub struct SavedMacros(pub(super) Persistent<Macros>);

impl SavedMacros {
    pub fn of(&self, puzzle: Puzzle) -> impl Iterator<Item = &Macro> {
        let Macros(all) = &*self.0;
        all.iter().filter(move |known| known.puzzle == puzzle)
    }
}

/// Each is about the chosen macro.
#[derive(Message)]
pub enum MacroEdit {
    Rename(String),
    Delete,
}

fn open(mut storage: PersistentFiles, mut saved: ResMut<SavedMacros>) {
    saved.0 = storage.open();
}

fn save(mut storage: PersistentFiles, mut saved: ResMut<SavedMacros>) {
    storage.sync(&mut saved.0);
}

fn add(
    mut recordings: MessageReader<MacroRecorded>,
    mut saved: ResMut<SavedMacros>,
    mut active: ResMut<ActiveMacro>,
    mut notices: ResMut<Notices>,
) {
    for MacroRecorded { puzzle, twists } in recordings.read() {
        let is_free = |name: &String| saved.of(*puzzle).all(|known| known.name != *name);
        let name = (1..).map(|number| format!("Macro {number}")).find(is_free).unwrap_or_default();
        notices.say(format!("Recorded {name}. It is under Tools, Macros."));
        let recorded = Macro { name, puzzle: *puzzle, twists: twists.clone() };
        active.choose(Some(recorded.clone()));
        saved.0.change(move |macros| macros.0.push(recorded.clone()));
    }
}

fn edit(
    mut edits: MessageReader<MacroEdit>,
    mut saved: ResMut<SavedMacros>,
    mut active: ResMut<ActiveMacro>,
    current: Res<Current>,
    mut notices: ResMut<Notices>,
) {
    for edit in edits.read() {
        let Some(chosen) = active.chosen.clone().filter(|chosen| chosen.puzzle == current.puzzle()) else {
            notices.say(macros::NONE_CHOSEN);
            continue;
        };
        match edit {
            MacroEdit::Rename(name) => {
                let renamed = Macro { name: name.clone(), ..chosen.clone() };
                active.chosen = Some(renamed.clone());
                saved.0.change(move |macros| {
                    for known in macros.0.iter_mut().filter(|known| **known == chosen) {
                        known.clone_from(&renamed);
                    }
                });
            }
            MacroEdit::Delete => {
                saved.0.change(move |macros| macros.0.retain(|known| *known != chosen));
                active.choose(None);
            }
        }
    }
}
