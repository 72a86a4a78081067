//! "Square, cube, hypercube": fold each one's net by hand, and see the picture that the game draws come about.

use bevy::{math::FloatOrd, prelude::*};
use bevy_egui::egui::{self, Align, Align2, Color32, FontId, Rect, Sense, Stroke, vec2};

pub use super::net::Solid;
use super::{
    board::Board,
    figure::Figures,
    net::{Side, projected},
};
use crate::game::{
    scene::{
        lens::Viewpoint,
        paint::Paint,
        projection::{FACES, face_normal},
    },
    ui::widgets::{
        fonts::{icon, icon_font, icons},
        marks,
        picture::shaded,
        prose,
        theme::{self, colour32},
    },
};

const FOLDING_SECONDS: f32 = 4.5;
/// The flat net is on show for this long before it folds by itself.
const PAUSE_SECONDS: f32 = 1.2;
const FACE_ON: Viewpoint = Viewpoint { yaw: 0.0, pitch: 0.0 };

#[derive(Clone, Copy)]
pub struct Unfolding {
    solid: Solid,
    /// From 0 to 1. Below 0 it is flat, and about to fold.
    fold: f32,
    /// Where it is folding to by itself.
    heading_for: Option<f32>,
    viewpoint: Viewpoint,
}

impl Unfolding {
    pub fn of(solid: Solid) -> Self {
        Self { solid, fold: -PAUSE_SECONDS / FOLDING_SECONDS, heading_for: Some(1.0), viewpoint: Viewpoint::USUAL }
    }

    /// The picture alone, for a lesson.
    pub fn show_small(&mut self, ui: &mut egui::Ui, figures: &Figures, height: f32) {
        let board = self.board(ui, vec2(ui.available_width(), height));
        self.draw_picture(&board, self.solid, &figures.paint);
        self.controls(ui, figures);
    }

    /// Each solid beside its picture. A hypercube cannot be drawn as it is, so a cube's picture stands beside its own.
    pub fn show(&mut self, ui: &mut egui::Ui, figures: &Figures) {
        ui.horizontal(|ui| {
            for (solid, number) in Solid::ALL.into_iter().zip(1..) {
                if ui.add(egui::Button::new(format!("{number}. {solid:?}")).selected(solid == self.solid)).clicked() {
                    *self = Self::of(solid);
                }
            }
            ui.weak("Drag the slider to fold, and a picture to look around.");
        });
        let size = vec2((ui.available_width() - ui.spacing().item_spacing.x) / 2.0, ui.available_height() - 112.0);
        ui.horizontal(|ui| {
            let [left, right] = [(); 2].map(|()| self.board(ui, size));
            match self.solid {
                Solid::Hypercube => self.draw_picture(&left, Solid::Cube, &figures.paint),
                _ => self.draw_solid(&left, &figures.paint),
            }
            self.draw_picture(&right, self.solid, &figures.paint);
        });
        self.controls(ui, figures);
        prose::label(ui, self.sentence(), theme::TEXT);
    }

