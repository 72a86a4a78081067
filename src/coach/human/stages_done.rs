//! The first stages of a method, in the colours that a player has chosen for them.

use serde::{Deserialize, Serialize};

use super::{coach::Coach, standing::Standing};
use crate::{
    puzzle::{Cell, Colours, Pattern, Piece, Rotation, Showing},
    solve::Request,
};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct StagesDone {
    coach: Coach,
    count: usize,
    /// Renames the player's colours as those in which the method's goals are given.
    renaming: Rotation,
}

impl StagesDone {
    /// The first `count`, from the side of `standing`.
    pub fn new(standing: &Standing, count: usize) -> Self {
        let coach = Coach { method: standing.method, first_colour: standing.first_colour() };
        Self { coach, count, renaming: standing.method.to_usual_sides() * standing.to_method_colours() }
    }

    pub fn coach(self) -> Coach {
        self.coach
    }

    pub fn count(self) -> usize {
        self.count
    }

    /// The piece that belongs at this `place` of a request's goal, whose colours are renamed.
    pub fn piece_of(self, place: Piece) -> Piece {
        self.coach.method.puzzle.geometry().rotated(place, self.renaming.inverse())
    }

    /// To get from `start` to as much of these stages as `end` has.
    pub fn request(self, start: &Colours, end: &Colours) -> Request {
        let method = self.coach.method;
        let puzzle = method.puzzle;
        let geometry = puzzle.geometry();
        let end = end.recoloured(self.renaming);
        let accepted = |colours: &Colours, top: Rotation| {
            let is_accepted = |&place: &Piece| {
                let cells: Vec<_> = geometry.cells(place).collect();
                let colours: Vec<_> = cells.iter().map(|&cell| colours.at(place, cell)).collect();
                method.accepts(self.count, top, Showing { place, cells: &cells, colours: &colours })
            };
            geometry.pieces().filter(is_accepted).collect::<Vec<_>>()
        };
        let is_core_home =
            |colours: &Colours| geometry.pieces().all(|place| !geometry.is_core(place) || colours.is_home(place));
        let sides = puzzle.rotations().map(|turn| end.turned(turn)).filter(is_core_home);
        let tops = || Rotation::all(3).filter(|turn| turn.cell(Cell::U) == Cell::U);
        let readings = sides.flat_map(|side| tops().map(move |top| (top, accepted(&side, top))));
        let (top, kept) = readings.max_by_key(|(_, kept)| kept.len()).expect("some turn brings the core home");
        let allows = |showing: Showing| !kept.contains(&showing.place) || method.accepts(self.count, top, showing);
        let goal = Pattern::allowing(puzzle, allows).unwrap_or_else(|| Pattern::of(&end));
        Request { goal, ..Request::solving(&start.recoloured(self.renaming)) }
    }
}
