//! The Goal tab: where to solve to, with which twists, and how many answers.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Button, containers::menu::MenuButton};

use super::{
    goal_answers::AnswerList,
    panel::{Tab, Tools, add_tab},
};
use crate::{
    coach::{capitalised, stage_names},
    formats,
    game::{
        assist::goal::{ChosenGoal, FindAnswers, GoalChoice},
        play::{current::Current, easel::Easel},
        scene::{emphasis::Look, filter::Hidden, paint::Paint},
        ui::widgets::{
            canvas::Canvas,
            controls::{drop_down, number_field},
            picture::Shot,
            stickers::{self, FlatSticker},
            theme,
            thumbnails::Thumbnails,
        },
    },
    puzzle::Puzzle,
    session::{GalleryPattern, Purpose},
};

const MOST_LISTED: usize = 20;
/// Of a hypercube in the gallery, in layers. A larger one takes long to draw, and its stickers would be specks.
const LARGEST_PICTURE: usize = 5;

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Goal, draw);
}

#[derive(SystemParam)]
struct GoalForm<'w> {
    current: Res<'w, Current>,
    paint: Res<'w, Paint>,
    hidden: Res<'w, Hidden>,
    choice: ResMut<'w, GoalChoice>,
    easel: ResMut<'w, Easel>,
    thumbnails: ResMut<'w, Thumbnails>,
    finds: MessageWriter<'w, FindAnswers>,
}

fn draw(mut canvas: ResMut<Canvas>, mut tools: ResMut<Tools>, mut form: GoalForm, mut list: AnswerList) {
    let mut next_tab = None;
    tools.show(&mut canvas, |ui| {
        if form.current.level.is_some() {
            ui.weak("A level has a goal of its own. In free play, this solves to a stage, to a pattern, or with only some twists.");
            return;
        }
        form.kinds(ui);
        next_tab = form.details(ui);
        ui.separator();
        form.search(ui);
        list.show(ui);
    });
    if let Some(tab) = next_tab {
        tools.go_to(tab);
    }
}

