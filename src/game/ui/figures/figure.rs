//! The figures by name, and the frame that they all share.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Align2, Sense, vec2};

use super::{board::Board, clock, demos, terms};
pub use super::{gestures::Gesture, terms::Term};
use crate::{
    game::{
        play::settings::Settings,
        scene::paint::Paint,
        ui::widgets::{
            device::{Device, Devices},
            fonts::{icon_font, icons},
            theme,
        },
    },
    puzzle::Twist,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Figure {
    Gesture(Gesture),
    Term(Term),
}

impl Figure {
    /// As a lesson names it: `![drag]`, `![face piece]`.
    pub fn named(name: &str) -> Option<Self> {
        let gesture = Gesture::ALL.into_iter().find(|gesture| gesture.key() == name).map(Self::Gesture);
        gesture.or_else(|| Term::ALL.into_iter().find(|term| term.name().eq_ignore_ascii_case(name)).map(Self::Term))
    }

    fn draw(self, board: &Board, seconds: Option<f32>, paint: &Paint, device: Device) {
        match self {
            Self::Gesture(gesture) => demos::draw(board, gesture, seconds, paint, device),
            Self::Term(term) => terms::draw(board, term, seconds, paint),
        }
    }
}

#[derive(SystemParam)]
pub struct Figures<'w> {
    pub paint: Res<'w, Paint>,
    pub devices: Devices<'w>,
    settings: Res<'w, Settings>,
}

impl Figures<'_> {
    pub fn show(&self, ui: &mut egui::Ui, figure: Figure, height: f32) {
        let length = match figure {
            Figure::Gesture(gesture) => demos::seconds(gesture),
            Figure::Term(term) => term.seconds(),
        };
        if let Some(frame) = self.frame(ui, egui::Id::new(figure), height, length) {
            figure.draw(&frame.board, frame.seconds, &self.paint, self.devices.in_use());
        }
    }

    /// Plays a cube's `twists` on a small one.
    pub fn show_on_cube(&self, ui: &mut egui::Ui, twists: &[Twist], height: f32) {
        let id = egui::Id::new(twists);
        if let Some(frame) = self.frame(ui, id, height, terms::seconds_of(twists.len())) {
            terms::draw_on_cube(&frame.board, twists, frame.seconds.unwrap_or(f32::INFINITY), &self.paint);
        }
    }

    pub fn is_calm(&self) -> bool {
        self.settings.reduced_motion
    }

    /// `None` while it is scrolled out of view.
    fn frame(&self, ui: &mut egui::Ui, id: egui::Id, height: f32, length: f32) -> Option<FigureFrame> {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
        if !ui.is_rect_visible(rect) {
            return None;
        }
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 10, theme::WELL);
        let response = ui.interact(rect, ui.id().with(id), Sense::hover());
        let seconds = if length > 0.0 { clock::seconds(&response, length, self.is_calm()) } else { None };
        if seconds.is_none() && length > 0.0 {
            let corner = rect.right_top() + vec2(-8.0, 8.0);
            painter.text(corner, Align2::RIGHT_TOP, icons::PLAY, icon_font(14.0), theme::QUIET);
        }
        Some(FigureFrame { board: Board { painter, rect }, seconds })
    }
}

struct FigureFrame {
    board: Board,
    /// `None` at rest.
    seconds: Option<f32>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_figure_draws_its_puzzle_at_every_moment() {
        let keymap = crate::game::input::Keymap::usual();
        let paint = Paint::default();
        let ctx = egui::Context::default();
        for figure in Gesture::ALL.map(Figure::Gesture).into_iter().chain(Term::ALL.map(Figure::Term)) {
            for seconds in [None, Some(0.0), Some(1.5), Some(4.7), Some(7.9)] {
                let device = Device { keymap: &keymap, is_touch: seconds == Some(1.5) };
                let output = ctx.run_ui(default(), |ui| {
                    let rect = egui::Rect::from_min_size(egui::Pos2::ZERO, vec2(300.0, 200.0));
                    figure.draw(&Board { painter: ui.painter_at(rect), rect }, seconds, &paint, device);
                });
                assert!(output.shapes.len() > 20, "{figure:?} at {seconds:?}");
            }
        }
    }
}
