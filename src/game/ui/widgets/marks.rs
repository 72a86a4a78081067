//! What is drawn over a puzzle, in the game and in its figures: badges, arrows, spots and zones.

use bevy_egui::egui::{self, Align2, Color32, FontId, Pos2, Rect, Shape, Stroke, vec2};

use super::{
    fonts,
    theme::{self, SHADOW, colour32},
};
use crate::{
    game::scene::{cell_colours::CellColours, cue, grip::Grip},
    puzzle::Cell,
};

/// A badge's size on the puzzle.
pub const BADGE: egui::Vec2 = vec2(21.0, 22.0);

/// A cell's letter on its colour.
pub fn badge(painter: &egui::Painter, rect: Rect, cell: Cell, colours: &CellColours) {
    let fill = colour32(colours.of(cell));
    let ink = if fill.intensity() > 0.55 { Color32::BLACK } else { Color32::WHITE };
    painter.rect(rect, 5, fill, Stroke::new(1.0, SHADOW), egui::StrokeKind::Outside);
    // The fixed-width font has no bold. Twice side by side makes one.
    for shift in [-0.5, 0.5] {
        let at = rect.center() + vec2(shift, 0.0);
        painter.text(
            at,
            Align2::CENTER_CENTER,
            cell,
            fonts::notation(cell.letter(), (0.75 * rect.height()).round()),
            ink,
        );
    }
}

/// Along `path`, which has two points or more, with its head at the last.
pub fn arrow(painter: &egui::Painter, path: Vec<Pos2>, stroke: Stroke) {
    let [.., neck, end] = path[..] else { return };
    let along = (end - neck).normalized();
    let head = [along * 3.2, along.rot90() * 2.0 - along, -along.rot90() * 2.0 - along];
    painter.add(Shape::line(path.clone(), Stroke::new(stroke.width + 3.5, SHADOW)));
    let head = head.map(|offset| end + offset * stroke.width);
    painter.add(Shape::convex_polygon(head.into(), stroke.color, Stroke::new(1.5, SHADOW)));
    painter.add(Shape::line(path, stroke));
}

/// Where to press.
pub fn spot(painter: &egui::Painter, at: Pos2) {
    painter.circle_filled(at, cue::RADIUS - 1.0, SHADOW);
    painter.circle_filled(at, cue::RADIUS - 3.0, theme::GOLD);
}

/// One zone of a sticker of a 2x2x2x2, which has `colour`. Those of edge and corner twists are darker.
pub fn zone(painter: &egui::Painter, corners: [Pos2; 4], grip: Grip, chosen: Grip, colour: [u8; 3]) {
    let rims = grip.direction.iter().filter(|&&x| x != 0).count() - 1;
    let fill =
        if grip == chosen { theme::LIT } else { colour32(colour).lerp_to_gamma(Color32::BLACK, 0.24 * rims as f32) };
    quad(painter, corners, fill, SHADOW);
}

/// With an outline as thick as suits its size.
pub fn quad(painter: &egui::Painter, corners: [Pos2; 4], fill: Color32, outline: Color32) {
    let [a, b, c, d] = corners;
    let twice_area = (c - a).x * (d - b).y - (c - a).y * (d - b).x;
    let thickness = twice_area.abs() / (2.0 * a.distance(c).max(b.distance(d)));
    // egui gives the corners of a sliver long spikes.
    if thickness > 0.4 {
        let clockwise = if twice_area > 0.0 { [a, b, c, d] } else { [d, c, b, a] };
        painter.add(Shape::convex_polygon(
            clockwise.into(),
            fill,
            Stroke::new((0.12 * thickness).clamp(0.6, 1.5), outline),
        ));
    }
}

/// A key of the keyboard, from `left`. Returns its right edge.
pub fn key_cap(painter: &egui::Painter, left: Pos2, name: &str, is_down: bool) -> f32 {
    let text = painter.layout_no_wrap(name.into(), FontId::proportional(12.5), theme::TEXT);
    let cap = Align2::LEFT_CENTER.anchor_size(left, vec2(text.size().x + 14.0, 22.0));
    let fill = if is_down { theme::FILL } else { theme::CARD };
    painter.rect(cap, 5, fill, Stroke::new(1.0, theme::LINE), egui::StrokeKind::Inside);
    painter.galley(cap.center() - text.size() / 2.0, text, theme::TEXT);
    cap.right()
}
