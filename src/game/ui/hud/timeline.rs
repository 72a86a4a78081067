//! The bar along the bottom: the twist list beside the twist field, and above them the replay controls and the track to
//! scrub. A level starts with the list alone.

use std::ops::Range;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use super::{review_link::ReviewLink, track::track, twist_field::TwistField, twist_list::twist_list};
use crate::{
    coach::capitalised,
    game::{
        assist::{
            better_way::{BetterWay, SeekBetter},
            lab::Lab,
            review::Reviewing,
        },
        play::{
            command::{Command, Diverted},
            current::Current,
            replay::{Pace, Playback, Seek},
            settings::Settings,
        },
        scene::pointing::Pointing,
        schedule::Screen,
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            device::Devices,
            fonts::{icon, icons},
            order::{UiSet, draw_in_play},
            theme,
            twist_names::TwistNames,
        },
    },
    notation,
    session::{GameId, Line},
};

pub(super) fn plugin(app: &mut App) {
    // A lesson needs its column's whole height, and a free game's track the window's whole width.
    let is_level = |current: Res<Current>| current.level.is_some();
    draw_in_play(app, UiSet::Timeline, draw.run_if(is_level));
    draw_in_play(app, UiSet::Bars, draw.run_if(not(is_level)).run_if(|diverted: Res<Diverted>| !diverted.to_painting));
}

#[derive(SystemParam)]
struct Timeline<'w, 's> {
    current: Res<'w, Current>,
    playback: Res<'w, Playback>,
    pointing: Res<'w, Pointing>,
    lab: Res<'w, Lab>,
    reviewing: Res<'w, Reviewing>,
    better: Res<'w, BetterWay>,
    link: ReviewLink<'w>,
    pace: ResMut<'w, Pace>,
    screen: ResMut<'w, NextState<Screen>>,
    settings: ResMut<'w, Settings>,
    seeks: MessageWriter<'w, Seek>,
    better_seeks: MessageWriter<'w, SeekBetter>,
    devices: Devices<'w>,
    field: TwistField<'w, 's>,
    names: Local<'s, TwistNames>,
    /// The game of a level in which the replay controls have been asked for.
    replayed: Local<'s, Option<GameId>>,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: ParamSet<(Controls, MessageReader<Command>)>,
    mut timeline: Timeline,
) {
    let wants_field = Command::TypeTwists.is_among(&mut commands.p1());
    let game = timeline.current.id;
    if timeline.is_playing() {
        *timeline.replayed = Some(game);
    }
    let has_replay = timeline.current.level.is_none() || *timeline.replayed == Some(game);
    let is_narrow = canvas.is_narrow;
    // On a phone, the lesson needs the room more.
    if is_narrow && !has_replay && timeline.devices.in_use().is_touch {
        return;
    }
    // egui keeps a panel's height, so each height is a panel of its own.
    let panel = egui::Panel::bottom(egui::Id::new(("timeline", has_replay, timeline.devices.in_use().is_touch)))
        .frame(theme::bar());
    canvas.dock(panel, |ui| {
        if has_replay {
            ui.horizontal(|ui| timeline.replay_row(ui, &mut commands.p0()));
        }
        let row = |ui: &mut egui::Ui| timeline.twist_row(ui, &mut commands.p0(), wants_field, has_replay, is_narrow);
        ui.push_id("twists", |ui| ui.horizontal(row));
    });
}

/// A review's shorter way takes the place of the game's twists.
fn shown_line<'a>(current: &'a Current, better: &'a BetterWay) -> &'a Line {
    better.0.as_ref().map_or(current.history.line(), |watching| &watching.line)
}

impl Timeline<'_, '_> {
    fn line(&self) -> &Line {
        shown_line(&self.current, &self.better)
    }

    fn is_playing(&self) -> bool {
        self.better.0.as_ref().map_or(self.playback.is_playing(), |watching| watching.is_playing)
    }

    fn seek(&mut self, cursor: usize) {
        if self.better.0.is_some() {
            self.better_seeks.write(SeekBetter(cursor));
        } else {
            self.seeks.write(Seek::To(cursor));
        }
    }

