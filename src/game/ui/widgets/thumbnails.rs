//! A small picture of each level's puzzle, and of each pattern. Each is drawn once, into a texture.

use std::collections::HashMap;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, ColorImage, TextureHandle};
use tiny_skia::{FillRule, PathBuilder, Pixmap};

use super::picture::{Facet, Picture, Shot};
use crate::{
    game::scene::{emphasis::Look, filter::Hidden, paint::Paint},
    session::{Goal, Level},
};

/// More would make a frame late.
const MOST_A_FRAME: usize = 6;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Thumbnails>().add_systems(First, prepare);
}

#[derive(Resource, Default)]
pub struct Thumbnails {
    /// By a level's text or a pattern's name, and the side in pixels.
    textures: HashMap<(String, u32), TextureHandle>,
    wanted_this_frame: usize,
}

fn prepare(paint: Res<Paint>, mut thumbnails: ResMut<Thumbnails>) {
    thumbnails.wanted_this_frame = 0;
    if paint.is_changed() {
        thumbnails.textures.clear();
    }
}

impl Thumbnails {
    /// `rect` is square.
    pub fn show(&mut self, painter: &egui::Painter, rect: egui::Rect, level: &Level, paint: &Paint) {
        self.show_shot(painter, rect, &level.source, || shot_of(level), paint);
    }

    /// `shot` is asked for only once for each `name`.
    pub fn show_shot(
        &mut self,
        painter: &egui::Painter,
        rect: egui::Rect,
        name: &str,
        shot: impl FnOnce() -> Shot,
        paint: &Paint,
    ) {
        let side = (rect.width() * painter.pixels_per_point()).round() as u32;
        let key = (name.to_owned(), side);
        if !self.textures.contains_key(&key) {
            painter.ctx().request_repaint();
            self.wanted_this_frame += 1;
            let Some(image) = (self.wanted_this_frame <= MOST_A_FRAME).then(|| draw(shot(), side, paint)).flatten()
            else {
                return;
            };
            self.textures.insert(key.clone(), painter.ctx().load_texture("thumbnail", image, default()));
        }
        let whole = egui::Rect::from_min_max(egui::pos2(0.0, 0.0), egui::pos2(1.0, 1.0));
        painter.image(self.textures[&key].id(), rect, whole, Color32::WHITE);
    }
}

/// The pattern that the level asks for, or its start as its filter shows it.
fn shot_of(level: &Level) -> Shot {
    if let Goal::Pattern(pattern) = &level.goal {
        return Shot::of(pattern.to_state());
    }
    let hidden = Hidden::at_start_of(level);
    let state = level.start.state(level.puzzle);
    let subject = level.problem.and_then(|problem| problem.piece);
    Shot::of(state).with_looks(|piece| if subject == Some(piece) { Look::Lit } else { Look::filtered(&hidden, piece) })
}

fn draw(shot: Shot, side: u32, paint: &Paint) -> Option<ColorImage> {
    let mut pixmap = Pixmap::new(side, side)?;
    let rect = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::Vec2::splat(side as f32));
    let ink = |colour: Color32| {
        let mut ink = tiny_skia::Paint::default();
        ink.set_color_rgba8(colour.r(), colour.g(), colour.b(), 255);
        ink
    };
    let pen = tiny_skia::Stroke { width: side as f32 / 400.0, ..default() };
    for Facet { corners: [first, rest @ ..], fill, outline } in Picture::new(shot, rect).facets(paint) {
        let mut path = PathBuilder::new();
        path.move_to(first.x, first.y);
        for corner in rest {
            path.line_to(corner.x, corner.y);
        }
        path.close();
        let Some(path) = path.finish() else { continue };
        pixmap.fill_path(&path, &ink(fill), FillRule::Winding, default(), None);
        pixmap.stroke_path(&path, &ink(outline), &pen, default(), None);
    }
    Some(ColorImage::from_rgba_premultiplied([side as usize; 2], pixmap.data()))
}
