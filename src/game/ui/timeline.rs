//! The bar along the bottom: replay controls, the track to scrub, the twist list and the notation field.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Align2, Button, Color32, FontId, Sense, pos2, vec2};

use super::{Layer, canvas::Canvas, controls::Controls, draw_in_play, theme};
use crate::{
    formats::{self, FormatError},
    game::{
        command::Command,
        current::Current,
        notice::Notices,
        paste::Pasted,
        replay::{Playback, Seek},
        settings::Settings,
        twists::TwistMessage,
    },
    notation::{self, Link, Reader},
    puzzle::Puzzle,
    session::Line,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, Layer::Bars, draw);
}

#[derive(Default)]
struct Typed {
    text: String,
    error: Option<String>,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    (current, playback): (Res<Current>, Res<Playback>),
    mut settings: ResMut<Settings>,
    mut commands: ParamSet<(Controls, MessageReader<Command>)>,
    mut seeks: MessageWriter<Seek>,
    mut entry: Entry,
    mut typed: Local<Typed>,
) {
    let wants_field = Command::TypeTwists.is_among(&mut commands.p1());
    let (mut controls, line) = (commands.p0(), current.history.line());
    let mut speed = settings.replay_speed;
    canvas.dock(egui::Panel::bottom("timeline").frame(theme::bar()), |ui| {
        ui.horizontal(|ui| {
            let (can_go_back, can_go_on) = (line.cursor > 0, line.cursor < line.twists.len());
            let icon = |text| Button::new(text).min_size(vec2(38.0, 0.0));
            controls.add(ui, can_go_back, icon("⏮"), Command::ToStart);
            controls.add(ui, can_go_back, icon("⏪"), Command::Undo);
            controls.add(
                ui,
                !line.twists.is_empty(),
                icon(if playback.is_playing() { "⏸" } else { "▶" }).selected(can_go_on),
                Command::PlayPause,
            );
            controls.add(ui, can_go_on, icon("⏩"), Command::Redo);
            controls.add(ui, can_go_on, icon("⏭"), Command::ToEnd);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let text = format!("{} a second", (speed * 100.0).round() / 100.0);
                ui.add_sized([98.0, 27.0], egui::Label::new(egui::RichText::new(text).weak()));
                ui.add(egui::Slider::new(&mut speed, Settings::REPLAY_SPEED).logarithmic(true).show_value(false))
                    .on_hover_text("Replay speed, in twists a second");
                ui.add_space(8.0);
                seeks.write_batch(track(ui, line).map(Seek::To));
            });
        });
        ui.horizontal(|ui| {
            if field(ui, current.puzzle(), &mut typed, wants_field) {
                entry.enter(current.puzzle(), &mut typed);
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if let Some(shelved) = current.history.shelved() {
                    let tip = format!(
                        "A new twist replaced a line of {}. This swaps the two.",
                        notation::count(shelved.twists.len(), "twist")
                    );
                    if ui.button("Other line").on_hover_text(tip).clicked() {
                        seeks.write(Seek::ShelvedLine);
                    }
                }
                match &typed.error {
                    Some(error) => {
                        _ = ui.add_sized(
                            ui.available_size(),
                            egui::Label::new(egui::RichText::new(error).color(theme::ERROR)).truncate(),
                        )
                    }
                    None => _ = seeks.write_batch(twist_list(ui, current.puzzle(), line).map(Seek::To)),
                }
            });
        });
    });
    if speed != settings.replay_speed {
        settings.replay_speed = speed;
    }
}

/// Returns where the player has scrubbed to.
fn track(ui: &mut egui::Ui, line: &Line) -> Option<usize> {
    let total = line.twists.len();
    ui.add_sized([84.0, 27.0], egui::Label::new(format!("{} / {total}", line.cursor)));
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), 27.0), Sense::click_and_drag() - Sense::FOCUSABLE);
    let rail = rect.shrink2(vec2(6.0, 3.0));
    let x = |twists: usize| rail.left() + rail.width() * twists as f32 / total.max(1) as f32;
    let span = |from, to| egui::Rect::from_x_y_ranges(x(from)..=x(to), rail.y_range());
    let painter = ui.painter();
    painter.rect_filled(rail, 4, ui.visuals().extreme_bg_color);
    for (index, stage) in line.stages.iter().enumerate() {
        let colour = egui::ecolor::Hsva::new((0.55 + 0.13 * index as f32).fract(), 0.7, 0.13, 1.0);
        painter.rect_filled(span(stage.twists.start, stage.twists.end).shrink2(vec2(0.5, 0.0)), 3, colour);
    }
    painter.rect_filled(span(0, line.cursor), 4, theme::ACCENT.gamma_multiply(0.16));
    for stage in &line.stages {
        let room = span(stage.twists.start, stage.twists.end);
        if room.width() > 36.0 {
            let text = theme::one_line(painter, &stage.name, 12.5, room.width() - 6.0);
            painter.galley(room.center() - text.size() / 2.0, text, theme::TEXT);
        }
    }
    if total > 0 {
        painter.rect_filled(
            egui::Rect::from_center_size(pos2(x(line.cursor), rect.center().y), vec2(5.0, 27.0)),
            2,
            theme::ACCENT,
        );
    }

    let cursor_at =
        |at: egui::Pos2| (((at.x - rail.left()) / rail.width()).clamp(0.0, 1.0) * total as f32).round() as usize;
    let pointed = response.hover_pos().map(cursor_at);
    if let Some(stage) = line.stages.iter().find(|stage| pointed.is_some_and(|cursor| stage.twists.contains(&cursor))) {
        response.clone().on_hover_text_at_pointer(format!(
            "{}: {}",
            stage.name,
            notation::count(stage.twists.len(), "twist")
        ));
    }
    response.interact_pointer_pos().map(cursor_at).filter(|&cursor| cursor != line.cursor)
}

