//! Exports all progress as one file, and takes such a file in.

use std::path::PathBuf;

use bevy::{prelude::*, window::RequestRedraw};

use super::{autosave::Autosave, macros::SavedMacros, records::SavedRecords};
use crate::{
    formats::{
        FileError, FormatError,
        player::{
            backup::{self, Restored, SmallFiles},
            macros::Macros,
            store::Stored,
        },
    },
    game::{
        folders::Folders,
        play::{notice::Notices, paste::Restore, settings::Settings},
        schedule::FrameSet,
    },
    notation::count,
    platform::worker::Reply,
    session::Records,
};

const NO_FOLDER: &str = "This system has no folder for the game's files, so there is no progress to move.";

pub(super) fn plugin(app: &mut App) {
    app.add_message::<ExportProgress>().add_systems(Update, (export, restore).in_set(FrameSet::Command));
}

#[derive(Message)]
pub struct ExportProgress(pub PathBuf);

struct Exporting {
    path: PathBuf,
    games_left_out: Reply<Result<usize, FileError>>,
}

type Restoring = Reply<Result<Restored<Settings>, FormatError>>;

fn export(
    mut requests: MessageReader<ExportProgress>,
    folders: Res<Folders>,
    records: Res<SavedRecords>,
    macros: Res<SavedMacros>,
    settings: Res<Settings>,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut exporting: Local<Option<Exporting>>,
) {
    for ExportProgress(path) in requests.read() {
        // From memory, which has also what a full disk has refused.
        let small_files = SmallFiles {
            progress: Records::clone(&records),
            macros: Macros::clone(&macros.0),
            settings: settings.clone(),
        };
        let target = path.clone();
        let write =
            |levels: PathBuf| autosave.ask(move |archive| backup::write(&target, &small_files, archive, &levels));
        match folders.levels().and_then(write) {
            Some(games_left_out) => *exporting = Some(Exporting { path: path.clone(), games_left_out }),
            None => notices.error(NO_FOLDER),
        }
    }
    let Some(Exporting { path, games_left_out }) = &mut *exporting else { return };
    redraws.write(RequestRedraw);
    let name = path.display();
    match games_left_out.poll() {
        None => return,
        Some(Ok(0)) => notices.say(format!("Saved {name}. Open it in another Hypertwist to take your progress there.")),
        Some(Ok(games)) => {
            notices
                .error(format!("Saved {name}, but without the oldest {}: a file holds 16 MiB.", count(games, "game")));
        }
        Some(Err(error)) => notices.error(format!("Cannot export your progress: {error}.")),
    }
    *exporting = None;
}

fn restore(
    mut requests: MessageReader<Restore>,
    folders: Res<Folders>,
    mut records: ResMut<SavedRecords>,
    mut macros: ResMut<SavedMacros>,
    mut settings: ResMut<Settings>,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut restoring: Local<Option<Restoring>>,
) {
    for Restore(text) in requests.read() {
        let text = text.clone();
        let restore = |levels: PathBuf| autosave.ask(move |archive| backup::restore(&text, archive, &levels));
        *restoring = folders.levels().and_then(restore);
        if restoring.is_none() {
            notices.error(NO_FOLDER);
        }
    }
    if restoring.is_some() {
        redraws.write(RequestRedraw);
    }
    let restored = match Reply::take(&mut restoring) {
        None => return,
        Some(Err(error)) => return notices.error(format!("Cannot take in that progress: {error}.")),
        Some(Ok(restored)) => restored,
    };
    notices.say(summary(&restored));
    if let Some(error) = restored.trouble {
        notices.error(format!("Not all of its games and levels could be kept. {error}."));
    }
    autosave.had_games |= restored.new_games > 0;
    let others = restored.small_files;
    records.0.change(move |records| records.merge(&others.progress));
    macros.0.change(move |macros| macros.merge(&others.macros));
    settings.merge(&others.settings);
}

fn summary(Restored { small_files, new_games, new_levels, .. }: &Restored<Settings>) -> String {
    let stars = small_files.progress.levels.len();
    let own_levels =
        if *new_levels > 0 { format!(", {} of your own", count(*new_levels, "level")) } else { String::new() };
    format!(
        "Took in the stars of {}, {}{own_levels} and {}.",
        count(stars, "level"),
        count(small_files.macros.0.len(), "macro"),
        count(*new_games, "new game")
    )
}
