//! The card that explains the hint on show.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use crate::{
    game::{
        assist::hint::{HintDepth, Hints},
        input::Keymap,
        play::command::Command,
        scene::{
            emphasis::{Cue, Emphasis},
            projection::{Projector, Scene},
            spin::vector,
            view::View,
        },
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    notation,
    puzzle::LayerMask,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, draw.run_if(|hints: Res<Hints>| hints.depth() != HintDepth::Closed));
}

fn draw(
    mut canvas: ResMut<Canvas>,
    hints: Res<Hints>,
    emphasis: Res<Emphasis>,
    scene: Res<Scene>,
    mut view: ResMut<View>,
    mut controls: Controls,
) {
    let puzzle = scene.projector.puzzle;
    canvas.task_card("hint", |ui| {
        let mut buttons = |ui: &mut egui::Ui, choices: &[(&str, Command)]| {
            ui.horizontal(|ui| {
                ui.spacing_mut().button_padding.x = 8.0;
                for (index, &(text, command)) in choices.iter().enumerate() {
                    controls.add(
                        ui,
                        true,
                        if index == 0 { theme::primary(text) } else { egui::Button::new(text) },
                        command,
                    );
                }
                controls.button(ui, "Close", Command::Cancel);
            });
        };
        if let Some(moves) = hints.undo() {
            ui.label("Too few twists are left to finish from here.");
            return buttons(ui, &[(&format!("Undo {}", notation::count(moves, "move")), Command::Accept)]);
        }
        let Some((plan, step)) = hints.plan().and_then(|plan| Some((plan, plan.step()?))) else {
            ui.horizontal(|ui| {
                ui.spinner();
                ui.label("Looking for a way home…");
            });
            return buttons(ui, &[]);
        };
        let Some(twist) = hints.twist() else {
            ui.label(theme::rich(&step.sentence, theme::GOLD));
            ui.weak(format!(
                "Work on the lit pieces. It takes {}.",
                notation::count(plan.rest_of_step().len(), "twist")
            ));
            return buttons(ui, &[("Show the twist", Command::Hint)]);
        };
        ui.horizontal(|ui| {
            ui.label(RichText::new(notation::name(puzzle, twist)).monospace().size(24.0).color(theme::GOLD));
            ui.weak(format!("{} of {}", step.twists.len() + 1 - plan.rest_of_step().len(), step.twists.len()));
        });
        buttons(ui, &[("Play it", Command::Accept), ("Whole step", Command::Hint)]);
        match emphasis.cue {
            Some(cue) if !scene.projector.shows(vector(cue.grip.cell.vector())) => {
                ui.label("This twist turns the hidden cell.");
                if ui.button("Bring it to the centre").clicked() {
                    view.centre(cue.grip.cell);
                }
            }
            Some(cue) => {
                ui.label(instruction(&scene.projector, cue, &controls.keymap));
            }
            // As tall as an instruction, so that the buttons hold still.
            None => {
                ui.label("\n");
            }
        }
    });
}

fn instruction(projector: &Projector, cue: Cue, keymap: &Keymap) -> String {
    let puzzle = projector.puzzle;
    let twice = if cue.clicks == 2 { " twice" } else { "" };
    if projector.is_solid() {
        return format!("Drag the bright stickers along the arrow{twice}.");
    }
    let layers = cue.twist.layers_from_cell(puzzle);
    let digits: Vec<_> =
        (0..puzzle.size()).filter(|&layer| layers.contains(layer)).map(|layer| (layer + 1).to_string()).collect();
    let holding =
        if layers == LayerMask::OUTER { String::new() } else { format!(", holding {}", digits.join(" and ")) };
    let click = keymap.shortcut(if cue.clicks < 0 { Command::TwistAnticlockwise } else { Command::TwistClockwise });
    format!("{} a lit sticker inside the arrow{twice}{holding}.", click.as_deref().unwrap_or("Twist about"))
}
