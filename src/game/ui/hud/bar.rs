//! The bar along the top.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{
    self, Button,
    containers::menu::{MenuButton, MenuConfig},
};

use super::{game_menu::GameMenu, review_link};
use crate::{
    game::{
        assist::review::ReviewAside,
        play::{
            command::{Command, Diverted},
            current::{Current, Load},
            easel::Easel,
            replay::{Playback, replayed_time},
            scramble::ScrambleChoice,
            settings::Settings,
        },
        schedule::Screen,
        ui::{
            tools::{Tab, Tools},
            widgets::{
                canvas::Canvas,
                controls::{Controls, number_field, puzzle_picker},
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

#[derive(Clone, Copy)]
struct PanelButton {
    glyph: &'static str,
    name: &'static str,
    /// Without its name, it has that as a tooltip.
    is_named: bool,
    group: Tab,
}

const SETTINGS: PanelButton =
    PanelButton { glyph: icons::GEAR_SIX, name: "Settings", is_named: false, group: Tab::Settings };
const TOOLS: PanelButton = PanelButton { glyph: icons::WRENCH, name: "Tools", is_named: true, group: Tab::Filter };
const COACH: PanelButton = PanelButton { glyph: icons::STUDENT, name: "Coach", is_named: true, group: Tab::Coach };

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Bars, draw);
}

#[derive(SystemParam)]
struct Bar<'w> {
    current: Res<'w, Current>,
    playback: Res<'w, Playback>,
    aside: Res<'w, ReviewAside>,
    easel: Res<'w, Easel>,
    diverted: Res<'w, Diverted>,
    choice: ResMut<'w, ScrambleChoice>,
    tools: ResMut<'w, Tools>,
    settings: ResMut<'w, Settings>,
    controls: Controls<'w>,
    menu: GameMenu<'w>,
}

fn draw(mut canvas: ResMut<Canvas>, mut bar: Bar) {
    bar.tools.settle();
    let is_narrow = canvas.is_narrow;
    let is_level = bar.current.level.is_some();
    // egui keeps a panel's height, so each height is a panel of its own.
    let id = egui::Id::new(("bar", is_narrow, is_level, bar.controls.devices.in_use().is_touch));
    canvas.dock(egui::Panel::top(id).frame(theme::bar()), |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let is_tight = is_narrow || !is_level && ui.available_width() < 1120.0;
        ui.spacing_mut().button_padding.x = if is_tight { 5.0 } else { 8.0 };
        if is_narrow { bar.two_rows(ui) } else { bar.one_row(ui) }
    });
}

