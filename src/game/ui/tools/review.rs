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
            drill::NextProblem,
            review::{Reviewing, StartReview, WatchBetter},
        },
        play::{command::Command, current::Current, replay::Seek},
        scene::animation::{Animation, Demonstration},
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

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, open.in_set(FrameSet::Command).run_if(in_state(Screen::Playing)));
    add_tab(app, Tab::Review, draw);
}

fn open(mut commands: MessageReader<Command>, mut tools: ResMut<Tools>) {
    if Command::Review.is_among(&mut commands) {
        tools.is_open = true;
        tools.tab = Tab::Review;
    }
}

#[derive(SystemParam)]
struct ReviewPanel<'w, 's> {
    current: Res<'w, Current>,
    animation: Res<'w, Animation>,
    levels: Res<'w, Levels>,
    starts: MessageWriter<'w, StartReview>,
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
        for (number, stage) in review.stages.iter().enumerate() {
            ui.separator();
            ui.push_id(number, |ui| panel.stage(ui, attempt, number, stage));
        }
    });
    tools.is_open &= !is_leaving;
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
        let button = |ui: &mut egui::Ui, text: String| {
            let tip = "This solve stays under Game, Back to the previous game.";
            ui.add(theme::primary((icon(icons::BARBELL), text)).truncate()).on_hover_text(tip).clicked()
        };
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
        true
    }

    fn stage(&mut self, ui: &mut egui::Ui, attempt: &Attempt, number: usize, stage: &ReviewedStage) {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.horizontal_top(|ui| {
            let (mark, _) = ui.allocate_exact_size(egui::vec2(12.0, 18.0), egui::Sense::hover());
            ui.painter().rect_filled(mark.shrink2(egui::vec2(0.0, 2.0)), 3, theme::stage_colour(number));
            ui.add(egui::Label::new(RichText::new(capitalised(&stage.title())).font(fonts::strong(15.0))).wrap());
        });
        ui.label(format!("{}, {} wasted", count(stage.length, "twist"), stage.wasted))
            .on_hover_text("Wasted twists cancel each other, or lead back to an earlier position.");
        if let Some(pace) = &stage.pace {
            let pauses = pace.pauses_in_words().map_or(String::new(), |pauses| format!(", {pauses}"));
            ui.label(format!("{}{pauses}", theme::stopwatch(pace.time)))
                .on_hover_text("A pause lasts over half a second, and three times your usual gap between twists.");
        }
        let shorter = stage.better.as_ref().filter(|better| better.twists.len() < stage.length);
        if let Some(better) = &stage.better {
            ui.colored_label(if shorter.is_some() { theme::GOOD } else { theme::QUIET }, better.verdict(stage.length));
        }
        ui.horizontal(|ui| {
            if ui.button((icon(icons::PLAY), "Yours")).clicked() {
                self.seeks.write(Seek::PlayPart(stage.twists.start, stage.twists.end));
                *self.unfolded = Some(number);
            }
            let is_shown = self.animation.demonstration() == Some(&Demonstration::BetterWay(number));
            let button = egui::Button::new((icon(icons::PLAY), "The shorter way")).selected(is_shown);
            if shorter.is_some() && ui.add(button).clicked() {
                self.watches.write(WatchBetter(number));
                *self.unfolded = Some(number);
            }
        });
        if *self.unfolded == Some(number) {
            let puzzle = attempt.start.puzzle();
            self.write_out(ui, puzzle, "Yours", &attempt.twists[stage.twists.clone()]);
            if let Some(shorter) = shorter {
                self.write_out(ui, puzzle, "Shorter", &shorter.twists);
            }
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
