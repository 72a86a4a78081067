//! Choosing a file to open or save.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::{
    formats::Format,
    game::{
        play::{command::Command, current::Current},
        storage::{backup::ExportProgress, files::FileRequest},
        ui::widgets::{canvas::Canvas, order::UiSet},
    },
    platform::picker::Picker,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Export>().add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards));
}

/// Asks where to save something.
#[derive(Message, Clone, Copy)]
pub enum Export {
    Game(Format),
    Trials,
    Times,
    Progress,
}

impl Export {
    fn extension(self) -> &'static str {
        match self {
            Self::Game(format) => format.extension(),
            Self::Trials | Self::Times => "csv",
            Self::Progress => "ron",
        }
    }

    fn usual_name(self, current: &Current) -> String {
        let stem = match self {
            Self::Game(_) => &current.puzzle().to_string(),
            Self::Trials => "runs",
            Self::Times => "hypertwist-times",
            Self::Progress => "hypertwist-progress",
        };
        format!("{stem}.{}", self.extension())
    }
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    mut exports: MessageReader<Export>,
    current: Res<Current>,
    mut files: MessageWriter<FileRequest>,
    mut backups: MessageWriter<ExportProgress>,
    mut picker: Local<Picker>,
    mut saving: Local<Option<Export>>,
) {
    // `None` opens a file.
    let asked = commands.read().filter_map(|command| match command {
        Command::Open => Some(None),
        Command::Save => Some(Some(Export::Game(Format::Save))),
        _ => None,
    });
    if let Some(export) = asked.chain(exports.read().copied().map(Some)).last() {
        *saving = export;
        egui::Popup::close_all(&canvas.ctx);
        match export {
            Some(export) => picker.ask_to_save(export.usual_name(&current)),
            None => picker.ask_to_open(),
        }
    }
    let picked = picker.show(&canvas.ctx);
    canvas.is_modal |= picker.is_open();
    let Some(path) = picked else { return };
    let Some(export) = *saving else {
        files.write(FileRequest::Open(path));
        return;
    };
    // The dialog has asked before replacing a file only under the name that was typed.
    let completed = path.extension().is_none().then(|| path.with_extension(export.extension()));
    let path = completed.filter(|path| !path.exists()).unwrap_or(path);
    match export {
        Export::Game(_) => {
            files.write(FileRequest::Save(path));
        }
        Export::Trials => {
            files.write(FileRequest::SaveTrials(path));
        }
        Export::Times => {
            files.write(FileRequest::SaveTimes(path));
        }
        Export::Progress => {
            backups.write(ExportProgress(path));
        }
    }
}