impl Bar<'_> {
    fn one_row(&mut self, ui: &mut egui::Ui) {
        ui.horizontal(|ui| {
            self.game_buttons(ui, false);
            ui.separator();
            self.history_buttons(ui);
            ui.separator();
            self.help_buttons(ui);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                self.controls.add(ui, true, labelled(icons::QUESTION, "Help"), Command::Help);
                self.mute_button(ui);
                self.panel_buttons(ui, &[SETTINGS, TOOLS, COACH]);
                ui.separator();
                self.clock(ui);
                self.twist_count(ui);
            });
        });
    }

    /// For a narrow screen. The menu has what finds no room.
    fn two_rows(&mut self, ui: &mut egui::Ui) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.horizontal(|ui| {
            self.game_buttons(ui, true);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| self.twist_count(ui));
        });
        ui.horizontal(|ui| {
            self.history_buttons(ui);
            self.help_buttons(ui);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| self.panel_buttons(ui, &[COACH]));
        });
    }

    fn game_buttons(&mut self, ui: &mut egui::Ui, is_narrow: bool) {
        let button =
            if is_narrow { theme::flat(icon(icons::LIST).size(22.0), false) } else { labelled(icons::LIST, "Game") };
        MenuButton::from_button(button).ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            let height = ui.ctx().viewport_rect().height() - 90.0;
            egui::ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
                if is_narrow {
                    ui.spacing_mut().item_spacing.y = 4.0;
                    self.more_for_the_menu(ui);
                }
                self.menu.show(ui, &self.current, &mut self.controls);
            });
        });
        if self.current.level.is_none() {
            return free_play_buttons(ui, &self.current, &mut self.choice, &mut self.controls, &mut self.menu.loads);
        }
        if let Some(game) = self.aside.game().filter(|_| is_narrow) {
            review_link::back_button(ui, game, &mut self.tools, &mut self.menu.loads);
        } else if ui.add(labelled(icons::MAP_TRIFOLD, "Levels")).clicked() {
            self.menu.screen.set(Screen::Campaign);
        }
        self.controls.add(ui, true, labelled(icons::ARROW_COUNTER_CLOCKWISE, "Restart"), Command::Reset);
    }

    fn more_for_the_menu(&mut self, ui: &mut egui::Ui) {
        ui.horizontal(|ui| {
            self.controls.add(ui, true, labelled(icons::QUESTION, "Help"), Command::Help);
            self.mute_button(ui);
        });
        ui.horizontal(|ui| self.panel_buttons(ui, &[TOOLS, PanelButton { is_named: true, ..SETTINGS }]));
        ui.separator();
    }

    fn history_buttons(&mut self, ui: &mut egui::Ui) {
        let history = &self.current.history;
        let (can_undo, can_redo) = match self.easel.open(self.current.puzzle()).filter(|_| self.diverted.to_painting) {
            Some(draft) => (draft.can_undo(), draft.can_redo()),
            None => (
                !history.done().is_empty() || self.menu.previous.is_one_undo_from(&self.current),
                !history.ahead().is_empty(),
            ),
        };
        self.controls.add(ui, can_undo, labelled(icons::ARROW_U_UP_LEFT, "Undo"), Command::Undo);
        let redo = theme::flat(icon(icons::ARROW_U_UP_RIGHT), false);
        self.controls.add(ui, can_redo, redo, Command::Redo);
    }

    fn help_buttons(&mut self, ui: &mut egui::Ui) {
        let is_open = !self.current.is_won();
        self.controls.add(ui, is_open, labelled(icons::LIGHTBULB, "Hint"), Command::Hint);
        let solve = next_step(icons::MAGIC_WAND, "Solve", is_open && self.current.level.is_none());
        self.controls.add(ui, is_open, solve, Command::Solve);
        if self.current.level.is_none() {
            let more = ui.add(theme::flat(icon(icons::CARET_DOWN).size(12.0), false));
            if more.on_hover_text("Solve to a stage or a pattern, or with only some twists").clicked() {
                self.tools.is_open = !self.tools.is_open || self.tools.tab != Tab::Goal;
                self.tools.tab = Tab::Goal;
            }
        }
    }

    fn mute_button(&mut self, ui: &mut egui::Ui) {
        let (speaker, tip) = if self.settings.muted {
            (icons::SPEAKER_SLASH, "Turn the sounds on")
        } else {
            (icons::SPEAKER_HIGH, "Mute")
        };
        if ui.add(theme::flat(icon(speaker), false)).on_hover_text(tip).clicked() {
            self.settings.muted = !self.settings.muted;
        }
    }

    fn panel_buttons(&mut self, ui: &mut egui::Ui, panels: &[PanelButton]) {
        let tools = &mut self.tools;
        for &PanelButton { glyph, name, is_named, group } in panels {
            let is_shown = tools.is_open && tools.tab.group() == group;
            let response = if is_named {
                ui.add(theme::flat((icon(glyph), name), is_shown))
            } else {
                ui.add(theme::flat(icon(glyph), is_shown)).on_hover_text(name)
            };
            if response.clicked() {
                tools.is_open = !is_shown;
                if tools.tab.group() != group {
                    tools.tab = group;
                }
            }
        }
    }

    fn clock(&self, ui: &mut egui::Ui) {
        ui.spacing_mut().item_spacing.x = 8.0;
        let time = replayed_time(&self.current, &self.settings, &self.playback).unwrap_or(self.current.tally.time);
        let time = egui::Label::new(egui::RichText::new(theme::clock(time)).weak()).extend();
        // Of one width, so that nothing beside it moves as it ticks.
        ui.add_sized([36.0, 27.0], time).on_hover_text(
            "The clock runs from your first twist, or the end of the inspection, until the puzzle is solved.",
        );
    }

    fn twist_count(&self, ui: &mut egui::Ui) {
        let current = &self.current;
        ui.label(notation::count(current.stm(), "twist")).on_hover_ui(|ui| {
            ui.label(format!("{} STM: any parallel layers count once", current.stm()));
            ui.label(format!("{} ETM: every move, as executed", current.length(Metric::Etm)));
            ui.label(notation::count(current.length(Metric::Qtm), "quarter turn"));
        });
    }
}

fn labelled(glyph: &str, text: &'static str) -> Button<'static> {
    theme::flat((icon(glyph), text), false)
}

/// Stands out if it is what most players want next.
fn next_step(glyph: &str, text: &'static str, is_next: bool) -> Button<'static> {
    if is_next { theme::primary((icon(glyph), text)) } else { labelled(glyph, text) }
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
        let is_edited = number_field(ui, egui::DragValue::new(&mut count).range(1..=1000).speed(0.1)).changed();
        if is_chosen || is_edited {
            choice.twists = Some(count);
        }
        ui.label("twists");
    });
    ui.horizontal(|ui| {
        ui.label("Seed");
        ui.add(egui::TextEdit::singleline(&mut choice.seed).hint_text("random"))
            .on_hover_text("For the next scramble only. The same seed gives the same one.");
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
