//! The Filter tab: choosing which pieces to see, and finding pieces and places.

use bevy::prelude::*;
use bevy_egui::egui;

use super::{
    filter_rule,
    filter_sequences::Sequences,
    panel::{Tab, Tools, add_tab},
};
use crate::{
    game::{
        assist::goal::{ChosenGoal, FindAnswers, GoalChoice},
        input::Keymap,
        play::{command::Command, course::Course, current::Current},
        scene::{
            filter::{Filter, Hidden, StageFilter},
            lookup::Lookup,
            paint::Paint,
        },
        ui::widgets::{canvas::Canvas, theme},
    },
    puzzle::Puzzle,
    session::{Rule, Selection},
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Filter, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    current: Res<Current>,
    paint: Res<Paint>,
    keymap: Res<Keymap>,
    mut filter: ResMut<Filter>,
    course: Res<Course>,
    mut by_stage: ResMut<StageFilter>,
    hidden: Res<Hidden>,
    mut lookup: ResMut<Lookup>,
    mut choice: ResMut<GoalChoice>,
    mut finds: MessageWriter<FindAnswers>,
    mut sequences: Sequences,
) {
    let puzzle = current.puzzle();
    let mut selection = filter.0.clone();
    let mut is_solving = false;
    let mut is_stopped = false;
    tools.show(&mut canvas, |ui| {
        if current.level.is_none() {
            is_stopped = sequences.show(ui);
            if sequences.is_editing() {
                return;
            }
        }
        let of_level = current
            .level
            .iter()
            .filter(|level| !level.filter.0.is_empty())
            .map(|level| ("This level's", level.filter.clone()));
        ui.horizontal_wrapped(|ui| {
            if course.coach.is_some()
                && ui.add(egui::Button::new("Follow the stage").selected(by_stage.is_on)).clicked()
            {
                by_stage.is_on = !by_stage.is_on;
            }
            for (name, preset) in of_level.chain(presets(puzzle)) {
                if ui.add(egui::Button::new(name).selected(selection == preset && !by_stage.is_on)).clicked() {
                    by_stage.is_on = false;
                    selection = preset;
                }
            }
        });
        ui.separator();
        let shown = if selection.0.len() == 1 { selection.0[0].clone() } else { Rule::default() };
        let mut rule = shown.clone();
        filter_rule::edit(ui, &mut rule, puzzle, &paint);
        if rule != shown {
            by_stage.is_on = false;
            selection = Selection(if rule == Rule::default() { Vec::new() } else { vec![rule] });
        }
        if current.level.is_none() {
            let button = ui.add_enabled(hidden.shown().is_some(), theme::primary("Solve only these pieces"));
            is_solving = button.on_disabled_hover_text("Choose a filter first.").clicked();
        }
        ui.separator();
        for question in [Command::WhereDoesItGo, Command::WhatGoesHere] {
            let tip =
                format!("Then click a piece. Or use {}.", keymap.shortcut(question).unwrap_or("no shortcut".into()));
            if ui
                .add(egui::Button::new(question.description()).selected(lookup.armed == Some(question)))
                .on_hover_text(tip)
                .clicked()
            {
                lookup.armed = Some(question).filter(|_| lookup.armed != Some(question));
            }
        }
    });
    if filter.set_if_neq(Filter(if is_stopped { Selection::default() } else { selection })) || is_stopped {
        sequences.stop();
    }
    if is_solving {
        choice.goal = ChosenGoal::Filter;
        finds.write(FindAnswers);
        tools.go_to(Tab::Goal);
    }
}

/// The stages of the usual methods.
fn presets(puzzle: Puzzle) -> Vec<(&'static str, Selection)> {
    let first = puzzle.first_cell();
    let one = |rule| Selection(vec![rule]);
    let mut presets = vec![
        ("All", Selection::default()),
        ("Unsolved", one(Rule { solved: Some(false), ..default() })),
        ("First layer", one(Rule { with: vec![first], ..default() })),
    ];
    if puzzle.size() > 2 {
        presets.insert(2, ("Cross", one(Rule { stickers: vec![2], with: vec![first], ..default() })));
        presets.push(("All but the last", one(Rule { without: vec![first.opposite()], ..default() })));
    }
    presets.push(("Last layer", one(Rule { with: vec![first.opposite()], ..default() })));
    presets
}
