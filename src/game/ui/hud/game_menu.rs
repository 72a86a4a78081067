//! The Game menu: files, the clipboard, earlier games and the other screens.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::{
    formats::Format,
    game::{
        play::{
            command::Command,
            current::{Current, Load, Previous},
        },
        schedule::Screen,
        ui::{
            dialogs::{clipboard::CopyAs, file_dialog::Export},
            widgets::controls::Controls,
        },
    },
    puzzle::Puzzle,
    session::Session,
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
        controls.menu_item(ui, "Open…", Command::Open);
        controls.menu_item(ui, "Save…", Command::Save);
        ui.menu_button("Save as", |ui| {
            if let Some(format) = pick_format(ui, current.puzzle()) {
                self.exports.write(Export::Game(format));
            }
        });
        ui.menu_button("Copy as", |ui| {
            if let Some(format) = pick_format(ui, current.puzzle()) {
                self.copies.write(CopyAs::Game(format));
            }
            if ui.button("a state string").clicked() {
                self.copies.write(CopyAs::StateString);
            }
        });
        controls.menu_item(ui, "Paste", Command::Paste);
        ui.separator();
        controls.menu_item(
            ui,
            if current.level.is_some() { "Restart the level" } else { "Reset to solved" },
            Command::Reset,
        );
        if ui.add_enabled(self.previous.0.is_some(), egui::Button::new("Back to the previous game")).clicked()
            && let Some(session) = self.previous.0.take()
        {
            self.loads.write(Load(session));
        }
        controls.menu_item(ui, "Recent games…", Command::RecentGames);
        ui.separator();
        if current.level.is_some() && ui.button("Free play").clicked() {
            self.loads.write(Load(Session::solved(current.puzzle())));
        }
        for (text, screen) in [
            ("Levels and daily scramble", Screen::Campaign),
            ("Drills", Screen::Drills),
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

/// A button for each format. Returns the one that was clicked.
fn pick_format(ui: &mut egui::Ui, puzzle: Puzzle) -> Option<Format> {
    let mut picked = None;
    for format in Format::ALL {
        let button = egui::Button::new(format.name()).shortcut_text(format!(".{}", format.extension()));
        let response = ui.add_enabled(format.holds(puzzle), button);
        if response.on_disabled_hover_text(format!("It cannot hold a {puzzle}.")).clicked() {
            picked = Some(format);
        }
    }
    picked
}