    fn sentence(&self) -> &'static str {
        match self.solid {
            Solid::Square => {
                "Four lines fold up into a square. Look into it from above, and it fits on one line: the far side is the \
                 middle piece, shrunk by its distance, and the near side is left out, or it would cover the rest."
            }
            Solid::Cube => {
                "Six squares fold up into a cube. Look into the box, and it fits on a page: the far face is small, four \
                 walls lean towards it, and the near face is left out."
            }
            Solid::Hypercube => {
                "Eight cubes fold up into a hypercube, and none of them bends. Its picture is made the same way: the far \
                 cell is small, six lean towards it, and the near one is left out. That is the puzzle that you play."
            }
        }
    }

    fn board(&mut self, ui: &mut egui::Ui, size: egui::Vec2) -> Board {
        let (rect, response) = ui.allocate_exact_size(size, Sense::DRAG);
        self.viewpoint.yaw -= 0.01 * response.drag_delta().x;
        self.viewpoint.pitch = (self.viewpoint.pitch + 0.01 * response.drag_delta().y).clamp(-1.5, 1.5);
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 10, theme::WELL);
        Board { painter, rect }
    }

    fn controls(&mut self, ui: &mut egui::Ui, figures: &Figures) {
        if let Some(goal) = self.heading_for {
            let seconds = ui.input(|input| input.unstable_dt).min(0.1);
            let step = if figures.is_calm() { f32::INFINITY } else { seconds / FOLDING_SECONDS };
            self.fold = goal.clamp(self.fold - step, self.fold + step);
            self.heading_for = (self.fold != goal).then_some(goal);
            ui.ctx().request_repaint();
        }
        ui.horizontal(|ui| {
            let (glyph, text, goal) = match self.heading_for {
                Some(_) => (icons::PAUSE, "Pause", None),
                None if self.fold > 0.5 => (icons::PLAY, "Unfold", Some(0.0)),
                None => (icons::PLAY, "Fold", Some(1.0)),
            };
            if ui.add(egui::Button::new((icon(glyph), text)).min_size(vec2(88.0, 0.0))).clicked() {
                self.heading_for = goal;
            }
            let mut fold = self.fold.max(0.0);
            ui.spacing_mut().slider_width = ui.available_width() - 4.0;
            if ui.add(egui::Slider::new(&mut fold, 0.0..=1.0).show_value(false).smart_aim(false)).changed() {
                self.fold = fold;
                self.heading_for = None;
            }
        });
    }

    fn draw_solid(&self, board: &Board, paint: &Paint) {
        let viewpoint = if self.solid == Solid::Square { FACE_ON } else { self.viewpoint };
        let upright = |point: Vec4| Vec3::new(point.x, point.w, -point.y);
        let below_eye = Board { painter: board.painter.clone(), rect: board.rect.with_min_y(board.rect.top() + 40.0) };
        self.draw(&below_eye, self.solid, viewpoint, upright, 0.3, paint);
        let eye = board.rect.center_top() + vec2(0.0, 22.0);
        board.painter.text(eye, Align2::CENTER_CENTER, icons::EYE, icon_font(22.0), theme::QUIET);
        let note = FontId::proportional(12.0);
        board.painter.text(eye + vec2(18.0, 0.0), Align2::LEFT_CENTER, "Look in from here", note, theme::QUIET);
        board.caption(if self.solid == Solid::Square { "A square" } else { "A cube" }, Align::Center);
    }

    fn draw_picture(&self, board: &Board, solid: Solid, paint: &Paint) {
        if solid == Solid::Hypercube {
            self.draw(board, solid, self.viewpoint, projected, 0.0, paint);
        } else {
            // The depth only says which side covers which.
            self.draw(board, solid, FACE_ON, |point| projected(point).with_z(1e-3 * point.w), 0.0, paint);
        }
        let caption = match solid {
            Solid::Square => "A square's picture, on a line",
            Solid::Cube => "A cube's picture, on a page",
            Solid::Hypercube => "A hypercube's picture, in space",
        };
        board.caption(caption, Align::Center);
    }

    fn draw(
        &self,
        board: &Board,
        solid: Solid,
        viewpoint: Viewpoint,
        to_space: impl Fn(Vec4) -> Vec3,
        closed_lid_opacity: f32,
        paint: &Paint,
    ) {
        let fold = self.fold.max(0.0);
        let closed_scale = if solid == Solid::Hypercube { 0.48 } else { 0.88 };
        let to_eye = viewpoint.eye(1.0).rotation.inverse();
        let seen = |side: &Side| side.corners.map(|corner| to_eye * to_space(corner));
        let mut sides = solid.sides(fold, 0.92_f32.lerp(closed_scale, fold));
        sides.sort_by_cached_key(|side| FloatOrd(seen(side).iter().map(|corner| corner.z).sum()));

        let bounds = sides
            .iter()
            .flat_map(seen)
            .fold(Rect::NOTHING, |bounds, at| bounds | Rect::from_pos(egui::pos2(at.x, -at.y)));
        let stage = board.stage().shrink(0.06 * board.rect.height());
        let zoom = (stage.size() / bounds.size().max(vec2(1e-3, 1e-3))).min_elem();
        let on_board = |at: Vec3| stage.center() + (egui::pos2(at.x, -at.y) - bounds.center()) * zoom;
        for side in &sides {
            let corners = seen(side);
            let colour = colour32(paint.colour(side.colour));
            let opacity = if side.is_lid { (1.0 - 1.3 * fold).max(closed_lid_opacity) } else { 1.0 };
            if solid == Solid::Square {
                let ends = [corners[0], corners[1]].map(on_board);
                board.painter.line_segment(ends, Stroke::new(9.0, colour.gamma_multiply(opacity)));
                continue;
            }
            let mut faces = FACES.map(|face| face.map(|index| corners[index])).to_vec();
            faces.sort_by_cached_key(|face| FloatOrd(face.iter().map(|corner| corner.z).sum()));
            let outline = if side.is_lid { colour.gamma_multiply(0.5) } else { Color32::BLACK };
            for face in faces {
                let normal = face_normal(face);
                let fill = shaded(colour, normal * normal.z.signum()).gamma_multiply(opacity);
                marks::quad(&board.painter, face.map(on_board), fill, outline);
            }
        }
    }
}
