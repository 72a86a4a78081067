//! Choosing a file to open or save.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};
use egui_file_dialog::{DialogMode, DialogState, FileDialog};

use super::{Layer, canvas::Canvas};
use crate::game::{command::Command, current::Current, files::FileRequest};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Layer::Cards));
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    mut files: MessageWriter<FileRequest>,
    mut dialog: Local<Option<FileDialog>>,
) {
    let dialog = dialog.get_or_insert_with(|| {
        FileDialog::new().default_size([720.0, 400.0]).anchor(egui::Align2::CENTER_CENTER, [0.0; 2])
    });
    for command in commands.read() {
        match command {
            Command::Open => dialog.pick_file(),
            Command::Save => {
                dialog.config_mut().default_file_name = format!("{}.ron", current.puzzle());
                dialog.save_file();
            }
            _ => {}
        }
    }
    dialog.update(&canvas.ctx);
    canvas.is_modal |= *dialog.state() == DialogState::Open;
    let Some(path) = dialog.take_picked() else { return };
    files.write(match dialog.mode() {
        // The dialog has asked before replacing a file only under the name that was typed.
        DialogMode::SaveFile if path.extension().is_none() && !path.with_extension("ron").exists() => {
            FileRequest::Save(path.with_extension("ron"))
        }
        DialogMode::SaveFile => FileRequest::Save(path),
        _ => FileRequest::Open(path),
    });
}
