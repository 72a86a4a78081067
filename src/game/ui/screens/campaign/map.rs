//! A chapter as a road that winds from one level's picture to the next.

use std::{f32::consts::PI, sync::Arc};

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{
    self, Align2, Color32, FontId, Pos2, Rect, RichText, Sense, Shape, Stroke, text::LayoutJob, vec2,
};

use crate::{
    game::{
        scene::paint::Paint,
        storage::records::SavedRecords,
        ui::widgets::{
            fonts::{self, icons},
            prose, theme,
            thumbnails::Thumbnails,
        },
    },
    session::Level,
};

const RADIUS: f32 = 48.0;
const ROW_HEIGHT: f32 = 172.0;
const LEAST_SPACING: f32 = 132.0;
/// At each side, for the road's bends.
const BEND_WIDTH: f32 = 82.0;

pub fn chapters(levels: &[Arc<Level>]) -> impl Iterator<Item = &[Arc<Level>]> {
    levels.chunk_by(|a, b| a.chapter == b.chapter)
}

#[derive(SystemParam)]
pub struct Map<'w> {
    pub records: Res<'w, SavedRecords>,
    paint: Res<'w, Paint>,
    thumbnails: ResMut<'w, Thumbnails>,
}

pub struct DrawnChapter {
    pub rect: Rect,
    /// That of the next level, if it is in this chapter.
    pub next: Option<Rect>,
    pub clicked: Option<Arc<Level>>,
}

impl Map<'_> {
    pub fn thumbnail(&mut self, painter: &egui::Painter, rect: Rect, level: &Level) {
        self.thumbnails.show(painter, rect, level, &self.paint);
    }

    pub fn chapter(
        &mut self,
        ui: &mut egui::Ui,
        number: usize,
        levels: &[Arc<Level>],
        next: Option<&Arc<Level>>,
    ) -> DrawnChapter {
        let top = ui.cursor().top();
        ui.add_space(14.0);
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(number.to_string()).font(fonts::strong(20.0)).color(theme::ACCENT));
            ui.heading(&levels[0].chapter);
            let earned: usize = levels.iter().map(|level| usize::from(self.records.stars_in(level))).sum();
            ui.add_space(6.0);
            ui.colored_label(theme::GOLD, format!("★ {earned} of {}", levels.len() * usize::from(Level::STARS)));
        });
        let width = ui.available_width() - 10.0;
        let columns = (((width - 2.0 * BEND_WIDTH) / LEAST_SPACING) as usize + 1).max(2);
        let (_, rect) = ui.allocate_space(vec2(width, levels.len().div_ceil(columns) as f32 * ROW_HEIGHT + 10.0));
        let road = Road { rect, columns };
        for (index, level) in levels.iter().enumerate().take(levels.len() - 1) {
            let is_travelled = self.records.stars_in(level) > 0;
            let colour = if is_travelled { theme::GOLD.gamma_multiply(0.8) } else { theme::LINE };
            ui.painter().add(Shape::line(road.stretch(index), Stroke::new(5.0, colour)));
        }

        let mut drawn = DrawnChapter { rect: rect.with_min_y(top), next: None, clicked: None };
        for (index, level) in levels.iter().enumerate() {
            let is_next = next.is_some_and(|next| Arc::ptr_eq(next, level));
            let response = self.stop(ui, road.stop(index), level, index + 1, is_next);
            if is_next {
                drawn.next = Some(response.rect);
            }
            if response.clicked() {
                drawn.clicked = Some(Arc::clone(level));
            }
        }
        drawn
    }

    fn stop(&mut self, ui: &mut egui::Ui, middle: Pos2, level: &Level, number: usize, is_next: bool) -> egui::Response {
        let reach = LEAST_SPACING / 2.0 - 4.0;
        let rect = Rect::from_min_max(middle - vec2(reach, RADIUS + 6.0), middle + vec2(reach, RADIUS + 54.0));
        let response = ui.interact(rect, ui.id().with(&level.id), Sense::click());
        if !ui.is_rect_visible(rect) {
            return response;
        }
        let painter = ui.painter();
        let stars = self.records.stars_in(level);
        let rim = match stars {
            _ if response.hovered() || response.has_focus() => Color32::WHITE,
            _ if is_next => theme::ACCENT,
            0 => theme::LINE,
            _ => theme::GOLD,
        };
        if is_next {
            painter.circle_filled(middle, RADIUS + 10.0, theme::ACCENT.gamma_multiply(0.22));
        }
        painter.circle(middle, RADIUS, theme::PANEL, Stroke::new(3.0, rim));
        let side = if level.puzzle.is_solid() { 1.75 * RADIUS } else { 1.95 * RADIUS };
        self.thumbnail(painter, Rect::from_center_size(middle, egui::Vec2::splat(side.round())), level);

        let tag = |at: Pos2, text: &str, font: FontId| {
            painter.circle(at, 12.0, if is_next { theme::FILL } else { theme::CARD }, Stroke::new(1.5, rim));
            painter.text(at, Align2::CENTER_CENTER, text, font, theme::TEXT);
        };
        tag(middle + vec2(-0.78, -0.78) * RADIUS, &number.to_string(), fonts::strong(12.0));
        if level.problem.is_some() {
            tag(middle + vec2(0.78, -0.78) * RADIUS, icons::BARBELL, fonts::icon_font(14.0));
        }
        let row = painter.layout_job(theme::stars(stars, 14.0));
        painter.galley(middle + vec2(-row.size().x / 2.0, RADIUS + 5.0), row, theme::GOLD);
        let colour = if is_next { theme::ACCENT } else { theme::TEXT };
        let mut title = LayoutJob::simple(level.title.clone(), FontId::proportional(13.0), colour, 2.0 * reach);
        title.halign = egui::Align::Center;
        title.wrap.max_rows = 2;
        painter.galley(middle + vec2(0.0, RADIUS + 23.0), painter.layout_job(title), colour);

        response.on_hover_cursor(egui::CursorIcon::PointingHand).on_hover_ui(|ui| {
            ui.set_max_width(260.0);
            ui.weak(if level.problem.is_some() {
                format!("A drill on the {}", level.puzzle)
            } else {
                level.puzzle.to_string()
            });
            prose::label(ui, &level.task, theme::TEXT);
        })
    }
}

