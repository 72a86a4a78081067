//! The list of view presets, in the Settings tab.

use bevy_egui::egui;

use crate::game::{
    play::{command::Command, settings::ViewPreset},
    scene::view_presets::MOST_PRESETS,
    ui::widgets::controls::{Controls, delete_button},
};

/// Returns whether the player wants to keep the present view.
pub(super) fn show(ui: &mut egui::Ui, presets: &mut Vec<ViewPreset>, controls: &mut Controls) -> bool {
    let mut deleted = None;
    for (number, preset) in (1..=u8::MAX).zip(presets.iter_mut()) {
        ui.horizontal(|ui| {
            let command = Command::View(number);
            let key = controls.devices.in_use().way_to(command).unwrap_or("Go".into());
            controls.button(ui, &key, command);
            ui.add(egui::TextEdit::singleline(&mut preset.name).desired_width(ui.available_width() - 56.0));
            if delete_button(ui, "Delete this view") {
                deleted = Some(usize::from(number) - 1);
            }
        });
    }
    if let Some(index) = deleted {
        presets.remove(index);
    }
    ui.add_enabled(presets.len() < MOST_PRESETS, egui::Button::new("Keep this view"))
        .on_hover_text("The camera, the cell at the centre and the sliders above, on a key.")
        .on_disabled_hover_text("Delete one first.")
        .clicked()
}
