//! A cube projected onto a plane through its missing front face: what the game does to a hypercube, one dimension down.

use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

use crate::{
    game::{
        input::TouchControls,
        play::{current::Current, twists::TwistMessage},
        scene::{
            animation::Animation,
            emphasis::{Emphasis, PanelHover},
            grip::Grip,
            hit::Hover,
            paint::Paint,
            pieces::{PieceId, Position4, StickerOrientation},
            projection::tile_axes,
            spin::vector,
        },
        ui::widgets::{
            canvas::Canvas,
            marks,
            order::{UiSet, draw_in_play},
            prose::Lettering,
            stickers::{self, FlatSticker},
        },
    },
    puzzle::{Cell, Piece},
};

/// From the cube's middle, along z.
const EYE: f32 = 2.3;
/// How much each face is shrunk towards its middle.
const FACE_SCALE: f32 = 0.78;

pub(super) fn plugin(app: &mut App) {
    draw_in_play(
        app,
        UiSet::Beside,
        draw.run_if(|current: Res<Current>| current.level.as_ref().is_some_and(|level| level.flat_view)),
    );
}

struct FlatTile {
    piece: Piece,
    colour: Cell,
    corners: [Pos2; 4],
}

fn draw(
    mut canvas: ResMut<Canvas>,
    animation: Res<Animation>,
    emphasis: Res<Emphasis>,
    paint: Res<Paint>,
    hover: Res<Hover>,
    touch: Res<TouchControls>,
    pieces: Query<(&PieceId, &Position4, &StickerOrientation)>,
    mut panel_hover: ResMut<PanelHover>,
    mut twists: MessageWriter<TwistMessage>,
) {
    let shown = animation.shown();
    let puzzle = animation.shown().puzzle();
    let panel = egui::Panel::right("flat")
        .exact_size(canvas.free.width() / 2.0)
        .frame(egui::Frame::NONE)
        .show_separator_line(false);
    canvas.dock(panel, |ui| {
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), egui::Sense::click());
        let scale = 0.46 * rect.size().min_elem() * (EYE - FACE_SCALE);
        let project = |point: Vec4| rect.center() + egui::vec2(point.x, -point.y) * scale / (EYE - point.z);
        let half = 0.88 * FACE_SCALE / puzzle.size() as f32;

        let mut tiles = Vec::new();
        for (&PieceId(piece), position, orientation) in pieces.iter().filter(|_| puzzle.is_solid()) {
            for colour in puzzle.geometry().cells(piece) {
                let [a, b, facing] = tile_axes(puzzle, colour).map(|cell| orientation.0 * vector(cell.vector()));
                let middle = facing + position.0.reject_from_normalized(facing) * FACE_SCALE;
                if facing.z * EYE < 1.0 {
                    let corners = [a + b, b - a, -a - b, a - b].map(|corner| project(middle + corner * half));
                    tiles.push(FlatTile { piece, colour, corners });
                }
            }
        }
        for &FlatTile { piece, colour, corners } in &tiles {
            stickers::draw(ui.painter(), corners, FlatSticker::Sticker(colour, emphasis.look(shown, piece)), &paint);
        }
        for face in [Cell::R, Cell::L, Cell::U, Cell::D, Cell::B] {
            let badge = egui::Rect::from_center_size(project(vector(face.vector())), marks::BADGE);
            marks::badge(ui.painter(), badge, face, &Lettering::of(ui.ctx()).colours);
        }

        let Some(&FlatTile { piece, colour, .. }) = response
            .interact_pointer_pos()
            .or(response.hover_pos())
            .and_then(|at| tiles.iter().find(|tile| contains(&tile.corners, at)))
        else {
            return;
        };
        panel_hover.piece = Some(piece);
        let clicks = match touch.is_on {
            true if touch.is_clockwise => i64::from(response.clicked()),
            true => -i64::from(response.clicked()),
            false => i64::from(response.secondary_clicked()) - i64::from(response.clicked()),
        };
        let grip = Grip { cell: shown.rotation(piece).cell(colour), direction: Cell::O.vector() };
        if let Some(twist) = grip.twist(puzzle, hover.layers, clicks) {
            twists.write(TwistMessage::by_player(twist));
        }
    });
}

fn contains(corners: &[Pos2; 4], at: Pos2) -> bool {
    let sides = [0, 1, 2, 3].map(|i| (corners[(i + 1) % 4] - corners[i]).rot90().dot(at - corners[i]) > 0.0);
    sides.iter().all(|&side| side == sides[0])
}
