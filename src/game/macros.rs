//! Recording, keeping and applying macros.

use bevy::prelude::*;

use super::{
    Step,
    command::Command,
    current::{Current, Loaded},
    notice::Notices,
    storage::{Kept, Storage},
    twists::TwistMessage,
};
use crate::{
    formats::store::Macros,
    puzzle::{Puzzle, Rotation, merged},
    session::Macro,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shelf>()
        .add_message::<MacroRequest>()
        .add_systems(Startup, |mut storage: Storage, mut shelf: ResMut<Shelf>| shelf.macros = storage.open())
        .add_systems(Update, (control, serve).chain().in_set(Step::Command))
        .add_systems(Last, |mut storage: Storage, mut shelf: ResMut<Shelf>| storage.follow(&mut shelf.macros));
}

#[derive(Resource, Default)]
pub struct Shelf {
    macros: Kept<Macros>,
    /// Where in the history the recording began.
    pub recording_from: Option<usize>,
    pub chosen: Option<Macro>,
    /// Takes the sides on which the chosen macro was recorded to those on which it is to act.
    pub turn: Rotation,
}

impl Shelf {
    pub fn macros_for(&self, puzzle: Puzzle) -> impl Iterator<Item = &Macro> {
        self.macros.0.iter().filter(move |known| known.puzzle == puzzle)
    }

    pub fn choose(&mut self, chosen: Option<Macro>) {
        (self.chosen, self.turn) = (chosen, Rotation::IDENTITY);
    }
}

/// Each is about the chosen macro.
#[derive(Message)]
pub enum MacroRequest {
    Apply { is_inverted: bool },
    Rename(String),
    Delete,
}

fn control(
    mut commands: MessageReader<Command>,
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    mut shelf: ResMut<Shelf>,
    mut notices: ResMut<Notices>,
    mut requests: MessageWriter<MacroRequest>,
) {
    let (puzzle, done) = (current.puzzle(), current.history.done());
    if loads.read().count() > 0 {
        shelf.recording_from = None;
        if shelf.chosen.as_ref().is_some_and(|chosen| chosen.puzzle != puzzle) {
            shelf.choose(None);
        }
    }
    // Undoing past the start of a recording moves the start.
    shelf.recording_from = shelf.recording_from.map(|from| from.min(done.len()));
    for command in commands.read() {
        match (command, shelf.recording_from) {
            (Command::RepeatMacro, _) => _ = requests.write(MacroRequest::Apply { is_inverted: false }),
            (Command::RecordMacro, None) => shelf.recording_from = Some(done.len()),
            (Command::RecordMacro, Some(from)) => {
                shelf.recording_from = None;
                let twists = merged(done[from..].iter().copied());
                if twists.is_empty() {
                    notices.say("No twists were recorded.");
                    continue;
                }
                let name = (1..)
                    .map(|number| format!("Macro {number}"))
                    .find(|name| shelf.macros_for(puzzle).all(|known| known.name != *name));
                let recorded = Macro { name: name.unwrap_or_default(), puzzle, twists };
                notices.say(format!("Recorded {}. It is under Tools, Macros.", recorded.name));
                shelf.choose(Some(recorded.clone()));
                shelf.macros.change(move |macros| macros.0.push(recorded.clone()));
            }
            _ => {}
        }
    }
}

fn serve(
    mut requests: MessageReader<MacroRequest>,
    current: Res<Current>,
    mut shelf: ResMut<Shelf>,
    mut notices: ResMut<Notices>,
    mut twists: MessageWriter<TwistMessage>,
) {
    for request in requests.read() {
        let Some(chosen) = shelf.chosen.clone().filter(|chosen| chosen.puzzle == current.puzzle()) else {
            notices.say("Choose a macro first, under Tools, Macros.");
            continue;
        };
        match request {
            &MacroRequest::Apply { is_inverted } => {
                twists.write_batch(TwistMessage::as_one_step(chosen.performed(shelf.turn, is_inverted)));
            }
            MacroRequest::Rename(name) => {
                let renamed = Macro { name: name.clone(), ..chosen.clone() };
                shelf.chosen = Some(renamed.clone());
                shelf.macros.change(move |macros| {
                    macros.0.iter_mut().filter(|known| **known == chosen).for_each(|known| known.clone_from(&renamed))
                });
            }
            MacroRequest::Delete => {
                shelf.macros.change(move |macros| macros.0.retain(|known| *known != chosen));
                shelf.choose(None);
            }
        }
    }
}
