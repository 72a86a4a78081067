//! Draws the marks that show through the puzzle: a piece, its home and the line between, and a cycle's three places.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, Pos2, Shape, Stroke, vec2};

use crate::{
    game::{
        scene::{
            animation::Animation,
            cue::Cue,
            lens::Lens,
            lookup::Lookup,
            paint::Paint,
            projection::{Scene, Tile},
            signposts::{Journey, NumberedPlaces, Outline, Signposts},
            spin::vector,
        },
        ui::widgets::{
            canvas::Canvas,
            fonts,
            order::{UiSet, draw_in_play},
            theme::{self, SHADOW, colour32},
        },
    },
    puzzle::{self, Cell, Piece, Slot},
};

const PIECE_RADIUS: f32 = 7.0;
const HOME_RADIUS: f32 = 12.0;
const NUMBER_RADIUS: f32 = 8.5;
const BESIDE_A_DOT: egui::Vec2 = vec2(18.0, -15.0);

/// More lines than this would be a tangle.
const MOST_LINES: usize = 2;

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Signposts, draw.run_if(|animation: Res<Animation>| animation.demonstration().is_none()));
}

struct Signwriter<'a> {
    painter: egui::Painter,
    canvas: &'a Canvas,
    lens: &'a Lens,
    scene: &'a Scene,
    paint: &'a Paint,
    shown: &'a puzzle::State,
}

struct StickerMark {
    at: Pos2,
    facing: Cell,
    colour: Cell,
}

pub type DrawMark = fn(&egui::Painter, Pos2, Color32);

fn draw(
    canvas: Res<Canvas>,
    lens: Res<Lens>,
    scene: Res<Scene>,
    paint: Res<Paint>,
    signposts: Res<Signposts>,
    lookup: Res<Lookup>,
    cue: Res<Cue>,
    animation: Res<Animation>,
) {
    let writer = Signwriter {
        painter: canvas.painter(),
        canvas: &canvas,
        lens: &lens,
        scene: &scene,
        paint: &paint,
        shown: animation.shown(),
    };
    // The places are those of the position that the animation has yet to reach.
    let numbered = signposts.numbered().filter(|_| animation.is_idle() && lookup.answer.is_none());
    let journeys = lookup.answer.as_ref().map_or(&signposts.journeys, |answer| &answer.journeys);
    if let Some(numbered) = numbered {
        writer.numbered(numbered, journeys);
    }
    // Other dots would be taken for the one to click, and many rings would hide it.
    let is_crowded = journeys.len() > MOST_LINES;
    for journey in journeys.iter().filter(|_| !is_crowded || cue.twist.is_none()) {
        writer.journey(journey, !is_crowded, cue.twist.is_none());
    }
}

/// A piece's sticker: a dot of its colour.
pub fn piece_mark(painter: &egui::Painter, at: Pos2, colour: Color32) {
    painter.circle_filled(at, PIECE_RADIUS + 3.5, SHADOW);
    painter.circle(at, PIECE_RADIUS, colour, Stroke::new(2.0, Color32::WHITE));
}

/// Where a sticker belongs: a ring of its colour.
pub fn home_mark(painter: &egui::Painter, at: Pos2, colour: Color32) {
    painter.circle_stroke(at, HOME_RADIUS - 2.0, Stroke::new(7.5, SHADOW));
    painter.circle_stroke(at, HOME_RADIUS, Stroke::new(3.5, colour));
}

/// Where a set-up has to bring a sticker: a diamond of its colour.
pub fn wanted_mark(painter: &egui::Painter, at: Pos2, colour: Color32) {
    let corners: Vec<_> =
        [vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0), vec2(0.0, -1.0)].map(|corner| at + corner * 14.0).into();
    painter.add(Shape::closed_line(corners.clone(), Stroke::new(7.0, SHADOW)));
    painter.add(Shape::closed_line(corners, Stroke::new(3.5, colour)));
}

