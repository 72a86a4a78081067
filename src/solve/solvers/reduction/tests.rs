use std::time::Duration;

use crate::{
    notation,
    puzzle::{Colours, LayerMask, Puzzle, State, Twist},
    solve::{
        engine::options::Options,
        tests::{mixed, options, solved_by},
    },
};

/// Searches until the answer is `max_length` or shorter. The time only turns a failure into an end.
fn solved(colours: &Colours, max_length: usize) -> Vec<Twist> {
    let options = Options { max_length: Some(max_length), time: Duration::from_secs(200), ..options("reduction", &[]) };
    let twists = solved_by(&options, colours).twists().to_vec();
    assert!(twists.len() <= max_length, "{}: {} twists", colours.puzzle(), twists.len());
    twists
}

fn is_in_outer_blocks(puzzle: Puzzle, twists: &[Twist]) -> bool {
    twists
        .iter()
        .map(|twist| twist.layers_from_cell(puzzle))
        .all(|layers| layers == LayerMask::range(0..layers.count()))
}

#[test]
fn both_parity_cases_of_the_4x4x4_are_solved_in_outer_blocks() {
    let flip = "2R2 B2 U2 2L U2 2R' U2 2R U2 F2 2R F2 2L' B2 2R2";
    let swap = "2R2 U2 2R2 Uw2 2R2 2U2";
    for text in [flip, swap, &format!("{flip} {swap} x y")] {
        let colours = State::solved(Puzzle::REVENGE).after(&notation::parse(Puzzle::REVENGE, text).unwrap()).colours();
        assert!(is_in_outer_blocks(Puzzle::REVENGE, &solved(&colours, 55)), "{text}");
    }
}

#[test]
fn cubes_are_reduced_however_they_are_turned() {
    for (name, max_length) in [("4^3", 55), ("5^3", 100), ("6^3", 200), ("7^3", 280)] {
        let puzzle: Puzzle = name.parse().unwrap();
        let twists = solved(&mixed(puzzle, 1).after(&notation::parse(puzzle, "M E x").unwrap()), max_length);
        assert!(puzzle.size() > 5 || is_in_outer_blocks(puzzle, &twists));
    }
}

#[test]
fn even_and_odd_hypercubes_are_reduced() {
    for (name, max_length) in [("4^4", 700), ("5^4", 1400)] {
        let puzzle: Puzzle = name.parse().unwrap();
        solved(&mixed(puzzle, 1).after(&notation::parse(puzzle, "MO xw").unwrap()), max_length);
    }
}

#[test]
fn slices_are_used_unless_outer_blocks_are_asked_for() {
    let puzzle = Puzzle::PROFESSOR;
    let is_in_blocks = |solver, settings: &[(&str, &str)]| {
        let options = Options { max_length: Some(100), time: Duration::from_secs(200), ..options(solver, settings) };
        (1..4).all(|seed| is_in_outer_blocks(puzzle, solved_by(&options, &mixed(puzzle, seed)).twists()))
    };
    assert!(!is_in_blocks("auto", &[]) && !is_in_blocks("reduction", &[("outer-blocks", "off")]));
    assert!(is_in_blocks("reduction", &[]));
}

#[test]
fn a_big_puzzle_with_only_one_kind_left_is_solved() {
    for (name, text) in [("7^3", "[2R, U 3R U']"), ("4^4", "[2RU, 2FO 2LD 2FO']"), ("5^4", "RO UF IUFR")] {
        let puzzle: Puzzle = name.parse().unwrap();
        solved(&State::solved(puzzle).after(&notation::parse(puzzle, text).unwrap()).colours(), 150);
    }
}
