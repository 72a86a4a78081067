//! Marks drawn over the puzzle: the cells' letters, a hint's spot and arrow, and what a click would do.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Color32, Stroke};

use crate::{
    game::{
        assist::{
            hint::{HintDepth, Hints},
            in_hand::free_cells,
        },
        input::{KeySets, Keyboard, Spelling, TouchControls},
        play::{current::Current, settings::Settings},
        scene::{
            animation::Animation, area::PuzzleArea, arrow, cell_colours::CellColours, cue::Cue, emphasis::Look,
            grip::Grip, hit::Hover, lens::Lens, letters, paint::Paint, picking::Sight, pointing::Pointing,
            projection::Scene, signposts::Signposts, spot::Gesture, zones::zones,
        },
        ui::widgets::{
            canvas::Canvas,
            marks,
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    puzzle::{Cell, Puzzle},
};

pub(super) fn plugin(app: &mut App) {
    let has_letters = |settings: Res<Settings>, current: Res<Current>, hints: Res<Hints>, spelling: Res<Spelling>| {
        let is_spelling = spelling.unfinished().is_some();
        settings.cell_letters
            || settings.shows_keyboard
            || current.level.is_some()
            || hints.depth() != HintDepth::Closed
            || is_spelling
    };
    draw_in_play(app, UiSet::Overlay, (draw_letters.run_if(has_letters), mark_held_cell, draw_hover).chain());
    // Over the numbers and dots, one of which may lie on the very sticker.
    draw_in_play(app, UiSet::Cue, draw_cue);
}

#[derive(SystemParam)]
struct Overlay<'w> {
    canvas: Res<'w, Canvas>,
    lens: Res<'w, Lens>,
    scene: Res<'w, Scene>,
    animation: Res<'w, Animation>,
}

impl Overlay<'_> {
    fn badges(&self, area: &PuzzleArea) -> impl Iterator<Item = (Cell, egui::Rect)> {
        let gap = 1.45 * marks::BADGE.y * self.canvas.ctx.zoom_factor();
        let places = letters::places(&self.scene.projector, &self.lens, area.free.unwrap_or_default(), gap);
        places.into_iter().map(|(cell, at)| (cell, egui::Rect::from_center_size(self.canvas.point(at), marks::BADGE)))
    }

    /// An arc round `middle`, the way that a click on the grip turns it.
    fn turning_arrow(&self, middle: Vec2, grip: Grip, is_clockwise: bool, stroke: Stroke) {
        let offsets = arrow::round_grip(&self.scene.projector, &self.lens, grip, is_clockwise);
        let path = offsets.into_iter().map(|offset| self.canvas.point(middle + offset)).collect();
        marks::arrow(&self.canvas.painter(), path, stroke);
    }
}

fn draw_letters(overlay: Overlay, area: Res<PuzzleArea>, colours: Res<CellColours>, signposts: Res<Signposts>) {
    let Overlay { canvas, scene, animation, .. } = &overlay;
    let puzzle = scene.projector.puzzle;
    let numbered = signposts.numbered().filter(|_| !puzzle.is_solid() && animation.is_idle());
    let free = numbered.map(|numbered| free_cells(puzzle, numbered.kept())).unwrap_or_default();
    let painter = canvas.painter();
    for (cell, badge) in overlay.badges(&area) {
        marks::badge(&painter, badge, cell, &colours);
        // A number may seem to lie on the cell in front of its own, so the cells that are free to twist get a frame.
        if free.contains(&cell) {
            painter.rect_stroke(badge.expand(2.5), 7, Stroke::new(2.0, theme::GOOD), egui::StrokeKind::Outside);
        }
    }
}

fn mark_held_cell(
    overlay: Overlay,
    area: Res<PuzzleArea>,
    colours: Res<CellColours>,
    keyboard: Res<Keyboard>,
    key_sets: KeySets,
) {
    let Some(seen) = key_sets.hold(&keyboard.held).cell.filter(|_| !area.is_typing) else { return };
    let held = key_sets.to_puzzle().cell(seen);
    let Some((_, badge)) = overlay.badges(&area).find(|&(cell, _)| cell == held) else { return };
    let painter = overlay.canvas.painter();
    marks::badge(&painter, badge.expand(4.0), held, &colours);
    painter.rect_stroke(badge.expand(6.5), 8, Stroke::new(3.0, theme::GOLD), egui::StrokeKind::Outside);
}

fn draw_hover(
    overlay: Overlay,
    hover: Res<Hover>,
    pointing: Res<Pointing>,
    cue: Res<Cue>,
    paint: Res<Paint>,
    current: Res<Current>,
    touch: Res<TouchControls>,
) {
    let Overlay { canvas, lens, scene, animation } = &overlay;
    let puzzle = scene.projector.puzzle;
    let Some(hit) = hover.hit.filter(|_| pointing.0.is_none() && animation.is_idle()) else { return };
    let grip = Grip::under(puzzle, &hit);
    let sight = Sight { scene, shown: animation.shown(), lens };
    let Some(tile) = scene.tiles.iter().find(|tile| tile.piece == hit.piece && tile.slot(sight.shown) == hit.slot)
    else {
        return;
    };
    if !grip.twist(puzzle, hover.layers, 1).is_some_and(|twist| current.allows(twist)) {
        return;
    }
    if puzzle == Puzzle::POCKET_HYPERCUBE {
        for zone in zones(sight, tile) {
            marks::zone(
                &canvas.painter(),
                zone.corners.map(|corner| canvas.point(corner)),
                zone.grip,
                grip,
                if current.is_blind() { Look::Hidden.tint([0; 3]) } else { paint.colour(tile.colour) },
            );
        }
    }
    if cue.twist.is_none() {
        let middle =
            if puzzle.is_solid() { scene.projector.point(grip.anchor(&scene.projector)) } else { tile.middle() };
        overlay.turning_arrow(
            lens.to_window(middle),
            grip,
            touch.previews_clockwise(),
            Stroke::new(2.5, Color32::WHITE),
        );
    }
}

fn draw_cue(overlay: Overlay, cue: Res<Cue>) {
    let Some(spot) = cue.spot else { return };
    let canvas = &overlay.canvas;
    let stroke = Stroke::new(4.5, theme::GOLD);
    match spot.gesture {
        Gesture::Click { grip, is_clockwise } => overlay.turning_arrow(spot.at, grip, is_clockwise, stroke),
        Gesture::Drag(end) => marks::arrow(&canvas.painter(), vec![canvas.point(spot.at), canvas.point(end)], stroke),
    }
    marks::spot(&canvas.painter(), canvas.point(spot.at));
}
