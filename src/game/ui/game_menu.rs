//! The Game menu: files, the clipboard, earlier games and the other screens.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use super::{clipboard::CopyAs, controls::Controls, file_dialog::Export};
use crate::{
    formats::Format,
    game::{
        Screen,
        command::Command,
        current::{Current, Load, Previous},
    },
};

#[derive(SystemParam)]
pub struct GameMenu<'w> {
    pub previous: ResMut<'w, Previous>,
    pub screen: ResMut<'w, NextState<Screen>>,
    pub loads: MessageWriter<'w, Load>,
    exports: MessageWriter<'w, Export>,
    copies: MessageWriter<'w, CopyAs>,
}

impl GameMenu<'_> {
    pub fn show(&mut self, ui: &mut egui::Ui, current: &Current, controls: &mut Controls) {
        let pick_format = |ui: &mut egui::Ui| {
            let is_picked = |format: &Format| {
                let button = egui::Button::new(format.name()).shortcut_text(format!(".{}", format.extension()));
                let response = ui.add_enabled(format.holds(current.puzzle()), button);
                response.on_disabled_hover_text(format!("It cannot hold a {}.", current.puzzle())).clicked()
            };
            Format::ALL.into_iter().filter(is_picked).collect::<Vec<_>>()
        };
        controls.menu_item(ui, "Open…", Command::Open);
        controls.menu_item(ui, "Save…", Command::Save);
        ui.menu_button("Save as", |ui| self.exports.write_batch(pick_format(ui).into_iter().map(Export::Game)));
        ui.menu_button("Copy as", |ui| {
            self.copies.write_batch(pick_format(ui).into_iter().map(CopyAs::Game));
            self.copies.write_batch(ui.button("a state string").clicked().then_some(CopyAs::StateString));
        });
        controls.menu_item(ui, "Paste", Command::Paste);
        ui.separator();
        controls.menu_item(
            ui,
            if current.level.is_some() { "Restart the level" } else { "Reset to solved" },
            Command::Reset,
        );
        if ui.add_enabled(self.previous.0.is_some(), egui::Button::new("Back to the previous game")).clicked() {
            self.loads.write_batch(self.previous.0.take().map(Load));
        }
        controls.menu_item(ui, "Recent games…", Command::RecentGames);
        ui.separator();
        for (text, screen) in [
            ("Levels and daily scramble", Screen::Campaign),
            ("Solver lab", Screen::Lab),
            ("Title screen", Screen::Title),
        ] {
            if ui.button(text).clicked() {
                self.screen.set(screen);
            }
        }
        ui.separator();
        controls.menu_item(ui, "Quit", Command::Quit);
    }
}
