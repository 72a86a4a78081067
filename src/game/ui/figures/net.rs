//! The net of a square, a cube or a hypercube, folded by any amount.
//!
//! The net lies across the first axes, at w = -1, and folds up along w. Its picture is seen from far along w, as the
//! game's is.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;

use crate::{
    game::scene::{
        projection::corner_signs,
        spin::{eased, vector},
    },
    puzzle::Cell,
};

/// Along w, clear of the lid as it swings over.
const EYE: f32 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Solid {
    Square,
    Cube,
    Hypercube,
}

/// One line, square or cube of the net.
pub struct Side {
    /// As a box's. Those across an axis that the solid lacks lie together.
    pub corners: [Vec4; 8],
    pub colour: Cell,
    /// The side that closes the solid, nearest to the eye.
    pub is_lid: bool,
}

impl Solid {
    pub const ALL: [Self; 3] = [Self::Square, Self::Cube, Self::Hypercube];

    pub fn dimensions(self) -> usize {
        match self {
            Self::Square => 2,
            Self::Cube => 3,
            Self::Hypercube => 4,
        }
    }

    /// `fold` runs from 0, flat, to 1, closed. Each side is shrunk to `scale` about its middle.
    pub fn sides(self, fold: f32, scale: f32) -> Vec<Side> {
        let walls = &Cell::ALL[..2 * (self.dimensions() - 1)];
        let lid_colour = Cell::ALL[walls.len()];
        let hinge = if self == Self::Square { Cell::L } else { Cell::D };
        let angle = FRAC_PI_2 * eased(fold);
        // The lid leads, or it would swing out past the eye.
        let lid_angle = angle + FRAC_PI_2 * eased((1.5 * fold).min(1.0));

        let side = |middle: Vec4, wall: Cell, along: Vec4, colour: Cell| {
            let edge = |axis: usize| match axis {
                _ if axis == wall.axis().index() => along,
                _ if axis < self.dimensions() - 1 => Vec4::AXES[axis],
                _ => Vec4::ZERO,
            };
            let corner = |signs: Vec3| middle + scale * (edge(0) * signs.x + edge(1) * signs.y + edge(2) * signs.z);
            Side {
                corners: std::array::from_fn(|index| corner(corner_signs(index))),
                colour,
                is_lid: colour == lid_colour,
            }
        };
        let mut sides = vec![side(-Vec4::W, Cell::R, Vec4::X, lid_colour.opposite())];
        for &wall in walls {
            let outwards = vector(wall.vector());
            let rising = |angle: f32| outwards * angle.cos() + Vec4::W * angle.sin();
            let foot = outwards - Vec4::W;
            sides.push(side(foot + rising(angle), wall, rising(angle), wall));
            if wall == hinge {
                sides.push(side(foot + 2.0 * rising(angle) + rising(lid_angle), wall, rising(lid_angle), lid_colour));
            }
        }
        sides
    }
}

/// In the picture, one dimension down.
pub fn projected(point: Vec4) -> Vec3 {
    point.xyz() / (EYE - point.w)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_net_is_flat_until_it_folds_into_its_solid_and_never_reaches_the_eye() {
        for solid in Solid::ALL {
            let corners = |fold| solid.sides(fold, 1.0).into_iter().flat_map(|side| side.corners);
            assert_eq!(solid.sides(0.0, 1.0).len(), 2 * solid.dimensions());
            assert!(corners(0.0).all(|corner| (corner.w + 1.0).abs() < 1e-5));
            assert!(corners(1.0).all(|corner| (corner.length_squared() - solid.dimensions() as f32).abs() < 1e-4));
            assert!((0..=20_u8).flat_map(|step| corners(f32::from(step) / 20.0)).all(|corner| corner.w < EYE - 0.5));
        }
    }
}
