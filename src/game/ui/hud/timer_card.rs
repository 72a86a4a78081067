//! The card for a timed solve: the inspection's countdown, the blindfold, or the live splits.

use std::time::Duration;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Align2, RichText};

use crate::{
    coach::capitalised,
    game::{
        assist::review::Reviewing,
        play::{
            clock::take_off_blindfold,
            current::Current,
            notice::Notices,
            replay::{Playback, replayed_time},
            settings::Settings,
            splits::Splits,
        },
        ui::{
            tools::{Tab, Tools},
            widgets::{
                canvas::Canvas,
                fonts,
                order::{UiSet, draw_in_play},
                theme,
            },
        },
    },
    notation,
};

const WIDTH: f32 = 190.0;
/// Earlier ones share a row.
const MOST_SPLITS: usize = 14;

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, (inspection, blindfold, splits));
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Card {
    Inspection,
    Blindfold,
    Splits,
}

impl Card {
    fn of(current: &Current, settings: &Settings) -> Option<Self> {
        let is_open = !current.is_won() && !current.is_finished();
        match current.tally {
            _ if current.level.is_some() => None,
            tally if is_open && tally.is_blindfolded => Some(Self::Blindfold),
            tally if is_open && tally.is_inspecting() => Some(Self::Inspection),
            tally => {
                let line = current.history.line();
                let has_times = !tally.used_solver && (line.twists.is_empty() || line.times.last().is_some());
                (settings.shows_splits && current.is_scrambled() && has_times).then_some(Self::Splits)
            }
        }
    }
}

pub(super) fn is_shown(current: Res<Current>, settings: Res<Settings>) -> bool {
    Card::of(&current, &settings).is_some()
}

fn inspection(canvas: Res<Canvas>, current: Res<Current>, settings: Res<Settings>) {
    if Card::of(&current, &settings) != Some(Card::Inspection) {
        return;
    }
    let seconds = current.tally.inspection.unwrap_or_default().as_secs_f32().ceil();
    if !canvas.has_free_corner() {
        return canvas.corner_text(&format!("Inspection: {seconds}"), theme::GOLD);
    }
    canvas.card("inspection", Align2::RIGHT_TOP, WIDTH, |ui| {
        ui.horizontal(|ui| {
            ui.label(RichText::new(seconds.to_string()).font(fonts::strong(30.0)).color(theme::GOLD));
            ui.label("Inspection");
        });
        ui.label(RichText::new("Then the clock starts. A twist starts it sooner.").small().weak());
    });
}

fn blindfold(canvas: Res<Canvas>, mut current: ResMut<Current>, settings: Res<Settings>, mut notices: ResMut<Notices>) {
    if Card::of(&current, &settings) != Some(Card::Blindfold) {
        return;
    }
    let (title, advice, way_out) = if current.is_blind() {
        ("Blindfolded", "The colours come back when it is solved.", "Take the blindfold off")
    } else {
        ("Memorise", "The clock is running. Your first twist hides the colours.", "Solve it sighted")
    };
    if !canvas.has_free_corner() {
        return canvas.corner_text(title, theme::GOLD);
    }
    canvas.card("blindfold", Align2::RIGHT_TOP, WIDTH, |ui| {
        ui.label(RichText::new(title).font(fonts::strong(18.0)).color(theme::GOLD));
        ui.label(RichText::new(advice).small().weak());
        if ui.button(way_out).clicked() {
            take_off_blindfold(&mut current, &mut notices);
        }
    });
}

#[derive(SystemParam)]
struct LiveSplits<'w> {
    current: Res<'w, Current>,
    settings: Res<'w, Settings>,
    playback: Res<'w, Playback>,
    splits: Res<'w, Splits>,
}

struct Row {
    stage: String,
    time: String,
    is_open: bool,
}

impl LiveSplits<'_> {
    fn clock(&self) -> Duration {
        replayed_time(&self.current, &self.settings, &self.playback).unwrap_or(self.current.tally.time)
    }

    fn rows(&self) -> Vec<Row> {
        let Some(finder) = self.splits.finder() else { return Vec::new() };
        let times = &self.current.history.line().times;
        let row = |stage, start, end| Row {
            stage,
            time: times.between(start, end).map_or("–".into(), theme::stopwatch),
            is_open: false,
        };
        let (earlier, later) = finder.found().split_at(finder.found().len().saturating_sub(MOST_SPLITS));
        let earlier =
            earlier.last().map(|last| row(notation::count(earlier.len(), "earlier stage"), 0, last.twists.end));
        let later = later.iter().map(|stage| row(capitalised(&stage.name), stage.twists.start, stage.twists.end));
        let began = times.between(0, finder.found().last().map_or(0, |last| last.twists.end));
        let open = (!finder.is_solved()).then(|| Row {
            stage: capitalised(finder.open_stage().unwrap_or("next block")),
            time: began.map_or("–".into(), |began| theme::clock(self.clock().saturating_sub(began))),
            is_open: true,
        });
        earlier.into_iter().chain(later).chain(open).collect()
    }
}

fn splits(canvas: Res<Canvas>, live: LiveSplits, tools: Res<Tools>, reviewing: Res<Reviewing>) {
    // A review has them too, perhaps by another method.
    let is_reviewed = tools.is_open && tools.tab == Tab::Review && reviewing.has_subject();
    if Card::of(&live.current, &live.settings) != Some(Card::Splits) || is_reviewed {
        return;
    }
    let rows = live.rows();
    // It is taller than the other cards.
    if !canvas.has_free_corner() || canvas.free.width() < canvas.free.height() + 1.5 * WIDTH {
        let latest = rows[rows.len().saturating_sub(2)..].iter().map(|row| format!("{} {}", row.stage, row.time));
        return canvas.corner_text(&latest.collect::<Vec<_>>().join("\n"), theme::QUIET);
    }
    canvas.card("splits", Align2::RIGHT_TOP, WIDTH, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().interact_size.y = 18.0;
        let clock = if live.current.is_won() { theme::stopwatch } else { theme::clock };
        ui.label(RichText::new(clock(live.clock())).font(fonts::strong(22.0)));
        for row in &rows {
            let text = |text| RichText::new(text).size(13.0).color(if row.is_open { theme::GOLD } else { theme::TEXT });
            egui::Sides::new().shrink_left().truncate().show(
                ui,
                |ui| ui.label(text(&row.stage)),
                |ui| ui.label(text(&row.time)),
            );
        }
    });
}
