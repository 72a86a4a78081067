//! The list of controls, where each can be changed.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::{
    input::{Capture, Keymap},
    play::{command::Command, notice::Notices, settings::Settings},
    ui::widgets::{canvas::Canvas, order::UiSet, theme},
};

const KEYBOARD_ADVICE: &str = "To twist by keyboard, type the notation: R on a cube, R then O on a hypercube. \
    Shift inverts, and held digits choose layers.";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards));
}

#[derive(Default)]
struct Help {
    is_open: bool,
    /// The command that is getting another binding.
    adding: Option<Command>,
    /// Ctrl, Alt and Shift, for a mouse gesture.
    modifiers: [bool; 3],
}

fn draw(
    canvas: Res<Canvas>,
    mut commands: MessageReader<Command>,
    keymap: Res<Keymap>,
    mut settings: ResMut<Settings>,
    mut capture: ResMut<Capture>,
    mut notices: ResMut<Notices>,
    mut help: Local<Help>,
) {
    for command in commands.read() {
        match command {
            Command::Help => help.is_open = !help.is_open,
            Command::Cancel => help.is_open = false,
            _ => {}
        }
    }
    let mut chosen = match std::mem::take(&mut *capture) {
        Capture::Got(binding) => Some(binding),
        _ => None,
    };
    let Help { is_open, adding, modifiers } = &mut *help;
    let height = canvas.ctx.viewport_rect().height() - 260.0;
    let window = egui::Window::new("Controls")
        .open(is_open)
        .collapsible(false)
        .resizable(false)
        .anchor(egui::Align2::CENTER_CENTER, [0.0; 2]);
    window.show(&canvas.ctx, |ui| {
        ui.set_width(680.0);
        if let Some(command) = *adding {
            let gesture = ask(ui, command, modifiers);
            chosen = chosen.take().or(gesture);
            if ui.button("Cancel").clicked() {
                *adding = None;
            }
            return;
        }
        ui.label(KEYBOARD_ADVICE);
        ui.horizontal(|ui| {
            ui.weak("Click a binding to remove it, or + to add one.");
            if !settings.bindings.is_empty() && ui.small_button("Restore all").clicked() {
                settings.bindings.clear();
            }
        });
        egui::ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height).show(ui, |ui| {
            egui::Grid::new("controls").striped(true).spacing([20.0, 2.0]).show(ui, |ui| {
                for (&command, bindings) in keymap.iter() {
                    ui.label(command.description());
                    ui.horizontal(|ui| {
                        for binding in bindings {
                            if ui
                                .small_button(egui::RichText::new(Keymap::spoken(binding)).color(theme::ACCENT))
                                .clicked()
                            {
                                settings.bindings.insert(
                                    command,
                                    bindings.iter().filter(|&other| other != binding).cloned().collect(),
                                );
                            }
                        }
                        if ui.small_button("+").clicked() {
                            *adding = Some(command);
                        }
                    });
                    ui.end_row();
                }
            });
        });
    });

    if !*is_open {
        *adding = None;
    }
    if let Some((command, binding)) = adding.zip(chosen) {
        if let Some(loser) = keymap.command(&binding).filter(|&loser| loser != command) {
            notices.say(format!("{} no longer does this: {}.", Keymap::spoken(&binding), loser.description()));
        }
        let mut bindings = keymap.get(&command).cloned().unwrap_or_default();
        for bindings in settings.bindings.values_mut().chain([&mut bindings]) {
            bindings.retain(|other| *other != binding);
        }
        bindings.push(binding);
        settings.bindings.insert(command, bindings);
        *adding = None;
    }
    if adding.is_some_and(|command| !command.needs_pointer()) {
        *capture = Capture::Waiting;
    }
}

/// Returns a mouse gesture, if one was clicked.
fn ask(ui: &mut egui::Ui, command: Command, modifiers: &mut [bool; 3]) -> Option<String> {
    const NAMES: [&str; 3] = ["Ctrl", "Alt", "Shift"];
    ui.heading(command.description());
    ui.label(match (command.needs_pointer(), command.gestures().is_empty()) {
        (true, _) => "Choose a mouse gesture.",
        (_, true) => "Press a key.",
        _ => "Press a key, or choose a mouse gesture.",
    });
    if !command.gestures().is_empty() {
        ui.horizontal(|ui| {
            for (is_on, name) in modifiers.iter_mut().zip(NAMES) {
                ui.checkbox(is_on, name);
            }
        });
    }
    let prefix: String =
        NAMES.iter().zip(*modifiers).filter(|&(_, is_on)| is_on).map(|(name, _)| format!("{name}+")).collect();
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        for gesture in command.gestures() {
            if ui.button(Keymap::spoken(gesture)).clicked() {
                clicked = Some(format!("{prefix}{gesture}"));
            }
        }
    });
    clicked
}
