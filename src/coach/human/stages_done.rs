//! The first stages of a method, in the colours that a player has chosen for them.

use serde::{Deserialize, Serialize};

use super::{
    coach::Coach,
    method::{Method, MethodName},
    standing::Standing,
};
use crate::{
    puzzle::{Cell, Colours, LayerMask, Pattern, Piece, Puzzle, Rotation, Showing, Twist},
    solve::Request,
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StagesDone {
    coach: Coach,
    count: usize,
    /// Renames the player's colours as those in which the method's goals are given.
    renaming: Rotation,
    /// The pairs of the next stage that came with them, as with an extended cross, and the places of their pieces.
    pairs: usize,
    paired: Vec<Piece>,
    /// The turn that the bottom layer still needs, on the method's sides.
    bottom: Rotation,
}

/// How far a person has come, who may leave the bottom layer a turn off until later.
#[derive(Clone, Debug)]
pub struct Reached {
    /// With the bottom lined up.
    pub standing: Standing,
    /// The turn that lines it up, on the method's sides.
    bottom: Rotation,
}

impl Reached {
    /// `before` is where the solve stood when its stage began.
    pub fn of(colours: &Colours, before: &Standing) -> Self {
        let method = before.method;
        let mut reached = Self { standing: Coach::new(method).standing(colours), bottom: Rotation::IDENTITY };
        if !may_leave_bottom_off(method) {
            return reached;
        }
        let puzzle = method.puzzle;
        for &cell in puzzle.cells() {
            let first_colour = Some(reached.standing.frame().inverse().cell(cell));
            if before.rank.stage > 0 && first_colour != before.first_colour() {
                continue;
            }
            for turn in puzzle.turns(cell.axis()) {
                let lined_up = colours.after(&[Twist::new(puzzle, cell, LayerMask::OUTER, turn)]);
                let standing = Coach { method, first_colour }.standing(&lined_up);
                // The last stage ends only with the last turn.
                if standing.rank.stage > reached.standing.rank.stage && standing.stage().is_some() {
                    let to_method = standing.to_screen().inverse();
                    reached = Self { bottom: to_method * turn * to_method.inverse(), standing };
                }
            }
        }
        reached
    }

    pub fn is_lined_up(&self) -> bool {
        self.bottom == Rotation::IDENTITY
    }

    /// The stages that are done, and the pairs that came with them.
    pub fn finished(&self) -> StagesDone {
        let standing = &self.standing;
        let goal = standing.stage().map(|stage| &stage.goal).filter(|goal| goal.group > 1);
        let paired = goal.map_or_else(Vec::new, |goal| match self.is_lined_up() {
            true => goal.split(&standing.position).0,
            // A corner and an edge that went in together then belong to different slots.
            false => goal.pieces.iter().copied().filter(|&piece| standing.is_solved(piece)).collect(),
        });
        let geometry = standing.method.puzzle.geometry();
        let paired =
            paired.into_iter().map(|piece| geometry.rotated(piece, standing.method.to_usual_sides())).collect();
        StagesDone { pairs: standing.pairs_done(), paired, ..self.first(standing.rank.stage) }
    }

    /// With whatever is done of the stage that is under way.
    pub fn begun(&self) -> StagesDone {
        self.first(self.standing.rank.stage + 1)
    }

    fn first(&self, count: usize) -> StagesDone {
        let Self { standing, bottom } = self;
        StagesDone {
            coach: Coach { method: standing.method, first_colour: standing.first_colour() },
            count,
            renaming: standing.method.to_usual_sides() * standing.to_method_colours(),
            pairs: 0,
            paired: Vec::new(),
            bottom: *bottom,
        }
    }
}

fn may_leave_bottom_off(method: &Method) -> bool {
    method.name == MethodName::Cfop && method.puzzle == Puzzle::CUBE
}

impl StagesDone {
    pub fn coach(&self) -> Coach {
        self.coach
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Of the next stage.
    pub fn pairs(&self) -> usize {
        self.pairs
    }

    pub fn is_lined_up(&self) -> bool {
        self.bottom == Rotation::IDENTITY
    }

    /// The piece that belongs at this `place` of a request's goal, whose colours are renamed.
    pub fn piece_of(&self, place: Piece) -> Piece {
        self.coach.method.puzzle.geometry().rotated(place, self.renaming.inverse() * self.lining_up(place))
    }

    /// How the piece at `place` turns when the bottom is lined up.
    fn lining_up(&self, place: Piece) -> Rotation {
        let is_in_bottom = self.coach.method.puzzle.geometry().depth(place, Cell::D) == 0;
        if is_in_bottom { self.bottom } else { Rotation::IDENTITY }
    }

    fn accepts(&self, top: Rotation, Showing { place, cells, colours }: Showing) -> bool {
        let method = self.coach.method;
        let turn = self.lining_up(place);
        let cells: Vec<_> = cells.iter().map(|&cell| turn.cell(cell)).collect();
        let showing = Showing { place: method.puzzle.geometry().rotated(place, turn), cells: &cells, colours };
        if self.paired.contains(&showing.place) {
            showing.is_solved()
        } else {
            method.accepts(self.count, top, showing)
        }
    }

    /// To get from `start` to as much of these stages as `end` has.
    pub fn request(&self, start: &Colours, end: &Colours) -> Request {
        let puzzle = self.coach.method.puzzle;
        let geometry = puzzle.geometry();
        let end = end.recoloured(self.renaming);
        let accepted = |colours: &Colours, top: Rotation| {
            let is_accepted = |&place: &Piece| {
                let cells: Vec<_> = geometry.cells(place).collect();
                let colours: Vec<_> = cells.iter().map(|&cell| colours.at(place, cell)).collect();
                self.accepts(top, Showing { place, cells: &cells, colours: &colours })
            };
            geometry.pieces().filter(is_accepted).collect::<Vec<_>>()
        };
        let is_core_home =
            |colours: &Colours| geometry.pieces().all(|place| !geometry.is_core(place) || colours.is_home(place));
        let sides = puzzle.rotations().map(|turn| end.turned(turn)).filter(is_core_home);
        let tops = || Rotation::all(3).filter(|turn| turn.cell(Cell::U) == Cell::U);
        let readings = sides.flat_map(|side| tops().map(move |top| (top, accepted(&side, top))));
        let (top, kept) = readings.max_by_key(|(_, kept)| kept.len()).expect("some turn brings the core home");
        let allows = |showing: Showing| !kept.contains(&showing.place) || self.accepts(top, showing);
        let goal = Pattern::allowing(puzzle, allows).unwrap_or_else(|| Pattern::of(&end));
        Request { goal, ..Request::solving(&start.recoloured(self.renaming)) }
    }
}
