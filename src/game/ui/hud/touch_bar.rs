//! The bar under the puzzle on a touch screen: which way a tap twists, which layers, and the ways to look.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Align2, FontId, PopupCloseBehavior, vec2};

use crate::{
    game::{
        input::TouchControls,
        play::{command::Command, current::Current, twists::TwistMessage},
        scene::{cue::Cue, lookup::Lookup, spot::Gesture},
        ui::widgets::{
            canvas::Canvas,
            fonts::{self, icons},
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    notation::clockwise,
    puzzle::{Cell, LayerMask, Twist},
};

const HEIGHT: f32 = 46.0;
const DIRECTION_WIDTH: f32 = 82.0;
const TOOL_WIDTH: f32 = 54.0;
const GAP: f32 = 3.0;
/// Between the directions and the tools.
const WIDE_GAP: f32 = 10.0;

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Touch, draw.run_if(|touch: Res<TouchControls>| touch.is_on));
}

#[derive(SystemParam)]
struct TouchBar<'w, 's> {
    current: Res<'w, Current>,
    cue: Res<'w, Cue>,
    touch: ResMut<'w, TouchControls>,
    lookup: ResMut<'w, Lookup>,
    twists: MessageWriter<'w, TwistMessage>,
    commands: MessageWriter<'w, Command>,
    wants_several_layers: Local<'s, bool>,
}

fn draw(mut canvas: ResMut<Canvas>, mut bar: TouchBar) {
    let frame = theme::bar().inner_margin(egui::Margin::symmetric(4, 4));
    canvas.dock(egui::Panel::bottom("touch bar").frame(frame), |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            let width = 2.0 * DIRECTION_WIDTH + 3.0 * TOOL_WIDTH + 4.0 * GAP + WIDE_GAP;
            ui.add_space((ui.available_width() - width).max(0.0) / 2.0);
            bar.directions(ui);
            ui.add_space(WIDE_GAP);
            bar.layers(ui);
            bar.turning(ui);
            bar.looking(ui);
        });
    });
}

impl TouchBar<'_, '_> {
    fn directions(&mut self, ui: &mut egui::Ui) {
        let hinted = self.cue.spot.and_then(|spot| match spot.gesture {
            Gesture::Click { is_clockwise, .. } => Some(is_clockwise),
            Gesture::Drag(_) => None,
        });
        for (is_clockwise, glyph, name) in
            [(false, icons::ARROW_COUNTER_CLOCKWISE, "Anticlockwise"), (true, icons::ARROW_CLOCKWISE, "Clockwise")]
        {
            let is_chosen = self.touch.is_clockwise == is_clockwise;
            let button = captioned(ui, DIRECTION_WIDTH, glyph, name, is_chosen);
            if hinted == Some(is_clockwise) && !is_chosen {
                mark_as_hinted(ui, &button);
            }
            if button.clicked() {
                self.touch.is_clockwise = is_clockwise;
            }
        }
    }

    fn layers(&mut self, ui: &mut egui::Ui) {
        let layers = self.touch.layers;
        let name = match layers.layers().map(|layer| layer + 1).collect::<Vec<_>>()[..] {
            [only] => format!("Layer {only}"),
            [first, second] => format!("{first} and {second}"),
            ref several => format!("{} layers", several.len()),
        };
        let button = captioned(ui, TOOL_WIDTH, icons::STACK, &name, layers != LayerMask::OUTER);
        let hinted = self.cue.spot.map(|spot| if spot.held.is_empty() { LayerMask::OUTER } else { spot.held });
        if hinted.is_some_and(|hinted| hinted != layers) {
            mark_as_hinted(ui, &button);
        }
        menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| self.list_layers(ui));
    }

    fn list_layers(&mut self, ui: &mut egui::Ui) {
        ui.set_width(230.0);
        ui.weak("Layer 1 is the one that you tap.");
        ui.horizontal_wrapped(|ui| {
            for layer in 0..self.current.puzzle().size() {
                let button = egui::Button::new((layer + 1).to_string()).min_size(vec2(40.0, 40.0));
                if !ui.add(button.selected(self.touch.layers.contains(layer))).clicked() {
                    continue;
                }
                let toggled = LayerMask::from_bits(self.touch.layers.bits() ^ LayerMask::single(layer).bits());
                if !*self.wants_several_layers {
                    self.touch.layers = LayerMask::single(layer);
                    ui.close();
                } else if !toggled.is_empty() {
                    self.touch.layers = toggled;
                }
            }
        });
        ui.checkbox(&mut self.wants_several_layers, "Several together");
    }

    /// A hypercube's view rolls through the fourth dimension, and a cube is spun as the key Y spins it.
    fn turning(&mut self, ui: &mut egui::Ui) {
        let puzzle = self.current.puzzle();
        let Some(direction) = puzzle.fixed_direction() else {
            self.touch.rolls ^=
                captioned(ui, TOOL_WIDTH, icons::CUBE_TRANSPARENT, "Roll 4D", self.touch.rolls).clicked();
            return;
        };
        if captioned(ui, TOOL_WIDTH, icons::ARROWS_CLOCKWISE, "Spin", false).clicked()
            && let Some(turn) = clockwise(Cell::U, direction)
        {
            let turn = if self.touch.is_clockwise { turn } else { turn.inverse() };
            self.twists.write(TwistMessage::by_player(Twist::new(puzzle, Cell::U, LayerMask::all(puzzle), turn)));
        }
    }

    fn looking(&mut self, ui: &mut egui::Ui) {
        let is_in_use = self.lookup.armed.is_some() || self.lookup.answer.is_some();
        let button = captioned(ui, TOOL_WIDTH, icons::EYE, "Look", is_in_use);
        if button.clicked() {
            *self.lookup = Lookup::default();
        }
        menu(&button).show(|ui| {
            let centring = (!self.current.puzzle().is_solid()).then_some(Command::CentreCell);
            for question in [Command::WhereDoesItGo, Command::WhatGoesHere].into_iter().chain(centring) {
                if ui.button(question.description()).clicked() {
                    self.lookup.armed = Some(question);
                }
            }
            if ui.button(Command::ResetView.description()).clicked() {
                self.commands.write(Command::ResetView);
            }
        });
    }
}

/// An icon with its name under it.
fn captioned(ui: &mut egui::Ui, width: f32, glyph: &str, name: &str, is_chosen: bool) -> egui::Response {
    let response = ui.add_sized([width, HEIGHT], egui::Button::new("").selected(is_chosen));
    let middle = response.rect.center();
    let painter = ui.painter();
    painter.text(middle - vec2(0.0, 7.0), Align2::CENTER_CENTER, glyph, fonts::icon_font(20.0), theme::TEXT);
    painter.text(middle + vec2(0.0, 13.0), Align2::CENTER_CENTER, name, FontId::proportional(11.0), theme::TEXT);
    response
}

/// In the colour of the dot that it is needed for.
fn mark_as_hinted(ui: &egui::Ui, button: &egui::Response) {
    ui.painter().rect_stroke(button.rect, 5, egui::Stroke::new(2.5, theme::GOLD), egui::StrokeKind::Inside);
}

fn menu(button: &egui::Response) -> egui::Popup<'static> {
    egui::Popup::menu(button).align(egui::RectAlign::TOP_END)
}
