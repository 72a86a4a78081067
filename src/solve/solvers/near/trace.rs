//! An exact search over every twist of every set of layers.
//!
//! A 9x9x9x9 has 23,460 different twists, too many to try even in pairs. So this follows one piece at a time
//! through twists that are still blank, and decides an axis, a rotation or a layer only when that piece
//! depends on it. A wrong guess fails on the next piece or two.

use std::{cmp::Reverse, ops::ControlFlow};

use crate::puzzle::{Axis, Bits, Colours, LayerMask, Orbit, Pose, Puzzle, Rotation, Twist};

pub const MAX_DEPTH: usize = 8;

pub enum Finding {
    Solution(Vec<Twist>),
    NoneExists,
    GaveUp,
}

/// A twist that is partly decided.
#[derive(Clone, Copy, Default)]
struct Blank {
    axis: Option<Axis>,
    rotation: Option<Rotation>,
    decided: LayerMask,
    moved: LayerMask,
}

type Template = [Blank; MAX_DEPTH];

/// A piece that the template has to bring home.
struct Traveller {
    orbit: &'static Orbit,
    start: Pose,
    homes: Bits,
    /// Its rotation at home, if its colours leave only one.
    home: Option<Rotation>,
}

pub struct Tracer {
    puzzle: Puzzle,
    travellers: Vec<Traveller>,
    turns: [Vec<Rotation>; 4],
}

struct Backtracking<'a> {
    tracer: &'a Tracer,
    depth: usize,
    steps_left: u64,
    stop: &'a dyn Fn() -> bool,
}

impl Tracer {
    pub fn new(colours: &Colours, target: &Colours) -> Self {
        let puzzle = colours.puzzle();
        let geometry = puzzle.geometry();
        // The corner that is held still says how the target has to be turned.
        let corner = geometry.pieces().next().expect("a puzzle has pieces");
        let agrees = |turn: &Rotation| {
            let back = turn.inverse();
            let wanted = |cell| target.at(geometry.rotated(corner, back), back.cell(cell));
            geometry.cells(corner).all(|cell| colours.at(corner, cell) == wanted(cell))
        };
        let target = target.turned(puzzle.rotations().find(agrees).expect("a corner has one pose for each rotation"));

        let mut travellers = Vec::new();
        for orbit in geometry.orbits() {
            let wanted: Vec<_> = orbit.poses().map(|pose| orbit.label(pose, &target)).collect();
            let is_exact = orbit.poses().len() == puzzle.rotations().len();
            travellers.extend(orbit.references().iter().map(|&start| {
                let label = orbit.label(start, colours);
                let homes: Bits = (0..wanted.len()).filter(|&pose| wanted[pose] == label).collect();
                let home = homes.iter().next().filter(|_| is_exact && homes.count() == 1);
                Traveller { orbit, start, homes, home: home.map(|home| orbit.rotation(Pose::from_index(home))) }
            }));
        }
        // Pieces with many stickers rule out the most, and one that is away from home forces a twist to exist.
        travellers.sort_by_key(|traveller| Reverse(traveller.orbit.stickers_per_piece()));
        let away =
            travellers.extract_if(.., |traveller| !traveller.is_home(traveller.start)).take(4).collect::<Vec<_>>();
        travellers.splice(..0, away);
        Self { puzzle, travellers, turns: Axis::ALL.map(|axis| puzzle.turns(axis).collect()) }
    }

    /// Looks for a solution of at most `depth` twists.
    pub fn search(&self, depth: usize, steps: u64, stop: &dyn Fn() -> bool) -> Finding {
        let blank = Blank { decided: LayerMask::single(self.puzzle.size() - 1), ..Blank::default() };
        let mut backtracking = Backtracking { tracer: self, depth, steps_left: steps, stop };
        backtracking
            .follow([blank; MAX_DEPTH], 0, 0, self.travellers[0].start)
            .break_value()
            .unwrap_or(Finding::NoneExists)
    }
}

impl Traveller {
    fn is_home(&self, pose: Pose) -> bool {
        self.homes.contains(pose.index())
    }
}

impl Backtracking<'_> {
    /// Goes on from traveller number `index`, which lies in `pose` before twist number `step`.
    fn follow(
        &mut self,
        template: Template,
        mut index: usize,
        mut step: usize,
        mut pose: Pose,
    ) -> ControlFlow<Finding> {
        self.steps_left -= 1;
        if self.steps_left == 0 || self.steps_left.is_multiple_of(1 << 14) && (self.stop)() {
            return ControlFlow::Break(Finding::GaveUp);
        }
        let travellers = &self.tracer.travellers;
        loop {
            let traveller = &travellers[index];
            while step < self.depth {
                let blank = template[step];
                let layer = blank.axis.map(|axis| usize::from(traveller.orbit.layers(pose)[axis.index()]));
                let Some(layer) = layer.filter(|&layer| blank.decided.contains(layer)) else {
                    return self.decide(template, index, step, pose);
                };
                if let Some(rotation) = blank.rotation.filter(|_| blank.moved.contains(layer)) {
                    pose = traveller.orbit.rotated(pose, rotation);
                }
                step += 1;
            }
            if !traveller.is_home(pose) {
                return ControlFlow::Continue(());
            }
            index += 1;
            match travellers.get(index) {
                Some(next) => (step, pose) = (0, next.start),
                None => return ControlFlow::Break(Finding::Solution(self.twists(&template))),
            }
        }
    }

    /// Tries every way in which twist number `step` can treat the traveller.
    fn decide(&mut self, mut template: Template, index: usize, step: usize, pose: Pose) -> ControlFlow<Finding> {
        let tracer = self.tracer;
        let traveller = &tracer.travellers[index];
        let open = template[step];
        let is_last = step + 1 == self.depth;
        let needed = traveller.home.filter(|_| is_last).map(|home| home * traveller.orbit.rotation(pose).inverse());
        for &axis in open.axis.as_ref().map_or(tracer.puzzle.axes(), std::slice::from_ref) {
            let layer = LayerMask::single(traveller.orbit.layers(pose)[axis.index()].into());
            let stays = Blank { axis: Some(axis), decided: open.decided.union(layer), ..open };
            if !is_last || traveller.is_home(pose) {
                template[step] = stays;
                self.follow(template, index, step + 1, pose)?;
            }
            if open.decided.overlaps(layer) {
                continue;
            }
            let only = open.rotation.or(needed);
            for &rotation in only.as_ref().map_or(&tracer.turns[axis.index()][..], std::slice::from_ref) {
                let moved = traveller.orbit.rotated(pose, rotation);
                if (!is_last || traveller.is_home(moved)) && rotation != Rotation::IDENTITY && rotation.fixes(axis) {
                    template[step] = Blank { rotation: Some(rotation), moved: open.moved.union(layer), ..stays };
                    self.follow(template, index, step + 1, moved)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn twists(&self, template: &Template) -> Vec<Twist> {
        let twist =
            |blank: &Blank| Some(Twist::new(self.tracer.puzzle, blank.axis?.positive(), blank.moved, blank.rotation?));
        template.iter().filter_map(twist).collect()
    }
}
