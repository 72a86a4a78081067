//! Confetti and a card for a solved puzzle.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, RichText};
use rand::{RngExt, SeedableRng, rngs::ChaCha8Rng};

use super::{Layer, canvas::Canvas, controls::Controls, draw_in_play, theme};
use crate::{
    game::{
        assets::Palettes,
        command::Command,
        current::Current,
        triumph::{SECONDS, Triumph},
    },
    notation,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, Layer::Cards, draw);
}

fn draw(
    canvas: Res<Canvas>,
    triumph: Res<Triumph>,
    current: Res<Current>,
    palettes: Res<Palettes>,
    mut controls: Controls,
) {
    let Triumph::Showing(seconds) = *triumph else { return };
    confetti(
        &canvas,
        &palettes[0].colours.iter().map(|rgb| Color32::from_rgb(rgb.0[0], rgb.0[1], rgb.0[2])).collect::<Vec<_>>(),
        seconds,
    );
    canvas.card("solved", egui::Align2::LEFT_TOP, 220.0, |ui| {
        ui.label(RichText::new("Solved!").size(38.0).color(theme::GOLD));
        ui.label(format!("{} in {}", current.puzzle(), notation::count(current.stm(), "twist")));
        ui.weak(match current.tally {
            tally if tally.used_solver => "With the AI solver".into(),
            tally if tally.hints > 0 => {
                format!("{}, with {}", theme::clock(tally.time), notation::count(tally.hints as usize, "hint"))
            }
            tally => theme::clock(tally.time),
        });
        ui.horizontal(|ui| {
            controls.add(ui, true, theme::primary("Scramble again"), Command::Scramble);
            controls.button(ui, "Close", Command::Cancel);
        });
    });
}

/// Every flake's place follows from the time, so there is nothing to keep between frames.
fn confetti(canvas: &Canvas, colours: &[Color32], seconds: f32) {
    let (painter, stage) = (canvas.painter(), canvas.free);
    let fade = (SECONDS - seconds).clamp(0.0, 1.0);
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for &colour in colours.iter().cycle().take(if fade > 0.0 { 180 } else { 0 }) {
        let burst =
            egui::Vec2::angled(random.random_range(0.0..std::f32::consts::TAU)) * random.random_range(0.15..0.85);
        let flight = burst * (1.0 - (-3.0 * seconds).exp()) + egui::vec2(0.0, 0.05 * seconds * seconds);
        let at = stage.center() + flight * stage.height();
        let half = egui::Vec2::angled(random.random_range(-9.0..9.0) * (seconds + 1.0)) * 5.0;
        painter.line_segment([at - half, at + half], egui::Stroke::new(5.0, colour.gamma_multiply(fade)));
    }
}
