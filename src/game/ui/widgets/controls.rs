//! Buttons that send a command and name its key, and other small controls.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use super::{
    device::Devices,
    fonts::{self, icon, icons},
    prose::{Lettering, ink_of},
    theme,
};
use crate::{
    game::{input::Keymap, play::command::Command},
    platform::tap_targets,
    puzzle::{Cell, Puzzle, Shape},
};

#[derive(SystemParam)]
pub struct Controls<'w> {
    pub keymap: Res<'w, Keymap>,
    pub devices: Devices<'w>,
    commands: MessageWriter<'w, Command>,
}

impl Controls<'_> {
    pub fn send(&mut self, command: Command) {
        self.commands.write(command);
    }

    pub fn button(&mut self, ui: &mut egui::Ui, text: &str, command: Command) {
        self.add(ui, true, egui::Button::new(text), command);
    }

    pub fn add(&mut self, ui: &mut egui::Ui, is_enabled: bool, button: egui::Button, command: Command) {
        let tip = |ui: &mut egui::Ui| {
            let shortcut = self.keymap.shortcut(command).map_or(String::new(), |keys| format!(" ({keys})"));
            ui.set_max_width(ui.spacing().tooltip_width);
            ui.label(format!("{}{shortcut}", command.description()));
        };
        let response = ui.add_enabled(is_enabled, button).on_hover_ui(tip).on_disabled_hover_ui(tip);
        self.connect(&response, command);
    }

    /// Has a click on `button` send `command`.
    pub fn connect(&mut self, button: &egui::Response, command: Command) {
        if command == Command::Open {
            tap_targets::note_picker_button(button);
        }
        if button.clicked() {
            self.send(command);
        }
    }

    pub fn menu_item(&mut self, ui: &mut egui::Ui, text: &str, command: Command) {
        let keys = self.devices.in_use().way_to(command).unwrap_or_default();
        self.connect(&ui.add(egui::Button::new(text).shortcut_text(keys)), command);
    }
}

/// A button that opens a menu.
pub fn drop_down(text: impl Into<String>) -> egui::Button<'static> {
    egui::Button::new(text.into()).right_text(icon(icons::CARET_DOWN).size(12.0))
}

/// Whether it is held down. egui gives up on a click after 0.8 s, but a drag lasts.
pub fn hold_button<'a>(ui: &mut egui::Ui, label: impl egui::IntoAtoms<'a>) -> bool {
    ui.add(egui::Button::new(label).sense(egui::Sense::drag())).is_pointer_button_down_on()
}

/// A row of cells to choose from. `state` says whether each is chosen, or `None` if it cannot be.
pub fn cell_buttons(ui: &mut egui::Ui, cells: &[Cell], state: impl Fn(Cell) -> Option<bool>) -> Option<Cell> {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 9.0;
        let colours = Lettering::of(ui.ctx()).colours;
        let button = |cell: Cell| {
            egui::Button::new(
                egui::RichText::new(cell.to_string())
                    .font(fonts::notation(cell.letter(), 14.0))
                    .color(ink_of(colours.of(cell))),
            )
            .selected(state(cell) == Some(true))
        };
        let mut clicked = None;
        for &cell in cells {
            if ui.add_enabled(state(cell).is_some(), button(cell)).clicked() {
                clicked = Some(cell);
            }
        }
        clicked
    });
    row.inner
}

/// A menu of the puzzles that `is_offered`. Returns the one that was clicked, if it is another than `now`.
pub fn puzzle_picker(ui: &mut egui::Ui, now: Puzzle, is_offered: fn(Puzzle) -> bool) -> Option<Puzzle> {
    let button = drop_down(now.to_string()).min_size(egui::vec2(104.0, 0.0));
    egui::containers::menu::MenuButton::from_button(button).ui(ui, |ui| list_puzzles(ui, now, is_offered)).1?.inner
}

fn list_puzzles(ui: &mut egui::Ui, now: Puzzle, is_offered: fn(Puzzle) -> bool) -> Option<Puzzle> {
    let mut picked = None;
    ui.horizontal_top(|ui| {
        for shape in Shape::ALL {
            ui.allocate_ui_with_layout(
                egui::vec2(124.0, 0.0),
                egui::Layout::top_down_justified(egui::Align::LEFT),
                |ui| {
                    ui.spacing_mut().item_spacing.y = 2.0;
                    ui.weak(format!("{} ({}D)", shape.plural_name(), shape.dimensions()));
                    for puzzle in Puzzle::all().filter(|&puzzle| puzzle.shape() == shape && is_offered(puzzle)) {
                        if ui.selectable_label(puzzle == now, puzzle.to_string()).clicked() && puzzle != now {
                            picked = Some(puzzle);
                        }
                    }
                },
            );
        }
    });
    picked
}

/// A number that is dragged, or clicked and typed.
pub fn number_field(ui: &mut egui::Ui, number: egui::DragValue) -> egui::Response {
    let response = ui.add(number);
    tap_targets::note_keyboard_button(&response);
    response
}

/// A slider after its name.
pub fn labelled_slider(ui: &mut egui::Ui, name: &str, tip: &str, slider: egui::Slider) {
    ui.horizontal(|ui| {
        let label = ui.label(name).on_hover_text(tip);
        ui.add_space(118.0 - label.rect.width());
        ui.add(slider.max_decimals(2)).on_hover_text(tip);
    });
}

/// A button for each of the `choices`, of which `chosen` is marked. Returns the one that was clicked.
pub fn choice_buttons<T: PartialEq>(
    ui: &mut egui::Ui,
    chosen: Option<&T>,
    choices: impl IntoIterator<Item = (T, impl Into<egui::WidgetText>)>,
) -> Option<T> {
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
        ui.spacing_mut().button_padding.x = 8.0;
        for (choice, name) in choices {
            if ui.add(egui::Button::new(name.into()).selected(chosen == Some(&choice))).clicked() {
                clicked = Some(choice);
            }
        }
    });
    clicked
}

/// Asks once more, in a menu. Returns whether the player has said yes.
pub fn delete_button(ui: &mut egui::Ui, question: &str) -> bool {
    let button = egui::containers::menu::MenuButton::from_button(egui::Button::new(icon(icons::TRASH)));
    let (response, answer) = button
        .ui(ui, |ui| ui.button((icon(icons::TRASH), egui::RichText::new(question).color(theme::ERROR))).clicked());
    response.on_hover_text("Delete…");
    answer.is_some_and(|answer| answer.inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_button_stays_held_under_a_mouse_and_under_a_finger() {
        let pos = egui::pos2(20.0, 10.0);
        let press = egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed: true,
            modifiers: default(),
        };
        let touch = egui::Event::Touch {
            device_id: egui::TouchDeviceId(0),
            id: egui::TouchId(0),
            phase: egui::TouchPhase::Start,
            pos,
            force: None,
        };
        for events in [vec![press.clone()], vec![touch, press]] {
            let ctx = egui::Context::default();
            let frames = [Vec::new(), vec![egui::Event::PointerMoved(pos)], events, Vec::new(), Vec::new(), Vec::new()];
            let mut held = Vec::new();
            for (events, seconds) in frames.into_iter().zip(0..) {
                let input = egui::RawInput { events, time: Some(seconds.into()), ..default() };
                let _ = ctx.run_ui(input, |ui| held.push(hold_button(ui, "Hold me")));
            }
            assert_eq!(held, [false, false, true, true, true, true]);
        }
    }
}
