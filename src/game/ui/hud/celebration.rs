//! Confetti and a card for a solved puzzle.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Color32, RichText};
use rand::{RngExt, SeedableRng, rngs::ChaCha8Rng};

use crate::{
    game::{
        assist::drill::NextProblem,
        play::{command::Command, current::Current, settings::Settings},
        scene::{
            celebration::{Celebration, SECONDS},
            paint::Paint,
        },
        schedule::Screen,
        storage::{
            campaign::Levels,
            opening::OpenLevel,
            records::{Repeat, SavedRecords},
        },
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            fonts,
            order::{UiSet, draw_in_play},
            theme::{self, colour32},
        },
    },
    notation,
    puzzle::Cell,
    session::{Level, Support},
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    celebration: Res<Celebration>,
    current: Res<Current>,
    paint: Res<Paint>,
    settings: Res<Settings>,
    mut controls: Controls,
    mut drills: DrillResult,
) {
    let Celebration::Showing(seconds) = *celebration else { return };
    // One problem of a drill is too small a thing for confetti.
    let is_routine = current.level.as_ref().is_some_and(|level| drills.levels.repeats(level, &drills.records));
    if !settings.reduced_motion && !is_routine {
        confetti(&canvas, &Cell::ALL.map(|cell| colour32(paint.colour(cell))), seconds);
    }
    canvas.task_card("solved", |ui| match &current.level {
        Some(level) if let Some(next) = NextProblem::after(level) => {
            drills.show(ui, level, next, &current, &mut controls);
        }
        Some(level) => level_result(ui, level, &current, &mut controls),
        None => free_result(ui, &current, &mut controls),
    });
}

fn free_result(ui: &mut egui::Ui, current: &Current, controls: &mut Controls) {
    let (word, what) = match current.unknown() {
        Some(_) => ("Done!", "Painted stickers solved".into()),
        None => ("Solved!", current.puzzle().to_string()),
    };
    ui.label(RichText::new(word).font(fonts::strong(34.0)).color(theme::GOLD));
    ui.label(format!("{what} in {}", notation::count(current.stm(), "twist")));
    ui.weak(match current.tally {
        tally if tally.used_solver => "With the AI solver".into(),
        tally if tally.time.is_zero() => "All at once, so with no time".into(),
        tally if tally.hints > 0 => {
            format!("{}, with {}", theme::stopwatch(tally.time), notation::count(tally.hints as usize, "hint"))
        }
        tally => theme::stopwatch(tally.time),
    });
    ui.horizontal(|ui| {
        controls.add(ui, true, theme::primary("Scramble again"), Command::Scramble);
        controls.button(ui, "Close", Command::Cancel);
    });
    if current.has_solve() && !current.tally.used_solver && current.unknown().is_none() {
        controls.button(ui, "Review this solve", Command::Review);
    }
}

fn level_result(ui: &mut egui::Ui, level: &Level, current: &Current, controls: &mut Controls) {
    let stars = level.stars(current.stm(), &current.tally);
    ui.horizontal(|ui| {
        ui.label(RichText::new("Done!").font(fonts::strong(26.0)).color(theme::GOLD));
        ui.label(theme::stars(stars, 26.0));
    });
    let par = notation::count(level.par, "twist");
    ui.label(match stars {
        Level::STARS => format!("{}, and no help.", notation::count(current.stm(), "twist")),
        _ if current.tally.is_assisted() => format!("For three stars, use at most {par}, and no help."),
        _ => format!("You took {}. For three stars, use at most {par}.", current.stm()),
    });
    ui.horizontal(|ui| {
        controls.add(ui, true, theme::primary("Next level"), Command::Accept);
        controls.button(ui, "Try again", Command::Reset);
    });
}

#[derive(SystemParam)]
struct DrillResult<'w> {
    levels: Res<'w, Levels>,
    records: Res<'w, SavedRecords>,
    repeat: Res<'w, Repeat>,
    problems: MessageWriter<'w, NextProblem>,
    openings: MessageWriter<'w, OpenLevel>,
    screen: ResMut<'w, NextState<Screen>>,
}

impl DrillResult<'_> {
    fn show(
        &mut self,
        ui: &mut egui::Ui,
        level: &Level,
        next: NextProblem,
        current: &Current,
        controls: &mut Controls,
    ) {
        let mastery = self.records.mastery(next.drill);
        ui.horizontal(|ui| {
            ui.label(RichText::new("Done!").font(fonts::strong(26.0)).color(theme::GOLD));
            if mastery.stars() > 0 {
                ui.label(theme::stars(mastery.stars(), 26.0));
            }
        });
        ui.label(match mastery.support() {
            _ if current.tally.is_assisted() => "That took extra help, so it does not count. Try another.",
            _ if self.repeat.0 => "You had seen this one's answer, so it does not count. Try another.",
            _ if mastery.stars() == Level::STARS => "You can do this alone.",
            Support::Shown => "You will be shown the next one too.",
            Support::Prompted if current.is_finding() => "In the next one, nothing is marked.",
            Support::Alone if current.is_finding() => "In the next one, every piece is shown.",
            Support::Prompted => "In the next one, only the piece and its home are marked.",
            Support::Alone => "The next one is all yours.",
        });
        ui.horizontal(|ui| {
            if !self.levels.repeats(level, &self.records) {
                controls.add(ui, true, theme::primary("Next level"), Command::Accept);
                if ui.button("One more").clicked() {
                    self.problems.write(next);
                }
                return;
            }
            controls.add(ui, true, theme::primary("Next problem"), Command::Accept);
            match self.levels.after(&level.id) {
                Some(after) if ui.button("Next level").clicked() => {
                    self.openings.write(OpenLevel(Arc::clone(after)));
                }
                None if ui.button("All drills").clicked() => self.screen.set(Screen::Drills),
                _ => {}
            }
        });
    }
}

/// Every flake's place follows from the time, so there is nothing to keep between frames.
fn confetti(canvas: &Canvas, colours: &[Color32], seconds: f32) {
    let area = canvas.free;
    let painter = canvas.ctx.layer_painter(egui::LayerId::background());
    let fade = (SECONDS - seconds).clamp(0.0, 1.0);
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for &colour in colours.iter().cycle().take(if fade > 0.0 { 180 } else { 0 }) {
        let burst =
            egui::Vec2::angled(random.random_range(0.0..std::f32::consts::TAU)) * random.random_range(0.15..0.85);
        let flight = burst * (1.0 - (-3.0 * seconds).exp()) + egui::vec2(0.0, 0.05 * seconds * seconds);
        let at = area.center() + flight * area.height();
        let half = egui::Vec2::angled(random.random_range(-9.0..9.0) * (seconds + 1.0)) * 5.0;
        painter.line_segment([at - half, at + half], egui::Stroke::new(5.0, colour.gamma_multiply(fade)));
    }
}
