//! The bar along the top.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Button,
    containers::menu::{MenuButton, MenuConfig},
};

use super::game_menu::GameMenu;
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Load},
            scramble::ScrambleChoice,
            settings::Settings,
        },
        schedule::Screen,
        ui::{
            tools::{Tab, Tools},
            widgets::{
                canvas::Canvas,
                controls::{Controls, puzzle_picker},
                fonts::{icon, icons},
                order::{UiSet, draw_in_play},
                theme,
            },
        },
    },
    notation,
    puzzle::Metric,
    session::Session,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Bars, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    mut choice: ResMut<ScrambleChoice>,
    mut tools: ResMut<Tools>,
    mut controls: Controls,
    mut menu: GameMenu,
    mut settings: ResMut<Settings>,
) {
    tools.settle();
    canvas.dock(egui::Panel::top("bar").frame(theme::bar()), |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let is_tight = current.level.is_none() && ui.available_width() < 1120.0;
            ui.spacing_mut().button_padding.x = if is_tight { 5.0 } else { 8.0 };
            MenuButton::from_button(labelled(icons::LIST, "Game")).ui(ui, |ui| menu.show(ui, &current, &mut controls));
            if current.level.is_some() {
                if ui.add(labelled(icons::MAP_TRIFOLD, "Levels")).clicked() {
                    menu.screen.set(Screen::Campaign);
                }
                controls.add(ui, true, labelled(icons::ARROW_COUNTER_CLOCKWISE, "Restart"), Command::Reset);
            } else {
                free_play_buttons(ui, &current, &mut choice, &mut controls, &mut menu.loads);
            }
            ui.separator();
            let can_undo = !current.history.done().is_empty() || menu.previous.is_one_undo_from(&current);
            controls.add(ui, can_undo, labelled(icons::ARROW_U_UP_LEFT, "Undo"), Command::Undo);
            let redo = theme::flat(icon(icons::ARROW_U_UP_RIGHT), false);
            controls.add(ui, !current.history.ahead().is_empty(), redo, Command::Redo);
            ui.separator();
            controls.add(ui, !current.is_won(), labelled(icons::LIGHTBULB, "Hint"), Command::Hint);
            let solve = next_step(icons::MAGIC_WAND, "Solve", !current.is_won() && current.level.is_none());
            controls.add(ui, !current.is_won(), solve, Command::Solve);

            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                controls.add(ui, true, labelled(icons::QUESTION, "Help"), Command::Help);
                let (speaker, tip) = if settings.muted {
                    (icons::SPEAKER_SLASH, "Turn the sounds on")
                } else {
                    (icons::SPEAKER_HIGH, "Mute")
                };
                if ui.add(theme::flat(icon(speaker), false)).on_hover_text(tip).clicked() {
                    settings.muted = !settings.muted;
                }
                panel_buttons(ui, &mut tools);
                ui.separator();
                ui.spacing_mut().item_spacing.x = 8.0;
                // Of one width, so that nothing beside it moves as it ticks.
                ui.add_sized(
                    [36.0, 27.0],
                    egui::Label::new(egui::RichText::new(theme::clock(current.tally.time)).weak()).extend(),
                )
                .on_hover_text("The clock runs from your first twist until the puzzle is solved.");
                ui.label(notation::count(current.stm(), "twist")).on_hover_ui(|ui| {
                    ui.label(format!("{} STM: any parallel layers count once", current.stm()));
                    ui.label(format!("{} ETM: every move, as executed", current.length(Metric::Etm)));
                    ui.label(notation::count(current.length(Metric::Qtm), "quarter turn"));
                });
            });
        });
    });
}

fn labelled(glyph: &str, text: &'static str) -> Button<'static> {
    theme::flat((icon(glyph), text), false)
}

/// Stands out if it is what most players want next.
fn next_step(glyph: &str, text: &'static str, is_next: bool) -> Button<'static> {
    if is_next { theme::primary((icon(glyph), text)) } else { labelled(glyph, text) }
}

/// From the right.
fn panel_buttons(ui: &mut egui::Ui, tools: &mut Tools) {
    for (glyph, name, group) in [
        (icons::GEAR_SIX, "Settings", Tab::Settings),
        (icons::WRENCH, "Tools", Tab::default()),
        (icons::STUDENT, "Coach", Tab::Coach),
    ] {
        let is_shown = tools.is_open && tools.tab.group() == group;
        let response = if group == Tab::Settings {
            ui.add(theme::flat(icon(glyph), is_shown)).on_hover_text(name)
        } else {
            ui.add(theme::flat((icon(glyph), name), is_shown))
        };
        if response.clicked() {
            tools.is_open = !is_shown;
            if tools.tab.group() != group {
                tools.tab = group;
            }
        }
    }
}

fn free_play_buttons(
    ui: &mut egui::Ui,
    current: &Current,
    choice: &mut ScrambleChoice,
    controls: &mut Controls,
    loads: &mut MessageWriter<Load>,
) {
    if let Some(puzzle) = puzzle_picker(ui, current.puzzle(), |_| true) {
        loads.write(Load(Session::solved(puzzle)));
    }
    ui.separator();
    controls.add(ui, true, next_step(icons::SHUFFLE, "Scramble", current.is_won()), Command::Scramble);
    let options = MenuButton::from_button(theme::flat(icon(icons::CARET_DOWN).size(12.0), false))
        .config(MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside));
    options.ui(ui, |ui| scramble_options(ui, choice, controls)).0.on_hover_text("A few twists only, or a seed");
}

fn scramble_options(ui: &mut egui::Ui, choice: &mut ScrambleChoice, controls: &mut Controls) {
    ui.set_width(230.0);
    ui.radio_value(&mut choice.twists, None, "Full scramble");
    ui.horizontal(|ui| {
        let mut count = choice.twists.unwrap_or(3);
        let is_chosen = ui.radio(choice.twists.is_some(), "Only").clicked();
        let is_edited = ui.add(egui::DragValue::new(&mut count).range(1..=1000).speed(0.1)).changed();
        if is_chosen || is_edited {
            choice.twists = Some(count);
        }
        ui.label("twists");
    });
    ui.horizontal(|ui| {
        ui.label("Seed");
        ui.add(egui::TextEdit::singleline(&mut choice.seed).hint_text("random"))
            .on_hover_text("The same seed gives the same scramble.");
    });
    let seed = choice.parsed_seed();
    if let Err(cause) = seed {
        ui.colored_label(theme::ERROR, cause);
    }
    if ui.add_enabled(seed.is_ok(), theme::primary("Scramble")).clicked() {
        controls.send(Command::Scramble);
        ui.close();
    }
}