/// The twists around the current one, which is marked. Returns the position after the one that was clicked.
fn twist_list(ui: &mut egui::Ui, puzzle: Puzzle, line: &Line) -> Option<usize> {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 27.0), Sense::CLICK);
    let painter = ui.painter_at(rect);
    if line.twists.is_empty() {
        let advice = if puzzle.is_4d() {
            "Click a sticker to twist its cell. Drag to look around."
        } else {
            "Drag a sticker to turn its layer. Drag the background to look around."
        };
        painter.text(rect.center(), Align2::CENTER_CENTER, advice, FontId::proportional(14.0), theme::QUIET);
        return None;
    }
    let mut clicked = None;
    let middle = line.cursor.saturating_sub(1);
    // Lays one twist beside `edge`, and returns its far edge while there is room.
    let mut place = |index: usize, edge: f32, align: Align2| {
        let is_current = index + 1 == line.cursor;
        let colour = if is_current {
            Color32::WHITE
        } else if index < line.cursor {
            theme::QUIET
        } else {
            theme::TEXT
        };
        let text = painter.layout_no_wrap(notation::name(puzzle, line.twists[index]), FontId::monospace(14.0), colour);
        let chip = align.anchor_size(pos2(edge, rect.center().y), text.size() + vec2(14.0, 8.0));
        if !rect.x_range().contains(chip.left()) || !rect.x_range().contains(chip.right()) {
            return None;
        }
        let is_pointed = response.hover_pos().is_some_and(|at| chip.contains(at));
        if is_current || is_pointed {
            painter.rect_filled(chip, 5, if is_current { ui.visuals().selection.bg_fill } else { theme::LINE });
        }
        clicked = clicked.or((is_pointed && response.clicked()).then_some(index + 1));
        painter.galley(chip.min + vec2(7.0, 4.0), text, colour);
        Some(chip)
    };
    let chip = place(middle, rect.center().x, Align2::CENTER_CENTER)?;
    (0..middle).rev().try_fold(chip, |next, index| place(index, next.left(), Align2::RIGHT_CENTER));
    (middle + 1..line.twists.len()).try_fold(chip, |last, index| place(index, last.right(), Align2::LEFT_CENTER));
    clicked
}

/// Returns whether its text was entered.
fn field(ui: &mut egui::Ui, puzzle: Puzzle, typed: &mut Typed, wants_focus: bool) -> bool {
    let example = if puzzle.is_4d() { "Type twists: RO IUFR'" } else { "Type twists: R U R' U'" };
    let response = ui.add_sized(
        [214.0, 27.0],
        egui::TextEdit::singleline(&mut typed.text).hint_text(example).vertical_align(egui::Align::Center),
    );
    let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    if response.changed() || response.lost_focus() {
        typed.error = None;
    }
    if wants_focus || is_entered && !typed.text.is_empty() {
        response.request_focus();
    }
    is_entered
}

/// Where the field's text goes.
#[derive(SystemParam)]
struct Entry<'w> {
    twists: MessageWriter<'w, TwistMessage>,
    pastes: MessageWriter<'w, Pasted>,
    notices: ResMut<'w, Notices>,
}

impl Entry<'_> {
    /// Text with an error stays for mending.
    fn enter(&mut self, puzzle: Puzzle, typed: &mut Typed) {
        // A link shows a position of its own, perhaps on another puzzle.
        if Link::recognises(&typed.text) {
            self.pastes.write(Pasted(std::mem::take(&mut typed.text)));
            return;
        }
        self.notices.warnings.clear();
        let mut reader = Reader::default();
        match formats::parse_twists(puzzle, &typed.text, &mut reader) {
            Ok(twists) => {
                self.twists.write_batch(twists.into_iter().map(TwistMessage::by_player));
                self.notices.warn_of(&typed.text, &reader.warnings);
                typed.text.clear();
            }
            Err(FormatError::Syntax(error)) => typed.error = Some(format!("Column {}: {}", error.column, error.cause)),
            Err(FormatError::StateForTwists) => {
                typed.error = Some("This is a state, not twists. Game, Paste opens it as a new game.".into());
            }
            Err(error) => typed.error = Some(error.to_string()),
        }
    }
}