impl GoalForm<'_> {
    fn kinds(&mut self, ui: &mut egui::Ui) {
        let puzzle = self.current.puzzle();
        let goal = &mut self.choice.goal;
        ui.label("Solve to");
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            let first_stage = if puzzle.size() > 2 { "cross" } else { "first layer" };
            let kinds = [
                ("Solved", *goal == ChosenGoal::Solved, ChosenGoal::Solved),
                ("A stage", matches!(goal, ChosenGoal::Stage(_)), ChosenGoal::Stage(first_stage)),
                (
                    "A pattern",
                    matches!(goal, ChosenGoal::Gallery(_) | ChosenGoal::Painted(_)),
                    ChosenGoal::Gallery(GalleryPattern::all(puzzle)[0]),
                ),
                ("What the filter shows", *goal == ChosenGoal::Filter, ChosenGoal::Filter),
                ("Typed", *goal == ChosenGoal::Typed, ChosenGoal::Typed),
            ];
            for (name, is_chosen, kind) in kinds {
                if ui.add(Button::new(name).selected(is_chosen)).clicked() && !is_chosen {
                    *goal = kind;
                }
            }
        });
    }

    /// Returns the tab to go to.
    fn details(&mut self, ui: &mut egui::Ui) -> Option<Tab> {
        let puzzle = self.current.puzzle();
        match self.choice.goal.clone() {
            ChosenGoal::Solved => {}
            ChosenGoal::Stage(stage) => self.stage_menu(ui, stage),
            ChosenGoal::Gallery(chosen) => {
                self.gallery(ui, chosen);
                if puzzle.net().is_some() && ui.button("Paint your own on the Net").clicked() {
                    let stickers = chosen.colours(puzzle).known_stickers();
                    self.easel.begin(puzzle, stickers, Purpose::Goal);
                    return Some(Tab::Net);
                }
            }
            ChosenGoal::Painted(painted) => {
                let mark = |slot: usize| {
                    painted[slot].map_or(FlatSticker::Blank, |colour| FlatSticker::Sticker(colour, Look::Plain))
                };
                ui.scope(|ui| {
                    ui.set_max_width(200.0);
                    stickers::net(ui, puzzle, &self.paint, egui::Sense::hover(), mark);
                });
                let clicked =
                    ui.horizontal(|ui| ["Change it", "Back to the gallery"].map(|text| ui.button(text).clicked()));
                let [changes, goes_back] = clicked.inner;
                if goes_back {
                    self.choice.goal = ChosenGoal::Gallery(GalleryPattern::all(puzzle)[0]);
                }
                if changes {
                    self.easel.begin(puzzle, painted, Purpose::Goal);
                    return Some(Tab::Net);
                }
            }
            ChosenGoal::Filter => {
                ui.weak(self.hidden.shown().map_or(
                    "No filter is on, so that is every piece.",
                    |_| "The pieces in colour are solved. The grey ones may end anywhere.",
                ));
                return ui.button("Choose a filter").clicked().then_some(Tab::Filter);
            }
            ChosenGoal::Typed => {
                let example = if puzzle.is_solid() { "R U R' U'" } else { "RO UF" };
                ui.add(
                    egui::TextEdit::singleline(&mut self.choice.typed).hint_text(example).desired_width(f32::INFINITY),
                );
                ui.weak(
                    "Twists that make the pattern, a block such as 2x2x3, or a state string with ? for any colour.",
                );
            }
        }
        None
    }

    fn stage_menu(&mut self, ui: &mut egui::Ui, chosen: &'static str) {
        let puzzle = self.current.puzzle();
        MenuButton::from_button(drop_down(stage_title(chosen))).ui(ui, |ui| {
            egui::ScrollArea::vertical().max_height(340.0).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                for stage in stage_names(puzzle).into_iter().filter(|&stage| stage != "solved") {
                    if ui.selectable_label(stage == chosen, stage_title(stage)).clicked() {
                        self.choice.goal = ChosenGoal::Stage(stage);
                    }
                }
            });
        });
        let first = self.paint.names.colour(puzzle.first_cell());
        ui.weak(format!("The first layer is {first}. For another colour, use a filter."));
    }

    fn gallery(&mut self, ui: &mut egui::Ui, chosen: GalleryPattern) {
        let puzzle = self.current.puzzle();
        let is_too_large = !puzzle.is_solid() && puzzle.size() > LARGEST_PICTURE;
        let smaller = Puzzle::new(puzzle.shape(), LARGEST_PICTURE - 1 + puzzle.size() % 2);
        let pictured = smaller.filter(|_| is_too_large).unwrap_or(puzzle);
        let side = if puzzle.is_solid() { 90.0 } else { 137.0 };
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
            for &pattern in GalleryPattern::all(puzzle) {
                let (rect, response) = ui.allocate_exact_size(egui::vec2(side, side), egui::Sense::click());
                let painter = ui.painter();
                painter.rect_filled(rect, 6, if response.hovered() { theme::LINE } else { theme::WELL });
                let picture =
                    egui::Rect::from_center_size(rect.center() - egui::vec2(0.0, 8.0), egui::Vec2::splat(side - 16.0));
                let shot = || Shot::of(pattern.colours(pictured).to_state());
                self.thumbnails.show_shot(painter, picture, &format!("{pictured} {}", pattern.name), shot, &self.paint);
                let foot = rect.center_bottom() - egui::vec2(0.0, 4.0);
                painter.text(
                    foot,
                    egui::Align2::CENTER_BOTTOM,
                    pattern.name,
                    egui::FontId::proportional(11.5),
                    theme::TEXT,
                );
                if pattern == chosen {
                    painter.rect_stroke(rect, 6, egui::Stroke::new(2.0, theme::ACCENT), egui::StrokeKind::Inside);
                }
                if response.clicked() {
                    self.choice.goal = ChosenGoal::Gallery(pattern);
                }
            }
        });
    }

    fn search(&mut self, ui: &mut egui::Ui) {
        let puzzle = self.current.puzzle();
        let choice = &mut *self.choice;
        ui.horizontal(|ui| {
            ui.label("Using only");
            let hint = if puzzle.is_solid() { "all, or list some: R U" } else { "all, or list some: RO IF" };
            let field = egui::TextEdit::singleline(&mut choice.twists).hint_text(hint).char_limit(400);
            ui.add(field.desired_width(f32::INFINITY))
                .on_hover_text("These twists and their powers. R2 allows only the half turn.");
        });
        let fault = (!choice.twists.trim().is_empty())
            .then(|| formats::parse_twist_set(puzzle, &choice.twists).err())
            .flatten();
        if let Some(fault) = &fault {
            let cause = match fault {
                formats::FormatError::Syntax(at) => format!("\"{}\": {}", at.word_in(&choice.twists), at.cause),
                other => capitalised(&other.to_string()),
            };
            ui.colored_label(theme::ERROR, format!("{cause}."));
        }
        if choice.asks_about_slices() {
            ui.checkbox(&mut choice.allows_slices, "Middle layers too")
                .on_hover_text("Answers get shorter, but the centres move.");
        }
        ui.horizontal(|ui| {
            if ui.add_enabled(fault.is_none(), theme::primary("Find")).clicked() {
                self.finds.write(FindAnswers);
            }
            number_field(ui, egui::DragValue::new(&mut choice.count).range(1..=MOST_LISTED).speed(0.05));
            ui.label(if choice.count == 1 { "answer" } else { "answers" });
        });
    }
}

/// The stages that are known by their initials are written in capitals.
fn stage_title(name: &str) -> String {
    match name {
        "f2l" => "F2L: first two layers".into(),
        "oll" => "OLL: last layer oriented".into(),
        "pll" => "PLL: last layer permuted".into(),
        "eo" => "EO: edges oriented".into(),
        "dr" => "DR: domino reduction".into(),
        "xcross" => "XCross: cross and a block".into(),
        "eoline" => "EOLine".into(),
        "eocross" => "EOCross".into(),
        _ => capitalised(name),
    }
}
