//! The Coach panel: the method, its stages, and the sequences learnt so far.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::panel::{Tab, Tools, add_tab};
use crate::{
    coach::{Method, MethodName, Sequence, Standing, capitalised, methods_of},
    game::{
        play::{course::Course, current::Current, macros::ActiveMacro, settings::Settings},
        scene::{
            animation::{Animation, Demonstration},
            filter::StageFilter,
        },
        schedule::Screen,
        storage::{campaign::Levels, records::SavedRecords},
        ui::widgets::{canvas::Canvas, prose, theme},
    },
    notation,
    puzzle::{self, Puzzle},
    session::{Level, Macro},
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Coach, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    current: Res<Current>,
    course: Res<Course>,
    levels: Res<Levels>,
    records: Res<SavedRecords>,
    mut settings: ResMut<Settings>,
    mut active: ResMut<ActiveMacro>,
    mut animation: ResMut<Animation>,
    mut by_stage: ResMut<StageFilter>,
    mut screen: ResMut<NextState<Screen>>,
    mut shows_all: Local<bool>,
) {
    let puzzle = current.puzzle();
    tools.show(&mut canvas, |ui| {
        if current.level.is_none()
            && let Some(name) = choose_method(ui, puzzle, settings.method)
        {
            settings.method = name;
        }
        let of_level = || methods_of(puzzle).next().filter(|_| current.level.is_some());
        let Some(method) = course.coach.map(|coach| coach.method).or_else(of_level) else {
            ui.label(match settings.method {
                MethodName::Shortest => {
                    "Hints follow the solver's answer: a machine's way, which is short but not one to learn."
                }
                _ => "The coach has no method for this size, so its hints are a machine's way.",
            });
            return;
        };
        list_stages(ui, method, course.furthest.as_ref().filter(|_| !current.is_blind()));
        if course.coach.is_some() {
            let mut is_on = by_stage.is_on;
            ui.checkbox(&mut is_on, "Show only this stage");
            by_stage.set_if_neq(StageFilter { is_on });
        }
        if ui.button("Practise a stage").clicked() {
            screen.set(Screen::Drills);
        }
        ui.separator();

        let is_learnt = |sequence: &&Sequence| {
            let uses = |level: &Level| level.sequences.iter().any(|known| std::ptr::eq(*known, *sequence));
            let mut lessons = levels.levels.iter().filter(|level| uses(level)).peekable();
            // One that no lesson teaches can only be learnt here.
            current.level.as_deref().is_some_and(uses)
                || lessons.peek().is_none()
                || lessons.any(|level| records.stars_in(level) > 0)
        };
        ui.heading("Sequences");
        let unlearnt = method.sequences.len() - method.sequences.iter().filter(is_learnt).count();
        for sequence in method.sequences.iter().filter(|sequence| *shows_all || is_learnt(sequence)) {
            describe(ui, puzzle, sequence);
            ui.horizontal(|ui| {
                if ui
                    .button("Watch")
                    .on_hover_text("See it played on a solved puzzle. Your game stays as it is.")
                    .clicked()
                {
                    animation.demonstrate(
                        Demonstration::Sequence(sequence.name),
                        puzzle::State::solved(puzzle),
                        &sequence.twists,
                    );
                }
                let as_macro = Macro::of(puzzle, sequence);
                let button = egui::Button::new("Take in hand").selected(active.chosen.as_ref() == Some(&as_macro));
                if ui.add(button).on_hover_text("Use it as a macro, from the bar under the puzzle.").clicked() {
                    active.choose(Some(as_macro));
                }
            });
            ui.add_space(4.0);
        }
        if unlearnt > 0 {
            ui.checkbox(
                &mut shows_all,
                format!("Also show {} from later lessons", notation::count(unlearnt, "sequence")),
            );
        }
    });
}

/// Returns the one that was clicked.
pub(super) fn choose_method(ui: &mut egui::Ui, puzzle: Puzzle, chosen: MethodName) -> Option<MethodName> {
    let mut clicked = None;
    ui.horizontal(|ui| {
        for name in methods_of(puzzle).map(|method| method.name).chain([MethodName::Shortest]) {
            if ui.add(egui::Button::new(name.title()).selected(name == chosen.or_beginner(puzzle))).clicked() {
                clicked = Some(name);
            }
        }
        // A puzzle with no method has only this to go back to.
        if methods_of(puzzle).next().is_none()
            && ui.add(egui::Button::new("Piece by piece").selected(chosen != MethodName::Shortest)).clicked()
        {
            clicked = Some(MethodName::Beginner);
        }
    });
    clicked
}

fn list_stages(ui: &mut egui::Ui, method: &Method, standing: Option<&Standing>) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (number, stage) in method.stages.iter().enumerate() {
            let name = format!("{}. {}", number + 1, capitalised(stage.name));
            ui.label(match standing {
                Some(standing) if number < standing.rank.stage => RichText::new(format!("{name} ✓")).color(theme::GOOD),
                Some(standing) if number == standing.rank.stage => {
                    RichText::new(format!("{name}: {} of {}", standing.done, standing.total()))
                }
                _ => RichText::new(name).weak(),
            });
        }
    });
}

fn describe(ui: &mut egui::Ui, puzzle: Puzzle, sequence: &Sequence) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(RichText::new(sequence.name).color(theme::GOLD));
        prose::label(ui, &format!("`{}`", notation::format(puzzle, &sequence.twists)), theme::TEXT);
        if let Some(turns) = &sequence.as_cube {
            prose::label(ui, &format!("As a cube: `{}`", notation::format(Puzzle::CUBE, turns)), theme::QUIET);
        }
        prose::label(ui, sequence.purpose, theme::QUIET);
    });
}
