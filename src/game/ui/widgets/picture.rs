//! A puzzle drawn by the interface, apart from the game's own: for figures and thumbnails.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Pos2};

use super::{
    marks,
    theme::{self, colour32},
};
use crate::{
    game::{
        play::settings::Settings,
        scene::{
            drawing::BODY,
            emphasis::Look,
            lens::{DISTANCE, Lens, Viewpoint},
            paint::Paint,
            picking::Sight,
            pieces::Turning,
            projection::{FACES, Projector, Scene, face_normal, middle_of},
        },
    },
    puzzle::{self, Cell, Piece, Slot},
};

/// What a picture shows, and from where.
pub struct Shot {
    pub state: puzzle::State,
    pub turning: Option<Turning>,
    /// How a hypercube is turned before the 4D eye.
    pub view: Mat4,
    pub viewpoint: Viewpoint,
    /// Only the inner cell, from close by.
    pub is_close_up: bool,
    /// By piece. Those beyond its end are plain.
    pub looks: Vec<Look>,
    /// Dims the stickers of every other colour.
    pub only_colour: Option<Cell>,
}

impl Shot {
    pub fn of(state: puzzle::State) -> Self {
        Self {
            state,
            turning: None,
            view: Mat4::IDENTITY,
            viewpoint: Viewpoint::USUAL,
            is_close_up: false,
            looks: Vec::new(),
            only_colour: None,
        }
    }

    #[must_use]
    pub fn with_looks(self, look: impl Fn(Piece) -> Look) -> Self {
        Self { looks: self.state.puzzle().geometry().pieces().map(look).collect(), ..self }
    }

    fn look(&self, piece: Piece) -> Look {
        self.looks.get(piece.index()).copied().unwrap_or(Look::Plain)
    }
}

pub struct Picture {
    shot: Shot,
    scene: Scene,
    lens: Lens,
    rect: egui::Rect,
}

/// One flat side of a sticker, or of a cube's body.
pub struct Facet {
    pub corners: [Pos2; 4],
    pub fill: Color32,
    pub outline: Color32,
}

impl Picture {
    pub fn new(shot: Shot, rect: egui::Rect) -> Self {
        let projector = Projector::new(shot.state.puzzle(), shot.view, &Settings::default());
        let mut scene =
            Scene::of(projector, &shot.state, shot.turning, |piece| shot.look(piece).size(projector.puzzle));
        if shot.is_close_up {
            scene.tiles.retain(|tile| tile.slot(&shot.state).cell == Cell::I);
        }
        let eye = shot.viewpoint.eye(DISTANCE * if shot.is_close_up { 0.3 } else { 1.0 });
        Self { shot, scene, lens: Lens::filling(eye, Vec2::new(rect.width(), rect.height())), rect }
    }

    pub fn sight(&self) -> Sight<'_> {
        Sight { scene: &self.scene, shown: &self.shot.state, lens: &self.lens }
    }

    /// From the units of its lens to the interface's.
    pub fn point(&self, at: Vec2) -> Pos2 {
        self.rect.min + egui::vec2(at.x, at.y)
    }

    /// From the puzzle's space to the interface's.
    pub fn place(&self, point: Vec4) -> Pos2 {
        self.point(self.lens.to_window(self.scene.projector.point(point)))
    }

    /// The middle of the sticker in `slot`.
    pub fn sticker(&self, slot: Slot) -> Pos2 {
        self.place(self.scene.projector.slot_middle(slot))
    }

    /// The farthest first.
    pub fn facets(&self, paint: &Paint) -> Vec<Facet> {
        let Scene { projector, tiles, body } = &self.scene;
        let eye = self.lens.eye.translation;
        let dark = colour32(BODY);
        let mut layered = Vec::new();
        let mut add = |face: [Vec3; 4], middle: Vec3, colour: Color32, outline: Color32| {
            let normal = face_normal(face);
            if normal.dot(eye - face[0]) > 0.0 {
                let corners = face.map(|corner| self.point(self.lens.to_window(corner)));
                let fill = shaded(colour, self.lens.eye.rotation.inverse() * normal);
                layered.push((middle.distance(eye), Facet { corners, fill, outline }));
            }
        };
        for slab in body {
            for face in FACES {
                add(face.map(|index| slab[index]), middle_of(slab), dark, dark);
            }
        }
        for tile in tiles {
            let is_other = self.shot.only_colour.is_some_and(|colour| colour != tile.colour);
            let look = if is_other { Look::Dim } else { self.shot.look(tile.piece) };
            let colour = colour32(look.tint(paint.colour(tile.colour)));
            let outline = if look == Look::Lit { theme::LIT } else { dark };
            let middle = tile.middle();
            if projector.is_solid() {
                // A cube's sticker is its tile's outer face, and is drawn right after the slab that it lies on.
                let face = FACES[5].map(|index| middle.lerp(tile.corners[index], 0.9));
                add(face, self.slab_under(middle), colour, outline);
            } else {
                for face in FACES {
                    add(face.map(|index| tile.corners[index]), middle, colour, outline);
                }
            }
        }
        layered.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        layered.into_iter().map(|(_, facet)| facet).collect()
    }

    /// The middle of the cube's slab that `point` lies on.
    fn slab_under(&self, point: Vec3) -> Vec3 {
        let middles = self.scene.body.iter().map(middle_of);
        middles.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point))).unwrap_or(point)
    }

    pub fn paint(&self, painter: &egui::Painter, paint: &Paint) {
        for Facet { corners, fill, outline } in self.facets(paint) {
            marks::quad(painter, corners, fill, outline);
        }
    }
}

/// Under the tile shader's light. `normal` is as the eye sees it.
pub fn shaded(colour: Color32, normal: Vec3) -> Color32 {
    let light = 0.5 + 0.58 * normal.dot(Vec3::new(-0.2, 0.56, 0.8)).max(0.0);
    Color32::BLACK.lerp_to_gamma(colour, light.min(1.0).powf(1.0 / 2.2))
}
