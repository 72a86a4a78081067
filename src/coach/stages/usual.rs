//! The stages that solvers of any method know.

use std::rc::Rc;

use super::stage::{Condition, NamedStage};
use crate::puzzle::{
    Axis,
    Cell::{self, B, D, I, L, R},
    Piece, Puzzle, Shape, Showing,
};

/// The pieces at the chosen places are solved.
fn solved(is_chosen: impl Fn(Piece) -> bool + 'static) -> Condition {
    Rc::new(move |showing: Showing| showing.is_solved() || !is_chosen(showing.place))
}

fn all(conditions: &[&Condition]) -> Condition {
    let conditions: Vec<_> = conditions.iter().copied().cloned().collect();
    Rc::new(move |showing| conditions.iter().all(|holds| holds(showing)))
}

fn stage(puzzle: Puzzle, names: &[&'static str], done: &Condition, before: Option<&Condition>) -> NamedStage {
    NamedStage { puzzle, names: names.into(), done: Rc::clone(done), before: before.into_iter().cloned().collect() }
}

pub fn stages(puzzle: Puzzle) -> Vec<NamedStage> {
    let geometry = puzzle.geometry();
    let first = puzzle.first_cell();
    let last = first.opposite();
    let stickers = |place| geometry.cells(place).count();
    let is_first = move |place| geometry.is_core(place) || geometry.depth(place, first) == 0;

    let cross = solved(move |place| is_first(place) && stickers(place) <= 2);
    let f2l = solved(move |place| geometry.depth(place, last) > 0);
    let oriented: Condition =
        Rc::new(move |showing| showing.stickers().all(|(cell, colour)| cell != last || colour == last));
    let oll = all(&[&f2l, &oriented]);
    let whole = solved(|_| true);
    let after_cross = (puzzle.size() > 2).then_some(&cross);

    let mut stages = Vec::new();
    if puzzle.size() > 3 {
        stages.push(stage(puzzle, &["centres", "centers"], &solved(move |place| stickers(place) == 1), None));
    }
    stages.extend(after_cross.map(|cross| stage(puzzle, &["cross"], cross, None)));
    if puzzle.size() == 3 {
        let with_pair = all(&[&cross, &layers(puzzle, vec![2; puzzle.dimensions()])]);
        stages.push(stage(puzzle, &["xcross", "x cross"], &with_pair, None));
    }
    stages.extend([
        stage(puzzle, &["first layer"], &solved(is_first), after_cross),
        stage(puzzle, &["f2l", "first two layers"], &f2l, after_cross),
        stage(puzzle, &["oll"], &oll, Some(&f2l)),
        stage(puzzle, &["pll"], &whole, Some(&oll)),
        stage(puzzle, &["last layer", "ll"], &whole, Some(&f2l)),
        stage(puzzle, &["solved"], &whole, None),
    ]);
    if puzzle == Puzzle::CUBE {
        stages.extend(of_other_methods(&cross));
    }
    stages
}

/// Those of ZZ, of domino reduction and of Roux.
fn of_other_methods(cross: &Condition) -> [NamedStage; 6] {
    let puzzle = Puzzle::CUBE;
    let geometry = puzzle.geometry();
    // A piece's U or D sticker, or else its F or B sticker, lies where the place has its own.
    let is_oriented = |showing: Showing| {
        let key = |cells: &[Cell]| {
            [Axis::Y, Axis::Z].iter().find_map(|&axis| cells.iter().position(|cell| cell.axis() == axis))
        };
        key(showing.cells) == key(showing.colours)
    };
    let oriented = |most: usize| -> Condition {
        Rc::new(move |showing| match showing.cells.len() {
            1 => showing.is_solved(),
            stickers => stickers > most || is_oriented(showing),
        })
    };
    let in_slice = |cells: &[Cell]| cells.iter().all(|cell| cell.axis() != Axis::Y);
    let separated: Condition = Rc::new(move |showing| in_slice(showing.cells) == in_slice(showing.colours));
    let line = solved(|place| geometry.depth(place, D) == 0 && geometry.depth(place, L) == 1);
    let first_block = layers(puzzle, vec![1, 2, 3]);
    let second_block = solved(|place| geometry.depth(place, R) == 0 && geometry.depth(place, D) < 2);
    let eo = oriented(2);
    [
        stage(puzzle, &["eo"], &eo, None),
        stage(puzzle, &["eoline", "eo line"], &all(&[&eo, &line]), None),
        stage(puzzle, &["eocross", "eo cross"], &all(&[&eo, cross]), None),
        stage(puzzle, &["dr"], &all(&[&oriented(3), &separated]), Some(&eo)),
        stage(puzzle, &["first block", "fb"], &first_block, None),
        stage(puzzle, &["second block", "sb"], &all(&[&first_block, &second_block]), Some(&first_block)),
    ]
}

/// The block that has `sizes` layers from L, D and B, or on a hypercube from I, L, D and B.
fn layers(puzzle: Puzzle, sizes: Vec<usize>) -> Condition {
    let cells: &[Cell] = match puzzle.shape() {
        Shape::Cube => &[L, D, B],
        Shape::Hypercube => &[I, L, D, B],
    };
    solved(move |place| cells.iter().zip(&sizes).all(|(&cell, &size)| puzzle.geometry().depth(place, cell) < size))
}

/// From a name such as `2x2x3` or `2x2x3 block`. Before it comes the block that is a layer shorter, if it is a long one.
pub fn block(puzzle: Puzzle, name: &str) -> Option<NamedStage> {
    let name = name.to_lowercase();
    let size = |text: &str| text.parse().ok().filter(|size| (1..=puzzle.size()).contains(size));
    let sizes: Vec<usize> = name.trim_end_matches(" block").split(['x', '×']).map(size).collect::<Option<_>>()?;
    let long = sizes.iter().position(|&size| size > 2).filter(|_| !sizes.contains(&1));
    let before = long.map(|long| {
        let mut sizes = sizes.clone();
        sizes[long] -= 1;
        layers(puzzle, sizes)
    });
    (sizes.len() == puzzle.dimensions()).then(|| stage(puzzle, &["block"], &layers(puzzle, sizes), before.as_ref()))
}

pub fn example_block(puzzle: Puzzle) -> String {
    let first = if puzzle.size() == 2 { "1" } else { "2" };
    format!("{first}{}", "x2".repeat(puzzle.dimensions() - 1))
}
