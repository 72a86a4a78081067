//! The stages of the coach's methods.

use std::rc::Rc;

use super::stage::NamedStage;
use crate::{
    coach::human::{Method, methods_of},
    puzzle::{Cell, Puzzle, Rotation, Showing},
};

pub fn stages(puzzle: Puzzle) -> impl Iterator<Item = NamedStage> {
    methods_of(puzzle).flat_map(|method| (0..method.stages.len()).map(move |number| stage(method, number)))
}

fn stage(method: &'static Method, number: usize) -> NamedStage {
    let after =
        |stages: usize, top: Rotation| Rc::new(move |showing: Showing| method.accepts(stages, top, showing)) as _;
    let is_top_free = number > 0 && method.stages[number - 1].leaves_top_free();
    let tops = Rotation::all(3).filter(|turn| turn.cell(Cell::U) == Cell::U).take(if is_top_free { 4 } else { 1 });
    NamedStage {
        puzzle: method.puzzle,
        names: vec![method.stages[number].name],
        done: after(number + 1, Rotation::IDENTITY),
        before: tops.filter(|_| number > 0).map(|top| after(number, top)).collect(),
    }
}
