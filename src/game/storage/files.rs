//! Games that come from a file, and go to one. Both happen in the background.

use std::{
    collections::VecDeque,
    path::{Path, PathBuf},
};

use bevy::{prelude::*, window::RequestRedraw};

use super::{autosave::Autosave, persistent::report_on_exit, records::SavedRecords};
use crate::{
    formats::{
        self, FileError,
        player::{backup, recent::Archive},
    },
    game::{
        assist::lab::{Experiment, Lab},
        play::{
            current::{Current, Load, Loaded},
            notice::Notices,
            paste::Restore,
        },
        schedule::{FrameSet, Screen},
    },
    notation::Reader,
    platform::worker::{Reply, Worker, in_background},
    puzzle::Puzzle,
    session::Session,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileRequest>()
        .init_resource::<PendingOpen>()
        .init_resource::<Saving>()
        .add_systems(Update, (take_drops, start_opening, finish_opening, save).chain().in_set(FrameSet::Command));
}

#[derive(Message, Clone)]
pub enum FileRequest {
    Open(PathBuf),
    /// Goes on with one of the recent games.
    Resume(PathBuf),
    /// Goes on with the latest recent game that can be read.
    Continue,
    Save(PathBuf),
    /// The Lab's last race or batch, as CSV.
    SaveTrials(PathBuf),
    /// Every timed solve, as CSV.
    SaveTimes(PathBuf),
}

fn take_drops(
    mut drops: MessageReader<FileDragAndDrop>,
    mut requests: MessageWriter<FileRequest>,
    mut notices: ResMut<Notices>,
) {
    for drop in drops.read() {
        match drop {
            FileDragAndDrop::DroppedFile { path_buf, .. } => {
                requests.write(FileRequest::Open(path_buf.clone()));
            }
            FileDragAndDrop::HoveredFile { .. } => notices.say("Drop it to open it."),
            FileDragAndDrop::HoveredFileCanceled { .. } => {}
        }
    }
}

/// A game, if one could be read, and what the player is to be told.
#[derive(Default)]
struct Opened {
    session: Option<Session>,
    /// The file's text, if it was no game but a backup.
    backup: Option<String>,
    news: Option<String>,
    troubles: Vec<String>,
}

impl Opened {
    /// Says whether it is a game.
    fn add(&mut self, result: Result<Session, FileError>) -> bool {
        match result {
            Ok(session) => self.session = Some(session),
            Err(error) => self.troubles.push(format!("Cannot open {error}")),
        }
        self.session.is_some()
    }

    fn from_file(path: &Path, puzzle: Puzzle) -> Self {
        let mut opened = Self::default();
        let mut reader = Reader::default();
        let text = formats::read_text(path);
        if text.as_deref().is_ok_and(backup::recognises) {
            opened.backup = text.ok();
            return opened;
        }
        let session = text.and_then(|text| formats::read_any(&text, puzzle, &mut reader));
        if opened.add(session.map_err(|cause| cause.in_file(path))) {
            let name = path.file_name().unwrap_or_default().display();
            opened.news = Some(format!("Opened {name}."));
            opened.troubles.extend(reader.warnings.iter().map(|warning| format!("In {name}, at {warning}.")));
        }
        opened
    }

    /// The first of `paths` that can be read.
    fn from_archive(archive: &mut Archive, paths: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut opened = Self::default();
        for path in paths {
            if opened.add(archive.resume(&path)) {
                break;
            }
        }
        opened
    }
}

#[derive(Resource, Default)]
struct PendingOpen(Option<Reply<Opened>>);