/// It runs to the right, bends, and comes back along the next row.
struct Road {
    rect: Rect,
    columns: usize,
}

impl Road {
    fn stop(&self, index: usize) -> Pos2 {
        let row = index / self.columns;
        let along = (index % self.columns) as f32 / (self.columns - 1) as f32;
        let across = if row.is_multiple_of(2) { along } else { 1.0 - along };
        let x = self.rect.left() + BEND_WIDTH + across * (self.rect.width() - 2.0 * BEND_WIDTH);
        egui::pos2(x, self.rect.top() + RADIUS + 12.0 + row as f32 * ROW_HEIGHT)
    }

    /// From the stop `index` to the next.
    fn stretch(&self, index: usize) -> Vec<Pos2> {
        const SEGMENTS: u8 = 24;
        let [from, to] = [index, index + 1].map(|index| self.stop(index));
        let outwards = (from.x - self.rect.center().x).signum();
        let point = |share: f32| {
            if from.y == to.y {
                from.lerp(to, share) + vec2(0.0, 9.0 * (2.0 * PI * share).sin())
            } else {
                let bulge = outwards * (BEND_WIDTH - 5.0) * (PI * share).sin().max(0.0).sqrt();
                from.lerp(to, (1.0 - (PI * share).cos()) / 2.0) + vec2(bulge, 0.0)
            }
        };
        (0..=SEGMENTS).map(|segment| point(f32::from(segment) / f32::from(SEGMENTS))).collect()
    }
}