    fn replay_row(&mut self, ui: &mut egui::Ui, controls: &mut Controls) {
        let line = self.line();
        let can_go_back = line.cursor > 0;
        let can_go_on = line.cursor < line.twists.len();
        let button = |glyph, is_selected| theme::flat(icon(glyph), is_selected);
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 7.0;
        controls.add(ui, can_go_back, button(icons::SKIP_BACK, false), Command::ToStart);
        controls.add(ui, can_go_back, button(icons::CARET_LEFT, false), Command::Undo);
        let play = button(if self.is_playing() { icons::PAUSE } else { icons::PLAY }, can_go_on);
        controls.add(ui, !line.twists.is_empty(), play, Command::PlayPause);
        controls.add(ui, can_go_on, button(icons::CARET_RIGHT, false), Command::Redo);
        controls.add(ui, can_go_on, button(icons::SKIP_FORWARD, false), Command::ToEnd);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            self.speed_controls(ui);
            if let Some(cursor) = track(ui, self.line(), &self.stages()) {
                self.seek(cursor);
            }
        });
    }

    /// From right to left.
    fn speed_controls(&mut self, ui: &mut egui::Ui) {
        let is_paced = Pace::is_in_use(&self.current, &self.settings) && self.better.0.is_none();
        let is_roomy = ui.available_width() > 420.0;
        let (mut speed, range, unit) = if is_paced {
            (self.pace.0, Pace::RANGE, "× as fast")
        } else {
            (self.settings.replay_speed, Settings::REPLAY_SPEED, " a second")
        };
        let text = format!("{}{unit}", (speed * 100.0).round() / 100.0);
        if is_roomy {
            ui.add_sized([98.0, 27.0], egui::Label::new(egui::RichText::new(&text).weak()));
            ui.add_space(8.0);
        }
        ui.spacing_mut().slider_width = (0.15 * ui.available_width()).clamp(40.0, 100.0);
        let slider = ui.add(egui::Slider::new(&mut speed, range).logarithmic(true).show_value(false));
        if slider.on_hover_text(format!("Replay speed: {text}")).changed() {
            *if is_paced { &mut self.pace.0 } else { &mut self.settings.replay_speed } = speed;
        }
        // While a solve is under way, nobody asks how it is replayed.
        let is_replay = self.current.is_finished() || self.playback.is_playing() || is_paced;
        if is_replay && Pace::is_known(&self.current) && self.better.0.is_none() {
            ui.add_space(8.0);
            let glyph = icon(icons::TIMER);
            let button =
                if is_roomy { theme::flat((glyph, "As it happened"), is_paced) } else { theme::flat(glyph, is_paced) };
            if ui.add(button).on_hover_text("Replay at the real pace, with every pause.").clicked() {
                self.settings.real_pace = !is_paced;
                *self.pace = Pace::default();
            }
        }
    }

    /// A review's, or else a solver's.
    fn stages(&self) -> Vec<(String, Range<usize>)> {
        match &self.reviewing.review {
            _ if self.better.0.is_some() => vec![("The shorter way".into(), 0..self.line().twists.len())],
            Some(review) => {
                review.stages.iter().map(|stage| (capitalised(&stage.name), stage.twists.clone())).collect()
            }
            None => self
                .current
                .history
                .line()
                .stages
                .iter()
                .map(|stage| (stage.name.clone(), stage.twists.clone()))
                .collect(),
        }
    }

    fn advice(&self) -> &'static str {
        if self.pointing.0.is_some() {
            "{{Click a sticker to point at it.|Tap a sticker to choose it.}} Drag the background to look around."
        } else if self.current.level.as_ref().is_some_and(|level| level.flat_view) {
            "Click a face in either picture to turn it."
        } else if self.current.puzzle().is_solid() {
            "Drag a sticker to turn its layer. Drag the background to look around."
        } else {
            "Click a sticker to twist its cell. Drag to look around."
        }
    }

    fn twist_row(
        &mut self,
        ui: &mut egui::Ui,
        controls: &mut Controls,
        wants_field: bool,
        has_replay: bool,
        is_narrow: bool,
    ) {
        let puzzle = self.current.puzzle();
        let is_level = self.current.level.is_some();
        let advice = self.devices.in_use().words(self.advice());
        self.field.show(ui, puzzle, wants_field, is_level || is_narrow);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if is_level && (has_replay || self.line().twists.len() > 1) {
                let button = ui.add(theme::flat((icon(icons::FILM_STRIP), "Replay"), has_replay));
                if button.on_hover_text("Go back over your twists, at any speed.").clicked() {
                    *self.replayed = (!has_replay).then_some(self.current.id);
                }
            }
            self.link.show(ui, controls, is_narrow);
            if self.lab.replayed == Some(self.current.id)
                && ui.button((icon(icons::FLASK), "Back to the lab")).clicked()
            {
                self.screen.set(Screen::Lab);
            }
            if let Some(shelved) = self.current.history.shelved().filter(|_| has_replay) {
                let count = notation::count(shelved.twists.len(), "twist");
                let tip = format!("A new twist replaced a line of {count}. This swaps the two.");
                if ui.button("Other line").on_hover_text(tip).clicked() {
                    self.seeks.write(Seek::ShelvedLine);
                }
            }
            if let Some(error) = self.field.error() {
                let label = egui::Label::new(egui::RichText::new(error).color(theme::ERROR)).truncate();
                ui.add_sized(ui.available_size(), label);
            } else if let Some(cursor) =
                twist_list(ui, puzzle, shown_line(&self.current, &self.better), &advice, &mut self.names)
            {
                self.seek(cursor);
            }
        });
    }
}
