//! The colour that each cell is to have, as the puzzle is held now. A cell's letter wears it, on the puzzle and in text.

use bevy::prelude::*;

use super::{
    animation::Animation,
    emphasis::{HintMarks, Look},
    paint::Paint,
};
use crate::{
    coach::Standing,
    game::{
        play::{course::Course, current::Current},
        schedule::FrameSet,
    },
    puzzle::{Cell, Rotation},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CellColours>().add_systems(Update, follow.in_set(FrameSet::Project));
}

#[derive(Resource, Clone, Copy, Default)]
pub struct CellColours([[u8; 3]; 8]);

impl CellColours {
    /// With the solved puzzle turned by `frame`.
    pub fn new(paint: &Paint, frame: Rotation) -> Self {
        Self(Cell::ALL.map(|cell| paint.colour(frame.inverse().cell(cell))))
    }

    pub fn of(&self, cell: Cell) -> [u8; 3] {
        self.0[cell.index()]
    }
}

fn follow(
    animation: Res<Animation>,
    course: Res<Course>,
    current: Res<Current>,
    marks: Res<HintMarks>,
    paint: Res<Paint>,
    mut colours: ResMut<CellColours>,
) {
    let shown = animation.shown();
    let puzzle = shown.puzzle();
    let geometry = puzzle.geometry();
    if current.is_blind() {
        colours.0 = [Look::Hidden.tint([0; 3]); 8];
    } else if puzzle.has_core() {
        for &cell in puzzle.cells() {
            let centre = geometry.place_at(cell.vector().map(|x| x * (puzzle.size() as i8 - 1)));
            let is_unknown = current.unknown().is_some_and(|unknown| unknown.has(centre, cell));
            let look = if is_unknown { Look::Hidden } else { Look::Plain };
            colours.0[shown.rotation(centre).cell(cell).index()] = look.tint(paint.colour(cell));
        }
    } else {
        // With no centres to go by, a hint tells, or else the pieces that a method counts as solved.
        let standing = course.furthest.as_ref().filter(|standing| standing.method.puzzle == puzzle);
        *colours = CellColours::new(&paint, marks.frame.or(standing.map(Standing::frame)).unwrap_or_default());
    }
}
