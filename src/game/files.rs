//! Opening and saving games, and keeping the last one for Continue.

use std::path::PathBuf;

use bevy::prelude::*;

use super::{
    Screen, Step,
    current::{Current, Load},
    lab::{Experiment, Lab},
    notice::Notices,
    storage::Folder,
};
use crate::{formats, session::Start};

const AUTOSAVE_SECONDS: f32 = 1.0;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileRequest>()
        .add_systems(Update, serve.in_set(Step::Command))
        .add_systems(Last, autosave.run_if(in_state(Screen::Playing)));
}

#[derive(Message)]
pub enum FileRequest {
    Open(PathBuf),
    Save(PathBuf),
    /// The Lab's last race or batch, as CSV.
    SaveTrials(PathBuf),
}

fn serve(
    mut requests: MessageReader<FileRequest>,
    (current, lab): (Res<Current>, Res<Lab>),
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
) {
    for request in requests.read() {
        match request {
            FileRequest::Open(path) => match formats::open(path, Some(current.puzzle())) {
                Ok(session) => {
                    notices.say(format!("Opened {}.", path.file_name().unwrap_or_default().display()));
                    loads.write(Load(session));
                }
                Err(error) => notices.error(format!("Cannot open {error}")),
            },
            FileRequest::Save(path) => report_saving(&mut notices, path, formats::write(path, &current)),
            FileRequest::SaveTrials(path) => {
                let series = lab.experiment.as_ref().map(Experiment::series).unwrap_or_default();
                report_saving(&mut notices, path, formats::write_trials(path, &series));
            }
        }
    }
}

fn report_saving(notices: &mut Notices, path: &std::path::Path, result: Result<(), formats::FileError>) {
    match result {
        Ok(()) => notices.say(format!("Saved {}.", path.display())),
        Err(error) => notices.error(format!("Cannot save {error}")),
    }
}

#[derive(Default)]
struct LastSave {
    revision: u64,
    at: f32,
    failed: bool,
}

fn autosave(
    exits: MessageReader<AppExit>,
    time: Res<Time<Real>>,
    current: Res<Current>,
    folder: Res<Folder>,
    mut notices: ResMut<Notices>,
    mut last: Local<LastSave>,
) {
    let is_due = last.revision != current.revision() && time.elapsed_secs() - last.at > AUTOSAVE_SECONDS;
    // An untouched puzzle is not worth the game that it would replace.
    let is_blank = || {
        current.level.is_none()
            && current.history.line().twists.is_empty()
            && *current.start() == Start::Scramble(Vec::new())
    };
    if !is_due && exits.is_empty() || is_blank() {
        return;
    }
    let Some(path) = folder.last_game() else { return };
    let made = path
        .parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .map_err(|cause| formats::FormatError::Io(cause).in_file(&path));
    let result = made.and_then(|()| formats::write(&path, &current));
    if let Err(error) = &result
        && !last.failed
    {
        notices.error(format!("This game is not being saved for Continue. {error}"));
    }
    *last = LastSave { revision: current.revision(), at: time.elapsed_secs(), failed: result.is_err() };
}
