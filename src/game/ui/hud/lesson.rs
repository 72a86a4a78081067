//! A level's column: its goal and par, and its lesson, a step at a time.

use std::collections::HashMap;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, RichText};

use super::{
    column::LessonFold,
    lesson_notation::LiveNotation,
    lesson_steps::{Illustration, LessonStep, steps},
};
use crate::{
    coach::Drill,
    game::{
        assist::{
            hint::{HintDepth, Hints},
            solver::Solving,
        },
        play::{command::Command, current::Current},
        scene::emphasis::Look,
        schedule::Screen,
        storage::records::SavedRecords,
        ui::{
            dialogs::help::{Help, Page},
            figures::{
                figure::Figures,
                unfolding::{Solid, Unfolding},
            },
            widgets::{
                canvas::Canvas,
                controls::hold_button,
                fonts::{self, icon, icons},
                order::{UiSet, draw_in_play},
                prose::{self, Prose},
                stickers::{self, FlatSticker},
                theme,
            },
        },
    },
    notation,
    session::{Goal, Level, Mastery},
};

/// With less height than this for the lesson, as above a hint, its figures are left out.
const ROOM_FOR_A_FIGURE: f32 = 270.0;
/// With less than this, only the task is shown.
const ROOM_FOR_A_STEP: f32 = 80.0;
/// On a phone, where it comes after its text.
const SMALL_FIGURE: f32 = 140.0;
/// Round the "Read on" button.
const FOOT_MARGINS: f32 = 13.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Reading>()
        .add_systems(OnEnter(Screen::Campaign), |mut reading: ResMut<Reading>| *reading = Reading::default())
        .add_systems(Update, follow.run_if(in_state(Screen::Playing)));
    // After the cards, which take the foot of the column.
    draw_in_play(app, UiSet::Lesson, draw);
}

/// How far the lesson has been read. It outlasts a restart, and a drill's next problem.
#[derive(Resource, Default)]
struct Reading {
    level: String,
    /// How many steps are on show after the first.
    more_steps: usize,
    /// The first of the steps that have just been opened, until it has been scrolled to.
    new_step: Option<usize>,
    unfoldings: HashMap<Solid, Unfolding>,
}

impl Reading {
    fn go_on(&mut self) {
        self.more_steps = self.more_steps.saturating_add(1);
        self.new_step = Some(self.more_steps);
    }

    fn show_all(&mut self) {
        self.go_on();
        self.more_steps = usize::MAX;
    }
}

fn follow(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    hints: Res<Hints>,
    solving: Res<Solving>,
    mut reading: ResMut<Reading>,
) {
    let is_accepted = Command::Accept.is_among(&mut commands);
    let is_for_lesson = hints.depth() == HintDepth::Closed && solving.0.is_none() && !current.is_won();
    if is_accepted && is_for_lesson && current.level_id() == Some(&reading.level) {
        reading.go_on();
    }
}

#[derive(SystemParam)]
struct Lesson<'w, 's> {
    reading: ResMut<'w, Reading>,
    fold: ResMut<'w, LessonFold>,
    help: ResMut<'w, Help>,
    figures: Figures<'w>,
    notation: LiveNotation<'w, 's>,
}

fn draw(mut canvas: ResMut<Canvas>, current: Res<Current>, records: Res<SavedRecords>, mut lesson: Lesson) {
    let Some(level) = &current.level else { return };
    let stars = records.stars_in(level);
    if lesson.reading.level != level.id {
        // A level that has been begun or won needs no telling step by step.
        let more_steps = if stars > 0 || !current.is_untouched() { usize::MAX } else { 0 };
        *lesson.reading = Reading { level: level.id.clone(), more_steps, ..default() };
        lesson.fold.is_folded = false;
    }
    lesson.notation.linger();
    let is_narrow = canvas.is_narrow;
    let device = lesson.figures.devices.in_use();
    let [title, task, text] = [&level.title, &level.task, &level.lesson].map(|text| device.words(text));
    let terms = current.drill().map_or_else(|| terms(level), |drill| practice(drill, records.mastery(drill)));
    canvas.fill_column(|ui| {
        ui.set_clip_rect(ui.max_rect().expand(8.0));
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.horizontal(|ui| {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let name = if is_narrow {
                    lesson.fold_button(ui);
                    RichText::new(&title).font(fonts::strong(16.0))
                } else {
                    RichText::new(level.chapter.to_uppercase()).small().weak().extra_letter_spacing(0.6)
                };
                ui.label(theme::stars(stars, 15.0));
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(egui::Label::new(name).truncate())
                });
            });
        });
        if is_narrow {
            let terms = if lesson.fold.is_folded { String::new() } else { format!(" {terms}") };
            Prose::new(ui.ctx()).with(&task, theme::GOLD).with(&terms, theme::QUIET).show(ui);
        } else {
            ui.heading(&title);
            prose::label(ui, &task, theme::GOLD);
            prose::label(ui, &terms, theme::QUIET);
            ui.spacing_mut().item_spacing.y = 9.0;
        }
        if ui.available_height() > ROOM_FOR_A_STEP {
            ui.separator();
            lesson.show(ui, level, &steps(&text), current.is_won(), is_narrow);
        }
    });
}

