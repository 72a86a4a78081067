//! The first screen.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Load},
        },
        schedule::Screen,
        storage::{autosave::Autosave, files::FileRequest},
        ui::widgets::{canvas::Canvas, controls::Controls, order::UiSet, theme},
    },
    puzzle::Puzzle,
    session::Session,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Bars).run_if(in_state(Screen::Title)));
}

fn draw(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    autosave: Res<Autosave>,
    mut controls: Controls,
    mut screen: ResMut<NextState<Screen>>,
    mut loads: MessageWriter<Load>,
    mut files: MessageWriter<FileRequest>,
) {
    let frame = egui::Frame::new().inner_margin(egui::Margin { left: 64, ..default() });
    canvas.dock(egui::Panel::left("title").exact_size(400.0).frame(frame).show_separator_line(false), |ui| {
        ui.add_space((ui.available_height() - 400.0).max(0.0) / 2.0);
        ui.label(egui::RichText::new("Hypertwist").size(56.0).color(egui::Color32::WHITE));
        ui.label(egui::RichText::new("The Rubik's cube, in three and four dimensions").color(theme::QUIET));
        ui.add_space(28.0);
        let big = |text: &str| egui::RichText::new(text).size(19.0);
        let size = egui::vec2(300.0, 46.0);
        let choice = |ui: &mut egui::Ui, is_enabled, button: egui::Button| {
            ui.add_enabled_ui(is_enabled, |ui| ui.add_sized(size, button)).inner
        };

        if choice(ui, true, theme::primary(big("Learn")))
            .on_hover_text("From your first turn to a solved hypercube")
            .clicked()
        {
            screen.set(Screen::Campaign);
        }
        let is_open = current.revision() > 0;
        if choice(ui, is_open || autosave.had_games, egui::Button::new(big("Continue")))
            .on_disabled_hover_text("Your last game will wait here.")
            .clicked()
        {
            if is_open {
                screen.set(Screen::Playing);
            } else {
                files.write(FileRequest::Continue);
            }
        }
        if choice(ui, true, egui::Button::new(big("Free play"))).clicked() {
            loads.write(Load(Session::solved(Puzzle::HYPERCUBE)));
        }
        if choice(ui, true, egui::Button::new(big("Solver lab")))
            .on_hover_text("Watch five AI methods at work")
            .clicked()
        {
            screen.set(Screen::Lab);
        }
        ui.horizontal(|ui| {
            for (text, command) in [("Open a save or log", Command::Open), ("Recent games", Command::RecentGames)] {
                controls.add(ui, true, egui::Button::new(text).min_size(egui::vec2(147.0, 38.0)), command);
            }
        });
    });
}
