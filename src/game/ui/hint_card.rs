//! The card that explains the hint on show.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::{Layer, canvas::Canvas, controls::Controls, draw_in_play, theme};
use crate::{
    game::{
        command::Command,
        emphasis::{Cue, Emphasis},
        hint::Hints,
        input::Keymap,
        projection::Scene,
        spin::vector,
        view::View,
    },
    notation,
    puzzle::{LayerMask, Puzzle},
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, Layer::Cards, draw.run_if(|hints: Res<Hints>| hints.is_open()));
}

fn draw(
    canvas: Res<Canvas>,
    hints: Res<Hints>,
    emphasis: Res<Emphasis>,
    scene: Res<Scene>,
    mut view: ResMut<View>,
    mut controls: Controls,
) {
    let puzzle = scene.projector.puzzle;
    canvas.card("hint", egui::Align2::LEFT_TOP, 220.0, |ui| {
        let (Some(plan), Some(twist)) = (hints.plan(), hints.twist()) else {
            ui.horizontal(|ui| (ui.spinner(), ui.label("Looking for a way home…")));
            return controls.button(ui, "Cancel", Command::Cancel);
        };
        ui.label(RichText::new(notation::name(puzzle, twist)).monospace().size(26.0).color(theme::GOLD));
        ui.weak(format!(
            "{}. {} to go.",
            plan.stage().unwrap_or_default(),
            notation::count(plan.remaining().len(), "twist")
        ));
        // The buttons stay above the text, so that they hold still from one hint to the next.
        ui.horizontal(|ui| {
            controls.add(ui, true, theme::primary("Play it"), Command::Accept);
            controls.button(ui, "Close", Command::Cancel);
        });
        match emphasis.cue {
            Some(cue) if !scene.projector.shows(vector(cue.grip.cell.vector())) => {
                ui.label("This twist turns the hidden cell.");
                if ui.button("Bring it to the centre").clicked() {
                    view.centre(cue.grip.cell);
                }
            }
            Some(cue) => _ = ui.label(instruction(puzzle, cue, &controls.keymap)),
            None => {}
        }
    });
}

fn instruction(puzzle: Puzzle, cue: Cue, keymap: &Keymap) -> String {
    let twice = if cue.clicks == 2 { " twice" } else { "" };
    if !puzzle.is_4d() {
        return format!("Drag the bright stickers along the arrow{twice}.");
    }
    let layers = cue.twist.grip(puzzle).1;
    let digits: Vec<_> =
        (0..puzzle.size()).filter(|&layer| layers.contains(layer)).map(|layer| (layer + 1).to_string()).collect();
    let holding =
        if layers == LayerMask::OUTER { String::new() } else { format!(", holding {}", digits.join(" and ")) };
    let click = keymap.shortcut(if cue.clicks < 0 { Command::TwistAnticlockwise } else { Command::TwistClockwise });
    format!("{} a lit sticker inside the arrow{twice}{holding}.", click.as_deref().unwrap_or("Twist about"))
}
