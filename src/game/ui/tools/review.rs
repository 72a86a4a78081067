//! The Review panel: a solve's stages, what each cost, a shorter way through each, and what to practise.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, RichText};

use super::{
    panel::{Tab, Tools, add_tab},
    review_plot,
};
use crate::{
    coach::{capitalised, methods_of},
    game::{
        assist::{
            better_way::{BetterWay, WatchBetter},
            drill::NextProblem,
            review::{Reviewing, SetAside, StartReview},
        },
        play::{command::Command, current::Current, replay::Seek},
        schedule::{FrameSet, Screen},
        storage::{campaign::Levels, opening::OpenLevel},
        ui::widgets::{
            canvas::Canvas,
            controls::{Controls, choice_buttons},
            fonts::{self, icon, icons},
            prose::Prose,
            theme,
            twist_names::TwistNames,
        },
    },
    notation::count,
    puzzle::{Puzzle, Twist},
    session::review::{Attempt, Cutting, Practice, Review, ReviewedStage},
};

/// The timeline has the rest.
const MOST_TWISTS_WRITTEN: usize = 80;
/// The width of the buttons that play a stage.
const COLUMN: f32 = 58.0;
const TERMS: &str = "Wasted twists cancel each other, or lead back to an earlier position. A pause lasts over half a \
    second, and three times your usual gap between twists.";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, open.in_set(FrameSet::Command).run_if(in_state(Screen::Playing)));
    add_tab(app, Tab::Review, draw);
}

fn open(mut commands: MessageReader<Command>, mut tools: ResMut<Tools>) {
    if Command::Review.is_among(&mut commands) {
        tools.open(Tab::Review);
    }
}

#[derive(SystemParam)]
struct ReviewPanel<'w, 's> {
    current: Res<'w, Current>,
    better: Res<'w, BetterWay>,
    levels: Res<'w, Levels>,
    starts: MessageWriter<'w, StartReview>,
    asides: MessageWriter<'w, SetAside>,
    watches: MessageWriter<'w, WatchBetter>,
    seeks: MessageWriter<'w, Seek>,
    problems: MessageWriter<'w, NextProblem>,
    openings: MessageWriter<'w, OpenLevel>,
    names: Local<'s, TwistNames>,
    /// The stage whose twists are written out.
    unfolded: Local<'s, Option<usize>>,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    reviewing: Res<Reviewing>,
    mut controls: Controls,
    mut panel: ReviewPanel,
) {
    let mut is_leaving = false;
    tools.show(&mut canvas, |ui| {
        if !reviewing.has_subject() {
            ui.label("A review finds the stages of your solve, a shorter way through each, and what to practise.");
            return controls.add(ui, true, theme::primary("Review this game"), Command::Review);
        }
        if let Some(failure) = &reviewing.failure {
            ui.label(failure);
        }
        let Some((review, attempt)) = reviewing.review.as_ref().zip(reviewing.attempt()) else {
            *panel.unfolded = None;
            if reviewing.progress().is_some() {
                ui.add(egui::ProgressBar::new(0.0).text("Finding the stages…"));
            }
            return;
        };
        panel.overview(ui, review, attempt, reviewing.cutting());
        if let Some(progress) = reviewing.progress() {
            ui.add(egui::ProgressBar::new(progress).text("Looking for shorter ways…"));
        } else if let Some(practice) = review.practice() {
            is_leaving = panel.advice(ui, review.puzzle, &practice);
        }
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.add_space(4.0);
        columns(
            ui,
            |ui| _ = ui.label(RichText::new("Twists in each stage").small().weak()),
            |ui| {
                for heading in ["Shorter", "Yours"] {
                    ui.add_sized([COLUMN, 14.0], egui::Label::new(RichText::new(heading).small().weak()));
                }
            },
        );
        for (number, stage) in review.stages.iter().enumerate() {
            ui.separator();
            ui.push_id(number, |ui| panel.stage(ui, attempt, number, stage));
        }
        ui.separator();
        ui.label(RichText::new(TERMS).small().weak());
    });
    tools.is_open &= !is_leaving;
}

/// The `right` side is filled from the right, and the `left` has the rest.
fn columns(ui: &mut egui::Ui, left: impl FnOnce(&mut egui::Ui), right: impl FnOnce(&mut egui::Ui)) {
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.spacing_mut().button_padding = egui::vec2(5.0, 3.0);
    egui::Sides::new().shrink_left().truncate().show(ui, left, right);
}

impl ReviewPanel<'_, '_> {
    fn overview(&mut self, ui: &mut egui::Ui, review: &Review, attempt: &Attempt, cutting: Cutting) {
        let time = review.time().map_or(String::new(), |time| format!(" in {}", theme::stopwatch(time)));
        ui.label(format!("{}, {}{time}", review.puzzle, count(review.length, "twist")));
        ui.label(RichText::new(review.cutting_in_words()).small().weak());
        let methods: Vec<_> =
            methods_of(review.puzzle).map(|method| (Cutting::Method(method), method.name.title())).collect();
        let shown =
            if cutting == Cutting::Detected { review.method.map_or(Cutting::Blocks, Cutting::Method) } else { cutting };
        if !methods.is_empty()
            && let Some(other) =
                choice_buttons(ui, Some(&shown), methods.into_iter().chain([(Cutting::Blocks, "Blocks")]))
            && other != shown
        {
            self.starts.write(StartReview(other));
        }
        if let Some(cursor) = review_plot::show(ui, review, attempt, self.current.history.line().cursor) {
            self.seeks.write(Seek::To(cursor));
        }
    }

