//! Kociemba's search: turns that reach the group <U, D, R2, L2, F2, B2>, then turns within it.

use std::ops::ControlFlow;

use super::{
    coordinates::SECOND_PHASE_TURNS,
    cube::{Cube, TURN_CUBES, TURNS, twist_of},
    pruning::{TABLES, Tables},
};
use crate::puzzle::{Cell, Colours, LayerMask, Puzzle, Rotation, Twist, inverted, merged};

/// Longer second phases are slow to find, and a longer first phase nearly always does better.
const LONGEST_SECOND_PHASE: usize = 12;
/// Every cube has a first phase this short.
pub const LONGEST_FIRST_PHASE: usize = 20;

/// Receives a search's solutions, and sets its bounds.
pub trait Listener {
    /// The longest solution that is still of use.
    fn max_length(&self) -> usize;

    fn found(&mut self, twists: Vec<Twist>);

    fn should_stop(&self) -> bool;
}

/// One of the six ways to look at a position: along each axis, as it is or inverted.
#[derive(Clone, Copy)]
pub struct Aspect {
    cube: Cube,
    turn: Rotation,
    is_inverse: bool,
}

impl Aspect {
    pub fn all(colours: &Colours) -> Vec<Self> {
        let aspects = |up: Cell| {
            let turn = Rotation::taking(up, Cell::U).unwrap_or_default();
            let axis = Cell::ALL.into_iter().find(|cell| turn.fixes(cell.axis())).unwrap_or(Cell::R);
            let turned = colours.after(&[Twist::new(Puzzle::CUBE, axis, LayerMask::all(Puzzle::CUBE), turn)]);
            let cube = Cube::of(&turned.recoloured(turned.frames()[0]));
            [Self { cube, turn, is_inverse: false }, Self { cube: cube.inverse(), turn, is_inverse: true }]
        };
        [Cell::U, Cell::R, Cell::F].into_iter().flat_map(aspects).collect()
    }

    /// Tries every first phase of exactly `length` turns, each with its shortest second phase.
    pub fn search(&self, length: usize, listener: &mut dyn Listener) -> ControlFlow<()> {
        let (tables, cube) = (&*TABLES, &self.cube);
        let c = &tables.coordinates;
        let start = [c.twist.of(cube), c.flip.of(cube), c.slice.of(cube), c.corner_order.of(cube)];
        let max_length = listener.max_length();
        if length > max_length || length == 0 && start[..3] != [0; 3] {
            return ControlFlow::Continue(());
        }
        Walk { aspect: self, tables, listener, max_length, turns: Vec::new(), visits: 0 }.first_phase(start, length)
    }
}

struct Walk<'a> {
    aspect: &'a Aspect,
    tables: &'static Tables,
    listener: &'a mut dyn Listener,
    max_length: usize,
    turns: Vec<u8>,
    visits: u32,
}

/// Opposite faces commute, so they are tried in one order only.
fn may_follow(last: Option<u8>, turn: u8) -> bool {
    last.is_none_or(|last| last / 6 != turn / 6 || last / 3 < turn / 3)
}

impl Walk<'_> {
    fn first_phase(&mut self, [twist, flip, slice, corners]: [u16; 4], left: usize) -> ControlFlow<()> {
        if left == 0 {
            self.start_second_phase(corners);
            return ControlFlow::Continue(());
        }
        self.visits += 1;
        if self.visits.is_multiple_of(1024) {
            self.max_length = self.listener.max_length();
            if self.listener.should_stop() {
                return ControlFlow::Break(());
            }
        }
        let (tables, last) = (self.tables, self.turns.last().copied());
        let c = &tables.coordinates;
        for turn in (0..TURNS as u8).filter(|&turn| may_follow(last, turn)) {
            let (twist, flip, slice) =
                (c.twist.after(twist, turn), c.flip.after(flip, turn), c.slice.after(slice, turn));
            if tables.twist_flip.at(twist, flip) >= left
                || tables.twist_slice.at(twist, slice) >= left
                || tables.flip_slice.at(flip, slice) >= left
            {
                continue;
            }
            // Arriving early and marking time would repeat what a shorter first phase has tried.
            if (2..=5).contains(&left) && [twist, flip, slice] == [0; 3] {
                continue;
            }
            self.turns.push(turn);
            let flow = self.first_phase([twist, flip, slice, c.corner_order.after(corners, turn)], left - 1);
            self.turns.pop();
            flow?;
        }
        ControlFlow::Continue(())
    }

    fn start_second_phase(&mut self, corners: u16) {
        let (c, first) = (&self.tables.coordinates, self.turns.len());
        let Some(room) = self.max_length.checked_sub(first) else { return };
        let room = room.min(LONGEST_SECOND_PHASE);
        let edges = self.turns.iter().fold(self.aspect.cube.edges, |edges, &turn| {
            TURN_CUBES[usize::from(turn)].edges.map(|from| edges[usize::from(from)])
        });
        let cube = Cube { edges, ..Cube::SOLVED };
        let slice = c.slice_order.of(&cube);
        let least = self.tables.corners.at(corners, slice);
        if least > room {
            return;
        }
        let edges = c.edge_order.of(&cube);
        if (least.max(self.tables.edges.at(edges, slice))..=room)
            .any(|length| self.second_phase([corners, edges, slice], length))
        {
            let Aspect { turn, is_inverse, .. } = *self.aspect;
            let twists = merged(self.turns.iter().map(|&step| twist_of(step).rotated(Puzzle::CUBE, turn.inverse())));
            self.listener.found(if is_inverse { inverted(&twists) } else { twists });
            self.max_length = self.listener.max_length();
            self.turns.truncate(first);
        }
    }

    /// On success the turns stay in place.
    fn second_phase(&mut self, [corners, edges, slice]: [u16; 3], left: usize) -> bool {
        if left == 0 {
            return true;
        }
        let (tables, last) = (self.tables, self.turns.last().copied());
        let c = &tables.coordinates;
        // The first phase ends in a quarter turn whose opposite face may well be turned next, in either order.
        let is_junction = last.is_some_and(|last| !SECOND_PHASE_TURNS.contains(&last));
        for turn in SECOND_PHASE_TURNS.into_iter().filter(|&turn| {
            if is_junction { last.map(|last| last / 3) != Some(turn / 3) } else { may_follow(last, turn) }
        }) {
            let (corners, slice) = (c.corner_order.after(corners, turn), c.slice_order.after(slice, turn));
            if tables.corners.at(corners, slice) >= left {
                continue;
            }
            let edges = c.edge_order.after(edges, turn);
            if tables.edges.at(edges, slice) < left {
                self.turns.push(turn);
                if self.second_phase([corners, edges, slice], left - 1) {
                    return true;
                }
                self.turns.pop();
            }
        }
        false
    }
}
