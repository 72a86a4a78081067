//! Flat stickers: single ones, rows of colours to pick from, and a cube's net.

use bevy_egui::egui::{self, Color32, Pos2, Rect, Sense, Shape, Stroke, StrokeKind, vec2};

use super::theme::{self, colour32};
use crate::{
    game::scene::{emphasis::Look, paint::Paint},
    puzzle::{Cell, NetFace, Puzzle},
};

#[derive(Clone, Copy)]
pub enum FlatSticker {
    Sticker(Cell, Look),
    Faulty(Cell),
    Blank,
}

/// A sticker with any four corners.
pub fn draw(painter: &egui::Painter, corners: [Pos2; 4], mark: FlatSticker, paint: &Paint) {
    let (colour, look) = match mark {
        FlatSticker::Sticker(colour, look) => (colour, look),
        FlatSticker::Faulty(colour) => (colour, Look::Plain),
        FlatSticker::Blank => (Cell::U, Look::Hidden),
    };
    painter.add(Shape::convex_polygon(corners.into(), colour32(look.tint(paint.colour(colour))), Stroke::NONE));
    if look == Look::Lit {
        for stroke in [Stroke::new(4.5, theme::WELL), Stroke::new(2.5, theme::LIT)] {
            painter.add(Shape::closed_line(corners.into(), stroke));
        }
    }
    let middle = corners[0].lerp(corners[2], 0.5);
    let radius = corners[0].distance(corners[1]).min(corners[1].distance(corners[2])) / 2.0;
    if matches!(mark, FlatSticker::Faulty(_)) {
        painter.circle_filled(middle, 0.72 * radius, Color32::BLACK);
        painter.text(
            middle,
            egui::Align2::CENTER_CENTER,
            "!",
            egui::FontId::monospace((1.3 * radius).max(4.0)),
            theme::ERROR,
        );
    } else if paint.has_symbols && look != Look::Hidden {
        symbol(painter, colour, middle, radius);
    }
}

/// The same shapes as the tile shader's.
fn symbol(painter: &egui::Painter, colour: Cell, middle: Pos2, radius: f32) {
    let ink = Stroke::new(0.22 * radius, Color32::BLACK);
    let at = |x: f32, y: f32| middle + vec2(x, y) * radius;
    let cross = |x: f32, y: f32| {
        for line in [[at(x, y), at(-x, -y)], [at(-y, x), at(y, -x)]] {
            painter.line_segment(line, ink);
        }
    };
    match colour {
        Cell::R => {
            painter.circle_filled(middle, 0.38 * radius, ink.color);
        }
        Cell::L => {
            painter.circle_stroke(middle, 0.32 * radius, ink);
        }
        Cell::U => {}
        Cell::D => cross(0.55, 0.0),
        Cell::F => {
            painter.rect_filled(Rect::from_min_max(at(-0.36, -0.36), at(0.36, 0.36)), 0, ink.color);
        }
        Cell::B => {
            painter.rect_stroke(Rect::from_min_max(at(-0.42, -0.42), at(0.42, 0.42)), 0, ink, StrokeKind::Middle);
        }
        Cell::O => cross(0.44, 0.44),
        Cell::I => {
            for dot in [at(0.32, 0.32), at(-0.32, 0.32), at(0.32, -0.32), at(-0.32, -0.32)] {
                painter.circle_filled(dot, 0.18 * radius, ink.color);
            }
        }
    }
}

fn corners(rect: Rect) -> [Pos2; 4] {
    [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()]
}

/// Returns the colour that was clicked.
pub fn swatches(ui: &mut egui::Ui, puzzle: Puzzle, paint: &Paint, is_chosen: impl Fn(Cell) -> bool) -> Option<Cell> {
    let mut clicked = None;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for &colour in puzzle.cells() {
            let (rect, response) = ui.allocate_exact_size(vec2(32.0, 32.0), Sense::click());
            draw(ui.painter(), corners(rect.shrink(5.0)), FlatSticker::Sticker(colour, Look::Plain), paint);
            if is_chosen(colour) {
                ui.painter().rect_stroke(rect, 5, Stroke::new(2.5, theme::ACCENT), StrokeKind::Inside);
            }
            if response.on_hover_text(format!("The colour of {colour}")).clicked() {
                clicked = Some(colour);
            }
        }
    });
    clicked
}

/// Draws a cube unfolded. Returns the slots that the pointer is on or was just dragged over, and whether it is pressed.
pub fn net(
    ui: &mut egui::Ui,
    puzzle: Puzzle,
    paint: &Paint,
    sense: Sense,
    mark: impl Fn(usize) -> FlatSticker,
) -> (Vec<usize>, bool) {
    const GAP: f32 = 3.0;
    let Some(net) = puzzle.net() else { return (Vec::new(), false) };
    let face = ui.available_width() / 4.0;
    let size = puzzle.size();
    let (rect, response) = ui.allocate_exact_size(vec2(4.0, 3.0) * face, sense);
    let side = (face - GAP) / size as f32;
    let trail = trail(&response);
    let mut pointed = Vec::new();
    for slot in 0..puzzle.sticker_count() {
        let NetFace { column, row, .. } = net[slot / puzzle.stickers_per_cell()];
        let origin = vec2(column.into(), row.into());
        let place = Rect::from_min_size(
            rect.min + origin * face + vec2((slot % size) as f32, (slot / size % size) as f32) * side,
            vec2(side, side),
        );
        draw(ui.painter(), corners(place.shrink(0.04 * side + 0.3)), mark(slot), paint);
        if trail.iter().any(|&at| place.contains(at)) {
            pointed.push(slot);
        }
    }
    (pointed, response.is_pointer_button_down_on() || response.clicked() || response.drag_stopped())
}

/// Points a few pixels apart, on the pointer's way since the last frame if it drags. A quick finger skips whole stickers.
fn trail(response: &egui::Response) -> Vec<Pos2> {
    let Some(end) = response.interact_pointer_pos().or(response.hover_pos()) else { return Vec::new() };
    let origin = response.ctx.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started());
    let start = origin.unwrap_or(end - response.drag_delta());
    let steps = (start.distance(end) / 4.0).ceil().max(1.0);
    (0..=steps as usize).map(|step| start.lerp(end, step as f32 / steps)).collect()
}
