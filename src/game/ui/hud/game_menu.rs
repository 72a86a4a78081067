//! The Game menu: files, the clipboard, earlier games and the other screens.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::{
    coach::capitalised,
    formats::{Campaign, Format},
    game::{
        play::{
            command::Command,
            current::{Current, Load, Previous},
        },
        schedule::Screen,
        storage::campaign::Levels,
        ui::{
            dialogs::{
                clipboard::{CopyAs, LinkTo},
                file_dialog::Export,
            },
            widgets::controls::Controls,
        },
    },
    platform::page,
    session::Session,
};

#[derive(SystemParam)]
pub struct GameMenu<'w> {
    pub previous: ResMut<'w, Previous>,
    pub screen: ResMut<'w, NextState<Screen>>,
    pub loads: MessageWriter<'w, Load>,
    levels: Res<'w, Levels>,
    exports: MessageWriter<'w, Export>,
    copies: MessageWriter<'w, CopyAs>,
}

impl GameMenu<'_> {
    pub fn show(&mut self, ui: &mut egui::Ui, current: &Current, controls: &mut Controls) {
        controls.menu_item(ui, "Open…", Command::Open);
        controls.menu_item(ui, "Save…", Command::Save);
        ui.menu_button("Save as", |ui| {
            if let Some(format) = pick_format(ui, current) {
                self.exports.write(Export::Game(format));
            }
        });
        ui.menu_button("Copy as", |ui| {
            if let Some(format) = pick_format(ui, current) {
                self.copies.write(CopyAs::Game(format));
            }
            if ui.button("a state string").clicked() {
                self.copies.write(CopyAs::StateString);
            }
        });
        ui.menu_button("Copy link", |ui| self.link_buttons(ui, current));
        controls.menu_item(ui, "Paste", Command::Paste);
        let export = ui.button("Export progress…");
        if export.on_hover_text("Stars, games, macros and settings, as one file that any Hypertwist opens").clicked() {
            self.exports.write(Export::Progress);
        }
        let import = ui.button("Import progress…").on_hover_text("Adds an exported file's to what you have here");
        controls.connect(&import, Command::Open);
        ui.separator();
        controls.menu_item(ui, "Review this game", Command::Review);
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
        if page::CAN_QUIT {
            ui.separator();
            controls.menu_item(ui, "Quit", Command::Quit);
        }
    }

    fn link_buttons(&mut self, ui: &mut egui::Ui, current: &Current) {
        let level = current.level_id().and_then(|id| self.levels.find(id));
        for (text, target, is_offered) in [
            ("to this position", LinkTo::Position, true),
            ("to the whole solve", LinkTo::Solve, !current.history.done().is_empty() || current.has_solve()),
            ("to this level", LinkTo::Level, level.is_some_and(|level| Campaign::is_built_in(level))),
        ] {
            if ui.add_enabled(is_offered, egui::Button::new(text)).clicked() {
                self.copies.write(CopyAs::Link(target));
            }
        }
    }
}

/// A button for each format. Returns the one that was clicked.
fn pick_format(ui: &mut egui::Ui, session: &Session) -> Option<Format> {
    let mut picked = None;
    for format in Format::ALL {
        let button = egui::Button::new(format.name()).shortcut_text(format!(".{}", format.extension()));
        let refusal = format.holding(session).err().map(|cause| format!("{}.", capitalised(&cause.to_string())));
        if ui.add_enabled(refusal.is_none(), button).on_disabled_hover_text(refusal.unwrap_or_default()).clicked() {
            picked = Some(format);
        }
    }
    picked
}
