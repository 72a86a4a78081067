//! Keeps the player's macros.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{
    formats::player::macros::Macros,
    game::{
        play::{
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

/// Each names its macro, because another may have been chosen by the time that it is read.
#[derive(Message)]
pub enum MacroEdit {
    Rename(Macro, String),
    Delete(Macro),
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

fn edit(mut edits: MessageReader<MacroEdit>, mut saved: ResMut<SavedMacros>, mut active: ResMut<ActiveMacro>) {
    for edit in edits.read() {
        match edit {
            MacroEdit::Rename(old, name) => {
                let (old, renamed) = (old.clone(), Macro { name: name.clone(), ..old.clone() });
                if active.chosen.as_ref() == Some(&old) {
                    active.chosen = Some(renamed.clone());
                }
                saved.0.change(move |macros| {
                    for known in macros.0.iter_mut().filter(|known| **known == old) {
                        known.clone_from(&renamed);
                    }
                });
            }
            MacroEdit::Delete(deleted) => {
                if active.chosen.as_ref() == Some(deleted) {
                    active.choose(None);
                }
                let deleted = deleted.clone();
                saved.0.change(move |macros| macros.0.retain(|known| *known != deleted));
            }
        }
    }
}
