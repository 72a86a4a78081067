//! Formulas that the papers cite without listing. Each is given here by its effect, and its turns are found by search.

use std::sync::LazyLock;

use crate::{
    puzzle::{Cell, Puzzle, State, Twist, inverted},
    solve::solvers::two_phase,
};

/// Enough for formulas of at most 16 turns. One more takes four times as long to find them.
const EFFORT: usize = 8;

/// `UF>RU` takes the piece at UF to UR, with its U sticker on R. Two of each of Herdy's kinds, and of the edge
/// cycles within a slice that El-Sourani added.
pub const HERDY_EFFECTS: [&str; 12] = [
    "UF>FU UB>BU",
    "UF>FU UR>RU",
    "UFR>FRU UFL>FLU",
    "UFR>FRU UBL>LUB",
    "UF>UR UR>UL UL>UF",
    "UF>RU UR>LU UL>UF",
    "UR>UL UL>UR UFR>URB URB>UFR",
    "UF>UR UR>UF UFR>URB URB>UFR",
    "UFR>URB URB>UBL UBL>UFR",
    "UFR>RBU URB>UBL UBL>RUF",
    "UF>UB UB>DB DB>UF",
    "UF>BU UB>DB DB>FU",
];

/// The two-look permutations of the last layer: T, Y, Ua, Ub, H and Z.
pub const PLL_EFFECTS: [&str; 6] = [
    "UR>UL UL>UR UFR>URB URB>UFR",
    "UL>UB UB>UL UFR>UBL UBL>UFR",
    "UF>UR UR>UL UL>UF",
    "UF>UL UL>UR UR>UF",
    "UF>UB UB>UF UR>UL UL>UR",
    "UF>UR UR>UF UB>UL UL>UB",
];

pub static HERDY: LazyLock<[Vec<Twist>; 12]> = LazyLock::new(|| HERDY_EFFECTS.map(find));
pub static PLL: LazyLock<[Vec<Twist>; 6]> = LazyLock::new(|| PLL_EFFECTS.map(find));

pub fn effect(text: &str) -> State {
    let geometry = Puzzle::CUBE.geometry();
    let mut state = State::solved(Puzzle::CUBE);
    for (from, to) in text.split(' ').filter_map(|part| part.split_once('>')) {
        let [from, to] = [from, to].map(|name| name.chars().filter_map(Cell::from_letter).collect::<Vec<_>>());
        let piece = geometry.pieces().find(|&piece| geometry.name(piece) == Cell::spell(from.clone()));
        let turn = Puzzle::CUBE.rotations().find(|turn| from.iter().map(|&cell| turn.cell(cell)).eq(to.clone()));
        state.set_rotation(piece.expect("effects name pieces"), turn.expect("effects keep handedness"));
    }
    state
}

fn find(text: &str) -> Vec<Twist> {
    inverted(&two_phase::solve_by_work(&effect(text).colours(), EFFORT))
}
