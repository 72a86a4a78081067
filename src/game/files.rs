//! Games that come from a file or the clipboard, and go to a file.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::{
    Screen, Step,
    autosave::Autosave,
    current::{Current, Load},
    lab::{Experiment, Lab},
    notice::Notices,
    storage::Folder,
    twists::TwistMessage,
};
use crate::{
    formats::{self, FileError, FormatError, recent},
    notation,
    session::Session,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileRequest>()
        .add_message::<Pasted>()
        .add_systems(Update, (take_drops, open, save, paste).chain().in_set(Step::Command));
}

#[derive(Message)]
pub enum FileRequest {
    Open(PathBuf),
    /// Goes on with one of the recent games.
    Resume(PathBuf),
    /// Goes on with the latest recent game that can be read.
    Continue,
    Save(PathBuf),
    /// The Lab's last race or batch, as CSV.
    SaveTrials(PathBuf),
}

#[derive(Message)]
pub struct Pasted(pub String);

fn take_drops(
    mut drops: MessageReader<FileDragAndDrop>,
    mut requests: MessageWriter<FileRequest>,
    mut notices: ResMut<Notices>,
) {
    for drop in drops.read() {
        match drop {
            FileDragAndDrop::DroppedFile { path_buf, .. } => _ = requests.write(FileRequest::Open(path_buf.clone())),
            FileDragAndDrop::HoveredFile { .. } => notices.say("Drop it to open it."),
            FileDragAndDrop::HoveredFileCanceled { .. } => {}
        }
    }
}

fn open(
    mut requests: MessageReader<FileRequest>,
    (current, autosave, folder): (Res<Current>, Res<Autosave>, Res<Folder>),
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
) {
    let mut load = |notices: &mut Notices, result: Result<Session, FileError>| {
        result
            .map(|session| loads.write(Load(session)))
            .map_err(|error| notices.error(format!("Cannot open {error}")))
            .is_ok()
    };
    for request in requests.read() {
        match request {
            FileRequest::Open(path) => {
                if load(&mut notices, formats::open(path, Some(current.puzzle()))) {
                    notices.say(format!("Opened {}.", path.file_name().unwrap_or_default().display()));
                }
            }
            FileRequest::Resume(path) => _ = load(&mut notices, autosave.resume(path.clone())),
            FileRequest::Continue => {
                let mut games = folder.games().into_iter().flat_map(|folder| recent::list(&folder));
                games.any(|game| load(&mut notices, autosave.resume(game.path)));
            }
            FileRequest::Save(_) | FileRequest::SaveTrials(_) => {}
        }
    }
}

fn save(
    mut requests: MessageReader<FileRequest>,
    (current, lab): (Res<Current>, Res<Lab>),
    mut notices: ResMut<Notices>,
) {
    let mut report = |path: &Path, result: Result<Option<String>, FileError>| match result {
        Ok(None) => notices.say(format!("Saved {}.", path.display())),
        Ok(Some(omission)) => notices.error(format!("Saved {}, but {omission}.", path.display())),
        Err(error) => notices.error(format!("Cannot save {error}")),
    };
    for request in requests.read() {
        match request {
            FileRequest::Save(path) => report(path, formats::write(path, &current)),
            FileRequest::SaveTrials(path) => {
                let series = lab.experiment.as_ref().map(Experiment::series).unwrap_or_default();
                report(path, formats::write_trials(path, &series).map(|()| None));
            }
            _ => {}
        }
    }
}

/// Bare twists are played, as one step, unless the puzzle is fresh: then they are a scramble.
fn paste(
    mut pastes: MessageReader<Pasted>,
    (current, screen): (Res<Current>, Res<State<Screen>>),
    mut notices: ResMut<Notices>,
    (mut loads, mut twists): (MessageWriter<Load>, MessageWriter<TwistMessage>),
) {
    for Pasted(text) in pastes.read() {
        let read = |puzzle| formats::read_text_from(text.as_bytes()).and_then(|text| formats::read(&text, puzzle));
        let result = read(None);
        let is_bare = matches!(result, Err(FormatError::Unrecognised));
        let is_under_way = *screen.get() == Screen::Playing && !current.is_blank();
        match if is_bare { read(Some(current.puzzle())) } else { result } {
            Ok(pasted) if pasted.is_blank() && is_bare => notices.say("The clipboard holds no twists."),
            Ok(pasted) if is_bare && is_under_way && pasted.is_untouched() && !pasted.start().scramble().is_empty() => {
                twists.write_batch(TwistMessage::as_one_step(pasted.start().scramble().to_vec()));
                notices.say(format!("Pasted {}.", notation::count(pasted.start().scramble().len(), "twist")));
            }
            Ok(pasted) => {
                notices.say(format!("Pasted a {}.", pasted.puzzle()));
                loads.write(Load(pasted));
            }
            Err(error) => notices.error(format!("Cannot paste that as a {}: {error}", current.puzzle())),
        }
    }
}
