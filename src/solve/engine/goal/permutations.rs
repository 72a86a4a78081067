//! A problem's moves as permutations of points, for the group that they generate. A point is one value of one space.

use std::sync::Arc;

use super::{problem::Class, space::Space};

pub type GroupPoint = u16;

/// Where each point goes.
#[derive(Clone, PartialEq)]
pub struct Element(Vec<GroupPoint>);

impl Element {
    pub fn identity(points: usize) -> Self {
        Self((0..points as GroupPoint).collect())
    }

    pub fn image(&self, point: GroupPoint) -> GroupPoint {
        self.0[usize::from(point)]
    }

    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self(self.0.iter().map(|&point| next.image(point)).collect())
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        for (&to, from) in self.0.iter().zip(0..) {
            inverse.0[usize::from(to)] = from;
        }
        inverse
    }
}

/// The spaces of some classes, one after another.
pub struct Points {
    spaces: Vec<(Arc<Space>, usize)>,
    pub count: usize,
}

impl Points {
    pub fn new<'a>(classes: impl IntoIterator<Item = &'a Class>) -> Self {
        let mut points = Self { spaces: Vec::new(), count: 0 };
        for class in classes {
            if !points.spaces.iter().any(|(known, _)| Arc::ptr_eq(known, &class.space)) {
                points.spaces.push((Arc::clone(&class.space), points.count));
                points.count += class.space.size();
            }
        }
        points
    }

    /// `class` has to be one of those that it was made for.
    pub fn point(&self, class: &Class, value: usize) -> GroupPoint {
        let space = self.spaces.iter().find(|(known, _)| Arc::ptr_eq(known, &class.space));
        (space.map_or(0, |&(_, first)| first) + value) as GroupPoint
    }

    pub fn of_move(&self, number: usize) -> Element {
        let images = self.spaces.iter().flat_map(|(space, first)| {
            (0..space.size()).map(move |value| (first + usize::from(space.row(value as u8)[number])) as GroupPoint)
        });
        Element(images.collect())
    }
}