    /// Returns whether the player has gone to practise.
    fn advice(&mut self, ui: &mut egui::Ui, puzzle: Puzzle, practice: &Practice) -> bool {
        ui.colored_label(theme::GOLD, &practice.sentence);
        let button = |ui: &mut egui::Ui, text: String| ui.add(theme::primary(text).wrap()).clicked();
        let lesson = self.levels.find(if puzzle.is_solid() { "big-centres" } else { "big-hypercube" });
        match (practice.drill, lesson) {
            (Some(drill), _) if button(ui, format!("Drill: {}", drill.title())) => {
                self.problems.write(NextProblem { drill, like: None });
            }
            (None, Some(lesson)) if button(ui, format!("Lesson: {}", lesson.title)) => {
                self.openings.write(OpenLevel(Arc::clone(lesson)));
            }
            _ => return false,
        }
        self.asides.write(SetAside);
        true
    }

    fn stage(&mut self, ui: &mut egui::Ui, attempt: &Attempt, number: usize, stage: &ReviewedStage) {
        let title = |ui: &mut egui::Ui| {
            let (mark, _) = ui.allocate_exact_size(egui::vec2(12.0, 14.0), egui::Sense::hover());
            ui.painter().rect_filled(mark, 3, theme::stage_colour(number));
            ui.label(RichText::new(capitalised(&stage.title())).font(fonts::strong(14.0)));
        };
        columns(ui, title, |ui| self.play_buttons(ui, number, stage));
        // "0 wasted" would seem to deny the shorter way beside it.
        let waste = if stage.wasted == 0 { "no backtracking".into() } else { format!("{} wasted", stage.wasted) };
        let mut figures = vec![waste];
        if let Some(pace) = &stage.pace {
            figures.splice(0..0, [theme::stopwatch(pace.time)].into_iter().chain(pace.pauses_in_words()));
        }
        ui.label(RichText::new(figures.join(", ")).size(13.0).weak());
        if *self.unfolded == Some(number) {
            let puzzle = attempt.start.puzzle();
            self.write_out(ui, puzzle, "Yours", &attempt.twists[stage.twists.clone()]);
            if let Some(shorter) = stage.shorter() {
                self.write_out(ui, puzzle, &shorter.verdict(stage.length), &shorter.twists);
            }
        }
    }

    /// From right to left.
    fn play_buttons(&mut self, ui: &mut egui::Ui, number: usize, stage: &ReviewedStage) {
        let size = egui::vec2(COLUMN, 24.0);
        let button = |twists: usize, colour| {
            let label = (icon(icons::PLAY).size(12.0).color(colour), RichText::new(twists.to_string()).color(colour));
            egui::Button::new(label).min_size(size)
        };
        let verdict =
            stage.better.as_ref().map_or("Still to be searched".into(), |better| better.verdict(stage.length));
        if let Some(shorter) = stage.shorter() {
            let is_shown = self.better.0.as_ref().is_some_and(|watching| watching.stage == number);
            let button =
                button(shorter.twists.len(), if is_shown { theme::TEXT } else { theme::GOOD }).selected(is_shown);
            if ui.add(button).on_hover_text(format!("{verdict}. Play it from the same start.")).clicked() {
                self.watches.write(WatchBetter(number));
                *self.unfolded = Some(number);
            }
        } else {
            let word = stage.better.as_ref().map_or("…", |better| if better.is_optimal { "none" } else { "not found" });
            ui.add_sized(size, egui::Label::new(RichText::new(word).small().weak()).extend()).on_hover_text(verdict);
        }
        if ui.add(button(stage.length, theme::TEXT)).on_hover_text("Play your twists of this stage.").clicked() {
            self.seeks.write(Seek::PlayPart(stage.twists.start, stage.twists.end));
            *self.unfolded = Some(number);
        }
    }

    fn write_out(&mut self, ui: &mut egui::Ui, puzzle: Puzzle, whose: &str, twists: &[Twist]) {
        let names: Vec<_> =
            twists.iter().take(MOST_TWISTS_WRITTEN).map(|&twist| self.names.of(puzzle, twist).to_owned()).collect();
        let mut prose = Prose::new(ui.ctx());
        prose.size = 13.0;
        prose.add(&format!("{whose}: "), theme::QUIET);
        prose.add_twists(&names.join(" "), theme::TEXT);
        if twists.len() > names.len() {
            prose.add(&format!(" and {} more", twists.len() - names.len()), theme::QUIET);
        }
        prose.show(ui);
    }
}
