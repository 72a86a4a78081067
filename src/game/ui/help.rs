//! The list of controls.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Layer, canvas::Canvas, theme};
use crate::game::{command::Command, input::Keymap};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Layer::Cards));
}

fn draw(canvas: Res<Canvas>, mut commands: MessageReader<Command>, keymap: Res<Keymap>, mut is_open: Local<bool>) {
    for command in commands.read() {
        *is_open = if *command == Command::Help { !*is_open } else { *is_open && *command != Command::Cancel };
    }
    let window = egui::Window::new("Controls")
        .open(&mut is_open)
        .collapsible(false)
        .resizable(false)
        .anchor(egui::Align2::CENTER_CENTER, [0.0; 2]);
    window.show(&canvas.ctx, |ui| {
        ui.label("Hold digits while you twist to choose layers: 1 is the outer layer, 2 the next.");
        egui::ScrollArea::vertical()
            .max_height(canvas.free.height() - 150.0)
            .min_scrolled_height(canvas.free.height() - 150.0)
            .show(ui, |ui| {
                egui::Grid::new("controls").striped(true).min_row_height(18.0).spacing([24.0, 4.0]).show(ui, |ui| {
                    for (command, bindings) in keymap.iter() {
                        ui.label(command.description());
                        ui.colored_label(
                            theme::ACCENT,
                            bindings.iter().map(|binding| Keymap::spoken(binding)).collect::<Vec<_>>().join(",  "),
                        );
                        ui.end_row();
                    }
                });
            });
    });
}
