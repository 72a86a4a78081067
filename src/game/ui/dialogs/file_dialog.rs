//! Choosing a file to open or save.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};
use egui_file_dialog::{DialogState, FileDialog};

use crate::{
    formats::Format,
    game::{
        play::{command::Command, current::Current},
        storage::files::FileRequest,
        ui::widgets::{canvas::Canvas, order::UiSet},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Export>().add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards));
}

/// Asks where to save something other than our own save.
#[derive(Message)]
pub enum Export {
    Game(Format),
    Trials,
}

#[derive(Clone, Copy)]
struct Purpose {
    /// What to do with the path.
    request: fn(PathBuf) -> FileRequest,
    /// When saving: for a name that is typed without one.
    extension: Option<&'static str>,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    mut exports: MessageReader<Export>,
    current: Res<Current>,
    mut files: MessageWriter<FileRequest>,
    mut dialog: Local<Option<FileDialog>>,
    mut purpose: Local<Option<Purpose>>,
) {
    let dialog = dialog.get_or_insert_with(|| {
        FileDialog::new().default_size([720.0, 400.0]).anchor(egui::Align2::CENTER_CENTER, [0.0; 2])
    });
    let saving = |format: Format| {
        (Purpose { request: FileRequest::Save, extension: Some(format.extension()) }, current.puzzle().to_string())
    };
    let asked = commands.read().filter_map(|command| match command {
        Command::Open => Some((Purpose { request: FileRequest::Open, extension: None }, String::new())),
        Command::Save => Some(saving(Format::Save)),
        _ => None,
    });
    let exports = exports.read().map(|export| match *export {
        Export::Game(format) => saving(format),
        Export::Trials => (Purpose { request: FileRequest::SaveTrials, extension: Some("csv") }, "runs".into()),
    });
    if let Some((new, name)) = asked.chain(exports).last() {
        *purpose = Some(new);
        egui::Popup::close_all(&canvas.ctx);
        match new.extension {
            Some(extension) => {
                dialog.config_mut().default_file_name = format!("{name}.{extension}");
                dialog.save_file();
            }
            None => dialog.pick_file(),
        }
    }
    dialog.update(&canvas.ctx);
    canvas.is_modal |= *dialog.state() == DialogState::Open;
    let Some((path, Purpose { request, extension })) = dialog.take_picked().zip(*purpose) else { return };
    // The dialog has asked before replacing a file only under the name that was typed.
    let completed = extension.filter(|_| path.extension().is_none()).map(|extension| path.with_extension(extension));
    files.write(request(completed.filter(|path| !path.exists()).unwrap_or(path)));
}