fn start_opening(
    mut requests: MessageReader<FileRequest>,
    mut loaded: MessageReader<Loaded>,
    current: Res<Current>,
    saving: Res<Saving>,
    mut autosave: ResMut<Autosave>,
    mut opening: ResMut<PendingOpen>,
) {
    // The player has gone on to another game meanwhile.
    if loaded.read().count() > 0 {
        opening.0 = None;
    }
    let puzzle = current.puzzle();
    for request in requests.read().cloned() {
        opening.0 = match request {
            FileRequest::Open(path) => {
                // It may be the file that is being saved.
                let earlier_saves = saving.worker.run(|()| ());
                Some(in_background(move || {
                    earlier_saves.wait();
                    Opened::from_file(&path, puzzle)
                }))
            }
            FileRequest::Resume(path) => autosave.ask(|archive| Opened::from_archive(archive, [path])),
            FileRequest::Continue => autosave.ask(|archive| {
                let latest_first = archive.list().map(|game| game.path);
                Opened::from_archive(archive, latest_first)
            }),
            FileRequest::Save(_) | FileRequest::SaveTrials(_) | FileRequest::SaveTimes(_) => continue,
        };
    }
}

fn finish_opening(
    mut opening: ResMut<PendingOpen>,
    current: Res<Current>,
    mut notices: ResMut<Notices>,
    mut screen: ResMut<NextState<Screen>>,
    mut loads: MessageWriter<Load>,
    mut backups: MessageWriter<Restore>,
    mut redraws: MessageWriter<RequestRedraw>,
) {
    if opening.0.is_some() {
        redraws.write(RequestRedraw);
    }
    let Some(Opened { session, backup, news, troubles }) = Reply::take(&mut opening.0) else { return };
    if let Some(text) = backup {
        backups.write(Restore(text));
    }
    for trouble in troubles {
        notices.error(trouble);
    }
    if let Some(news) = news {
        notices.say(news);
    }
    match session {
        // The game in hand may have gone on since its file was read.
        Some(session) if session.id == current.id => screen.as_mut().set_if_neq(Screen::Playing),
        Some(session) => {
            loads.write(Load(session));
        }
        None => {}
    }
}

/// The files that the player names. Quitting waits for them.
#[derive(Resource)]
struct Saving {
    worker: Worker<()>,
    /// The oldest first, each with what the format had no place for.
    pending: VecDeque<(PathBuf, Reply<Written>)>,
}

type Written = Result<Option<String>, FileError>;

impl Default for Saving {
    fn default() -> Self {
        Self { worker: Worker::new(()), pending: VecDeque::new() }
    }
}

impl Drop for Saving {
    fn drop(&mut self) {
        for (_, reply) in self.pending.drain(..) {
            if let Some(Err(error)) = reply.wait() {
                report_on_exit(error);
            }
        }
    }
}

impl Saving {
    fn start(&mut self, path: &Path, write: impl FnOnce(&Path) -> Written + Send + 'static) {
        let target = path.to_owned();
        self.pending.push_back((path.into(), self.worker.run(move |()| write(&target))));
    }
}

fn save(
    mut requests: MessageReader<FileRequest>,
    current: Res<Current>,
    lab: Res<Lab>,
    records: Res<SavedRecords>,
    mut saving: ResMut<Saving>,
    mut notices: ResMut<Notices>,
    mut redraws: MessageWriter<RequestRedraw>,
) {
    for request in requests.read() {
        match request {
            FileRequest::Save(path) => {
                let session = Session::clone(&current);
                saving.start(path, move |path| formats::write(path, &session));
            }
            FileRequest::SaveTrials(path) => {
                let series = lab.experiment.as_ref().map(Experiment::series).unwrap_or_default();
                saving.start(path, move |path| formats::write_trials(path, &series).map(|()| None));
            }
            FileRequest::SaveTimes(path) => {
                let solves = records.solves().cloned().collect::<Vec<_>>();
                saving.start(path, move |path| formats::write_times(path, &solves).map(|()| None));
            }
            _ => {}
        }
    }
    let Some((path, reply)) = saving.pending.front_mut() else { return };
    redraws.write(RequestRedraw);
    match reply.poll() {
        None => return,
        Some(Ok(None)) => notices.say(format!("Saved {}.", path.display())),
        Some(Ok(Some(omission))) => notices.error(format!("Saved {}, but {omission}.", path.display())),
        Some(Err(error)) => notices.error(format!("Cannot save {error}")),
    }
    saving.pending.pop_front();
}