impl Signwriter<'_> {
    /// `None` in the hidden cell.
    fn slot(&self, slot: Slot) -> Option<Pos2> {
        let projector = &self.scene.projector;
        projector.shows(vector(slot.cell.vector())).then(|| self.point(projector.point(projector.slot_middle(slot))))
    }

    fn point(&self, point: Vec3) -> Pos2 {
        self.canvas.point(self.lens.to_window(point))
    }

    /// Where the marks of a place go, and their colours.
    fn outline(&self, outline: &Outline) -> Vec<StickerMark> {
        let mark =
            |&(slot, colour): &(Slot, Cell)| Some(StickerMark { at: self.slot(slot)?, facing: slot.cell, colour });
        outline.0.iter().filter_map(mark).collect()
    }

    /// Marks on the far side of a cube are faint, so that they are not taken for the stickers in front of them.
    fn draw_marks(&self, marks: &[StickerMark], draw_mark: DrawMark) {
        for mark in marks {
            let mut painter = self.painter.clone();
            if self.scene.projector.is_solid()
                && !self.lens.faces(self.scene.projector.point(vector(mark.facing.vector())))
            {
                painter.multiply_opacity(0.4);
            }
            draw_mark(&painter, mark.at, colour32(self.paint.colour(mark.colour)));
        }
    }

    fn journey(&self, journey: &Journey, has_line: bool, has_dots: bool) {
        let rotation = self.shown.rotation(journey.piece);
        let mark = |tile: &Tile| StickerMark {
            at: self.point(tile.middle()),
            facing: rotation.cell(tile.colour),
            colour: tile.colour,
        };
        let stickers: Vec<_> = self.scene.tiles.iter().filter(|tile| tile.piece == journey.piece).map(mark).collect();
        let homes = journey.home.as_ref().map(|home| self.outline(home)).unwrap_or_default();
        // From a sticker to its own home if both are in view, and of those the shortest line that can be seen.
        let pairs = stickers.iter().flat_map(|sticker| homes.iter().map(move |home| (sticker, home)));
        let line = pairs.min_by_key(|(sticker, home)| {
            let length = sticker.at.distance(home.at);
            (sticker.colour != home.colour, length < 3.0 * HOME_RADIUS, length as u32)
        });
        if let Some((sticker, home)) = line.filter(|_| has_line) {
            self.arrow(sticker.at, home.at, Stroke::new(2.5, theme::LIT));
        }
        self.draw_marks(&homes, home_mark);
        if has_dots {
            self.draw_marks(&stickers, piece_mark);
        }
    }

    fn numbered(&self, numbered: &NumberedPlaces, journeys: &[Journey]) {
        let geometry = self.scene.projector.puzzle.geometry();
        let stickers = |place: Piece| -> Vec<_> {
            geometry.cells(place).filter_map(|cell| self.slot(Slot { place, cell })).collect()
        };
        if let Some(wanted) = &numbered.wanted {
            self.draw_marks(&self.outline(wanted), wanted_mark);
        }
        let mut taken: Vec<Pos2> = Vec::new();
        for (place, number) in numbered.places.into_iter().zip(1..) {
            let stickers = stickers(place);
            let is_dotted = journeys.iter().any(|journey| self.shown.place(journey.piece) == place);
            let aside = if is_dotted { BESIDE_A_DOT } else { egui::Vec2::ZERO };
            // A cube's stickers lie side by side, but a hypercube's are cells apart, so each needs the number.
            let middle = stickers.iter().fold(egui::Vec2::ZERO, |sum, at| sum + at.to_vec2()) / stickers.len() as f32;
            let spots = if self.scene.projector.is_solid() { vec![middle.to_pos2()] } else { stickers };
            for mut at in spots.into_iter().map(|at| at + aside) {
                if let Some(&other) = taken.iter().find(|other| other.distance(at) < 2.0 * NUMBER_RADIUS) {
                    at = other + egui::Vec2::angled((at - other).angle()) * 2.0 * NUMBER_RADIUS;
                }
                taken.push(at);
                self.painter.circle(at, NUMBER_RADIUS, theme::ACCENT, Stroke::new(1.5, SHADOW));
                self.painter.text(at, Align2::CENTER_CENTER, number, fonts::strong(12.0), Color32::BLACK);
            }
        }
    }

    fn arrow(&self, from: Pos2, to: Pos2, stroke: Stroke) {
        if from.distance(to) < 2.0 * HOME_RADIUS {
            return;
        }
        let along = (to - from).normalized();
        let tip = to - along * (HOME_RADIUS + 3.0);
        let neck = tip - along * 11.0;
        self.painter.line_segment([from, neck], Stroke::new(stroke.width + 3.0, SHADOW));
        let head = vec![tip, neck + along.rot90() * 6.0, neck - along.rot90() * 6.0];
        self.painter.add(Shape::convex_polygon(head, stroke.color, Stroke::new(1.5, SHADOW)));
        // Dashed, unlike the arrow of a drag.
        self.painter.extend(Shape::dashed_line(&[from, neck], stroke, 8.0, 5.0));
    }
}
