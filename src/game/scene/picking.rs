//! Which sticker lies under the pointer.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::{
    hit::Hit,
    lens::Lens,
    projection::{BoxCorners, FACES, Scene, Tile, corner_signs, middle_of, tile_axes},
    spin::vector,
};
use crate::puzzle;

/// How far, in window units, a click may miss a sticker and still count.
pub const NEAR_MISS: f32 = 12.0;

/// The puzzle as the player sees it. `shown` is the state that `scene` was made from.
#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub scene: &'a Scene,
    pub shown: &'a puzzle::State,
    pub lens: &'a Lens,
}

/// The few stickers that a small part of the window can show.
pub struct Picker<'a> {
    sight: Sight<'a>,
    tiles: Vec<&'a Tile>,
}

impl<'a> Sight<'a> {
    /// Picks within `radius` window units of `middle`.
    pub fn picker(self, middle: Vec2, radius: f32) -> Picker<'a> {
        let rays = self.lens.ray(middle).zip(self.lens.ray(middle + Vec2::X * radius));
        let Some((ray, aside)) = rays.filter(|_| self.scene.projector.puzzle == self.shown.puzzle()) else {
            return Picker { sight: self, tiles: Vec::new() };
        };
        let spread = ray.direction.distance(*aside.direction);
        let is_near = |tile: &&Tile| {
            let offset = tile.middle() - ray.origin;
            let reach = tile.corners[0].distance(tile.corners[7]) + spread * offset.dot(*ray.direction);
            offset.cross(*ray.direction).length_squared() <= reach * reach
        };
        Picker { sight: self, tiles: self.scene.tiles.iter().filter(is_near).collect() }
    }

    /// The spot at `local`, in the tile's own coordinates.
    pub fn hit(self, tile: &Tile, local: Vec3) -> Hit {
        let rotation = self.shown.rotation(tile.piece);
        let axes = tile_axes(self.shown.puzzle(), tile.colour).map(|cell| vector(rotation.cell(cell).vector()));
        let offset = axes[0] * local.x + axes[1] * local.y + axes[2] * local.z;
        Hit { piece: tile.piece, slot: tile.slot(self.shown), offset }
    }
}

impl Picker<'_> {
    /// The nearest of the stickers that `counts`, looking through the others.
    pub fn at(&self, at: Vec2, counts: impl Fn(&Tile) -> bool) -> Option<Hit> {
        let ray = self.sight.lens.ray(at)?;
        let counted = self.tiles.iter().filter(|tile| counts(tile));
        let hits = counted.filter_map(|tile| Some((tile, enter(&tile.corners, ray)?)));
        let (tile, (distance, local)) = hits.min_by(|(_, (a, _)), (_, (b, _))| a.total_cmp(b))?;
        let mut slabs = self.sight.scene.body.iter().filter_map(|slab| enter(slab, ray));
        let is_covered = slabs.any(|(nearer, _)| nearer < distance - 0.01);
        (!is_covered).then(|| self.sight.hit(tile, local))
    }

    /// The visible sticker that `is_wanted` and lies nearest to `at`, within a near miss.
    pub fn near(&self, at: Vec2, is_wanted: impl Fn(&Hit) -> bool) -> Option<Hit> {
        const RINGS: u8 = 4;
        let ring = |ring: u8| {
            let radius = NEAR_MISS * f32::from(ring) / f32::from(RINGS);
            let points = (6 * ring).max(1);
            (0..points).map(move |i| at + Vec2::from_angle(TAU * f32::from(i) / f32::from(points)) * radius)
        };
        (0..=RINGS).flat_map(ring).find_map(|at| self.at(at, |_| true).filter(&is_wanted))
    }
}

/// How far along `ray` it enters the box, and where in the box's own coordinates.
fn enter(corners: &BoxCorners, ray: Ray3d) -> Option<(f32, Vec3)> {
    let middle = middle_of(corners);
    if (middle - ray.origin).cross(*ray.direction).length_squared() > corners[0].distance_squared(corners[7]) {
        return None;
    }
    // Möller and Trumbore's test, on front faces only.
    FACES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).find_map(|[a, b, c]| {
        let ab = corners[b] - corners[a];
        let ac = corners[c] - corners[a];
        let offset = ray.origin - corners[a];
        let p = ray.direction.cross(ac);
        let q = offset.cross(ab);
        let determinant = ab.dot(p);
        let [u, v, distance] = [offset.dot(p), ray.direction.dot(q), ac.dot(q)].map(|x| x / determinant);
        let is_inside = determinant > 0.0 && u >= -1e-4 && v >= -1e-4 && u + v <= 1.0001 && distance > 0.0;
        is_inside.then(|| (distance, corner_signs(a) * (1.0 - u - v) + corner_signs(b) * u + corner_signs(c) * v))
    })
}