impl Lesson<'_, '_> {
    fn fold_button(&mut self, ui: &mut egui::Ui) {
        let (glyph, text) = if self.fold.is_folded { (icons::CARET_UP, "Lesson") } else { (icons::CARET_DOWN, "Hide") };
        ui.spacing_mut().button_padding.x = 4.0;
        self.fold.is_folded ^= ui.add(theme::flat((icon(glyph), RichText::new(text).small()), false)).clicked();
    }

    fn show(&mut self, ui: &mut egui::Ui, level: &Level, steps: &[LessonStep], is_won: bool, is_narrow: bool) {
        let shown = self.reading.more_steps.saturating_add(1).min(steps.len());
        let has_more = shown < steps.len();
        let height = ui.available_height() - if has_more { ui.spacing().interact_size.y + FOOT_MARGINS } else { 0.0 };
        let figure_height = (height >= ROOM_FOR_A_FIGURE && !is_narrow).then(|| (0.42 * height).clamp(150.0, 220.0));
        let is_phone = is_narrow || self.figures.devices.in_use().is_touch;
        let late_figure_height = (is_phone && figure_height.is_none()).then_some(SMALL_FIGURE);
        let scroll = egui::ScrollArea::vertical().id_salt(&level.id).auto_shrink([false, true]);
        scroll.min_scrolled_height(0.0).max_height(height).show(ui, |ui| {
            self.pattern(ui, level);
            for (index, step) in steps[..shown].iter().enumerate() {
                let is_latest = index + 1 == shown;
                let drawn = ui.scope(|ui| {
                    self.illustrate(ui, step, figure_height);
                    let colour = if is_latest || !has_more { theme::TEXT } else { theme::QUIET };
                    for paragraph in &step.paragraphs {
                        self.notation.paragraph(ui, paragraph, colour, &self.figures);
                    }
                    self.illustrate(ui, step, late_figure_height);
                });
                if self.reading.new_step.take_if(|new| *new == index).is_some() {
                    // The mark was for the step before.
                    self.notation.forget();
                    drawn.response.scroll_to_me(Some(egui::Align::TOP));
                }
            }
        });
        if !has_more {
            return;
        }
        ui.horizontal(|ui| {
            let next = ("Read on", icon(icons::ARROW_DOWN));
            let next = if is_won { egui::Button::new(next) } else { theme::primary(next) };
            if ui.add(next).on_hover_text("The lesson's next step (Enter)").clicked() {
                self.reading.go_on();
            }
            ui.weak(format!("{shown} of {}", steps.len()));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.add(theme::flat(RichText::new("Show all").weak(), false)).clicked() {
                    self.reading.show_all();
                }
            });
        });
    }

    fn illustrate(&mut self, ui: &mut egui::Ui, step: &LessonStep, height: Option<f32>) {
        match step.illustration.zip(height) {
            Some((Illustration::Figure(figure), height)) => self.figures.show(ui, figure, height),
            Some((Illustration::Unfolding(solid), height)) => {
                let unfolding = self.reading.unfoldings.entry(solid).or_insert_with(|| Unfolding::of(solid));
                // On a phone, its slider has to be in view with it.
                let slider = if height == SMALL_FIGURE { ui.spacing().interact_size.y } else { 0.0 };
                unfolding.show_small(ui, &self.figures, height - slider);
                if ui.button((icon(icons::ARROWS_OUT), "Square, cube, hypercube")).clicked() {
                    self.help.open(Page::Unfolding);
                }
            }
            None => {}
        }
    }

    fn pattern(&mut self, ui: &mut egui::Ui, level: &Level) {
        let Goal::Pattern(pattern) = &level.goal else { return };
        let is_held = hold_button(ui, (icon(icons::EYE), "Hold to see the pattern"));
        if is_held != self.notation.animation.preview.is_some() {
            self.notation.animation.preview = is_held.then(|| pattern.to_state());
        }
        if level.puzzle.net().is_some() {
            ui.allocate_ui(egui::vec2(190.0, 0.0), |ui| {
                let sticker = |slot: usize| FlatSticker::Sticker(pattern.stickers()[slot], Look::Plain);
                stickers::net(ui, level.puzzle, &self.figures.paint, egui::Sense::hover(), sticker)
            });
        }
    }
}

fn practice(drill: Drill, mastery: Mastery) -> String {
    let solved = mastery.solved(drill);
    let needed = Mastery::needed(drill);
    if solved < needed {
        format!("A drill: {solved} of {needed} solved.")
    } else {
        format!("A drill: {solved} solved.")
    }
}

fn terms(level: &Level) -> String {
    let mut terms = format!("Par: {}, with no hint.", notation::count(level.par, "twist"));
    if let Some(most) = level.limits.twists {
        terms += &format!(" The limit is {most}.");
    }
    if !level.limits.cells.is_empty() {
        let kind = if level.puzzle.is_solid() { "face" } else { "cell" };
        let plural = if level.limits.cells.len() == 1 { "" } else { "s" };
        terms += &format!(" Only {kind}{plural} {} may twist.", level.limits.cell_list());
    }
    terms
}
