//! The twist, flip and slice coordinates of phase 1, and the 16 symmetries that shrink its pruning table:
//! the 2,187 corner twists fall into 168 classes.

use std::{array, collections::BTreeMap, sync::LazyLock};

use super::groups::CHAIN;
use crate::{
    puzzle::{Axis, Cell, Puzzle, Rotation, Twist},
    solve::engine::phases::{Code, Phase},
};

pub const TURNS: usize = 18;
pub const SYMMETRIES: usize = 16;
pub const FLIPS: usize = 2048;
pub const SLICES: usize = 495;

pub static SYMMETRY: LazyLock<Symmetries> = LazyLock::new(|| Symmetries::new(&CHAIN.phases[0]));

/// A position as phase 1 sees it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Phase1Coordinates {
    /// The corners' orientation.
    pub twist: u16,
    /// The edges' orientation.
    pub flip: u16,
    /// The places of the UD-slice edges.
    pub slice: u16,
}

/// What each turn makes of each value of one coordinate. The values are numbered in the order of their codes. For the
/// flips, that keeps what XOR does.
struct MoveTable {
    mask: Code,
    values: Vec<Code>,
    next: Vec<[u16; TURNS]>,
}

pub struct Symmetries {
    coordinates: [MoveTable; 3],
    pub solved: Phase1Coordinates,
    /// What each symmetry makes of each turn.
    pub turns: [[u8; TURNS]; SYMMETRIES],
    /// For each twist: its class, and the symmetry that takes it to the first of that class.
    pub classes: Vec<(u8, u8)>,
    pub first_twists: Vec<u16>,
    /// By symmetry. An edge's flip also depends on where the UD-slice edges are, so a slice brings a part of it.
    pub flips: Vec<[u16; FLIPS]>,
    pub slices: Vec<[(u16, u16); SLICES]>,
}

impl MoveTable {
    /// Also returns a path to each value, which keeps the edges unflipped if it can.
    fn new(phase: &Phase, coordinate: usize) -> (Self, Vec<Vec<u8>>) {
        let mask = phase.bits_of_coordinate(coordinate);
        let flips = phase.bits_of_coordinate(1);
        let mut paths = BTreeMap::new();
        let mut open = std::collections::VecDeque::from([(phase.solved(), Vec::new())]);
        while let Some((code, path)) = open.pop_front() {
            if !paths.contains_key(&(code & mask)) && (coordinate != 2 || code & flips == 0) {
                open.extend((0..TURNS as u8).map(|turn| (phase.child(code, turn), [&path[..], &[turn]].concat())));
                paths.insert(code & mask, path);
            }
        }
        let (values, paths) = paths.into_iter().unzip();
        let mut table = Self { mask, values, next: Vec::new() };
        let next = |&value: &Code| array::from_fn(|turn| table.of(phase.child(value, turn as u8)));
        table.next = table.values.iter().map(next).collect();
        (table, paths)
    }

    fn of(&self, code: Code) -> u16 {
        self.values.partition_point(|&value| value < code & self.mask) as u16
    }
}

impl Symmetries {
    pub fn new(phase: &Phase) -> Self {
        let [(twist, twist_paths), (flip, flip_paths), (slice, slice_paths)] =
            [0, 1, 2].map(|coordinate| MoveTable::new(phase, coordinate));
        let mut this = Self {
            coordinates: [twist, flip, slice],
            solved: Phase1Coordinates::default(),
            turns: symmetric_turns(&phase.twists),
            classes: Vec::new(),
            first_twists: Vec::new(),
            flips: Vec::new(),
            slices: Vec::new(),
        };
        this.solved = this.of(phase.solved());
        // A symmetry takes the end of a path to the end of the symmetric path.
        let image = |path: &[u8], symmetry: usize| {
            path.iter().fold(this.solved, |at, &turn| this.after(at, this.turns[symmetry][usize::from(turn)]))
        };
        let least =
            |path: &Vec<u8>| (0..SYMMETRIES).map(|symmetry| (image(path, symmetry).twist, symmetry as u8)).min();
        let firsts: Vec<_> = twist_paths.iter().filter_map(least).collect();
        let first_twists: Vec<_> =
            (0..).zip(&firsts).filter(|(twist, first)| first.0 == *twist).map(|(twist, _)| twist).collect();
        let slices =
            |symmetry| array::from_fn(|slice| image(&slice_paths[slice], symmetry)).map(|at| (at.slice, at.flip));
        let slices: Vec<[_; SLICES]> = (0..SYMMETRIES).map(slices).collect();
        let flip = |path: &[u8], symmetry: usize| {
            image(path, symmetry).flip ^ slices[symmetry][usize::from(image(path, 0).slice)].1
        };
        let flips =
            (0..SYMMETRIES).map(|symmetry| array::from_fn(|number| flip(&flip_paths[number], symmetry))).collect();
        let class =
            |&(first, symmetry): &(u16, u8)| (first_twists.partition_point(|&twist| twist < first) as u8, symmetry);
        Self { classes: firsts.iter().map(class).collect(), first_twists, flips, slices, ..this }
    }

    pub fn of(&self, code: Code) -> Phase1Coordinates {
        let [twist, flip, slice] = self.coordinates.each_ref().map(|coordinate| coordinate.of(code));
        Phase1Coordinates { twist, flip, slice }
    }

    #[inline(always)]
    pub fn after(&self, at: Phase1Coordinates, turn: u8) -> Phase1Coordinates {
        let next = |part: usize, value: u16| self.coordinates[part].next[usize::from(value)][usize::from(turn)];
        Phase1Coordinates { twist: next(0, at.twist), flip: next(1, at.flip), slice: next(2, at.slice) }
    }

    /// The number of a position's entry in the table, and the symmetry that takes it there.
    #[inline(always)]
    pub fn locate(&self, Phase1Coordinates { twist, flip, slice }: Phase1Coordinates) -> (u32, u8) {
        let (class, symmetry) = self.classes[usize::from(twist)];
        let (slice, flipped) = self.slices[usize::from(symmetry)][usize::from(slice)];
        let flip = self.flips[usize::from(symmetry)][usize::from(flip)] ^ flipped;
        ((u32::from(class) * SLICES as u32 + u32::from(slice)) * FLIPS as u32 + u32::from(flip), symmetry)
    }
}

/// The rotations that keep the y axis, the identity first, each also with every layer taken to the opposite side.
fn symmetric_turns(turns: &[Twist]) -> [[u8; TURNS]; SYMMETRIES] {
    let rotations: Vec<Rotation> =
        Puzzle::CUBE.rotations().filter(|turn| turn.cell(Cell::U).axis() == Axis::Y).collect();
    let image = |symmetry: usize, twist: Twist| {
        let twist = twist.rotated(Puzzle::CUBE, rotations[symmetry / 2]);
        let opposite = Twist::new(Puzzle::CUBE, twist.axis().positive().opposite(), twist.layers(), twist.rotation());
        turns.iter().position(|&known| known == [twist, opposite][symmetry % 2]).expect("a face turn stays one") as u8
    };
    array::from_fn(|symmetry| array::from_fn(|turn| image(symmetry, turns[turn])))
}
