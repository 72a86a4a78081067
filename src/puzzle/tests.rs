use proptest::prelude::*;

use super::{
    strategies::*,
    validity::{Fault, Impossible},
    *,
};
use crate::notation;

fn puzzle(name: &str) -> Puzzle {
    name.parse().unwrap()
}

#[test]
fn twists_match_the_reference_vectors() {
    let rows: Vec<_> = include_str!("../../tests/data/twist-vectors.tsv").lines().skip(1).collect();
    assert_eq!(rows.len(), 81);
    for row in rows {
        let [name, twists, expected] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let twists = notation::parse(puzzle(name), twists).unwrap();
        assert_eq!(State::solved(puzzle(name)).after(&twists).colours().to_string(), expected, "{row}");
    }
}

#[test]
fn parallel_twists_condense_into_slices() {
    let puzzle = puzzle("5^3");
    for (text, expected) in [("Rw R'", "2R"), ("R 3R U", "{1,3}R U"), ("R U 2U Uw' R'", ""), ("Rw R2", "Rw R2")] {
        let twists = splice::condensed(puzzle, &notation::parse(puzzle, text).unwrap());
        assert_eq!(twists, notation::parse(puzzle, expected).unwrap(), "{text}");
    }
}

#[test]
fn puzzles_have_many_names() {
    for name in ["3x3x3", "3^3", "3x3", "3×3×3", "3X3X3", " 3 x 3 "] {
        assert_eq!(puzzle(name), Puzzle::CUBE);
    }
    assert_eq!(puzzle("3^4"), Puzzle::HYPERCUBE);
    for name in ["", "3", "1x1x1", "12x12x12", "10^4", "3x3x4", "3^5", "3x3x3x3x3", "259^3"] {
        assert!(name.parse::<Puzzle>().is_err(), "{name}");
    }
    assert!(Puzzle::all().map(Puzzle::index).eq(0..Puzzle::COUNT));
}

#[test]
fn metrics_follow_the_contract() {
    let count = |name, text, metric: Metric| metric.count(puzzle(name), &notation::parse(puzzle(name), text).unwrap());
    assert_eq!(count("3^3", "R R M Rw", Metric::Stm), 3);
    assert_eq!(count("3^3", "R x R", Metric::Stm), 1);
    assert_eq!(count("3^3", "R y R", Metric::Stm), 2);
    assert_eq!(count("3^3", "R y R2", Metric::Etm), 3);
    assert_eq!(count("3^3", "R y R2", Metric::Qtm), 3);
    assert_eq!(count("3^4", "RO yz RU", Metric::Stm), 1);
    assert_eq!(count("3^4", "RO UO2 FUR IUFR", Metric::Qtm), 1 + 2 + 3 + 2);
}

#[test]
fn a_seed_always_gives_the_same_scramble() {
    let scramble = |name, seed| notation::format(puzzle(name), &Scrambler::new(puzzle(name), seed).scramble(Some(6)));
    assert_eq!(scramble("3^3", 1), "L2 F' R' U2 L F2");
    assert_eq!(scramble("3^4", 1), "LUF OUF RUBO UBLI LB OL");
    assert_ne!(scramble("3^4", 2), scramble("3^4", 1));
}

/// The solved puzzle with the stickers at the named places cycled: `UFR` is the U sticker of that corner.
pub fn with_cycles(name: &str, cycles: &[&[&str]]) -> Result<Colours, StateTextError> {
    let geometry = puzzle(name).geometry();
    let slot = |sticker: &str| {
        let cells: Vec<_> = sticker.chars().filter_map(Cell::from_letter).collect();
        let place = geometry.pieces().find(|&place| geometry.name(place) == Cell::spell(cells.clone())).unwrap();
        geometry.slot_index(place, cells[0].axis())
    };
    let mut letters: Vec<_> = State::solved(puzzle(name)).colours().to_string().chars().collect();
    for pair in cycles.iter().flat_map(|cycle| cycle.windows(2)) {
        letters.swap(slot(pair[0]), slot(pair[1]));
    }
    Colours::parse(puzzle(name), &String::from_iter(letters))
}

fn refusal(name: &str, cycles: &[&[&str]]) -> Impossible {
    match with_cycles(name, cycles) {
        Err(StateTextError::Impossible(impossible)) => impossible,
        other => panic!("{other:?}"),
    }
}

#[test]
fn impossible_states_say_why() {
    let twisted = refusal("3^3", &[&["UFR", "RUF", "FUR"]]);
    assert_eq!((twisted.fault, twisted.stickers), (Fault::Twisted("corner"), vec![8, 9, 20]));
    assert_eq!(refusal("3^3", &[&["UF", "FU"]]).fault, Fault::Flipped("edge"));
    assert_eq!(refusal("3^3", &[&["FU", "RU"]]).fault, Fault::Swapped("edge"));
    assert_eq!(refusal("3^3", &[&["R", "L"]]).fault, Fault::Centres);
    assert!(matches!(refusal("3^3", &[&["UFR", "RUF"]]).fault, Fault::NoSuchPiece { .. }));
    assert!(matches!(refusal("3^3", &[&["FU", "RD"]]).fault, Fault::RepeatedPiece { .. }));
    assert!(matches!(refusal("4^3", &[&["UF", "FU"]]).fault, Fault::RepeatedPiece { .. }));
    assert_eq!(refusal("2^4", &[&["UFRO", "RUFO", "FURO"]]).fault, Fault::Twisted("corner"));
    assert_eq!(refusal("3^4", &[&["UFR", "RUF"]]).fault, Fault::Flipped("edge"));
    assert_eq!(refusal("3^4", &[&["UF", "FU"]]).fault, Fault::Flipped("face piece"));
    assert_eq!(refusal("4^4", &[&["UFR", "RUF", "FUR"]]).fault, Fault::Twisted("edge"));
    assert!(matches!(refusal("3^4", &[&["FU", "RU"]]).fault, Fault::Swapped(_)));

    let mistyped = State::solved(Puzzle::CUBE).colours().to_string().replacen('U', "F", 1);
    let message = Colours::parse(Puzzle::CUBE, &mistyped).unwrap_err().to_string();
    assert!(message.contains("F is on 10 stickers") && message.contains("stickers 1, "), "{message}");
}

#[test]
fn in_4d_one_corner_or_edge_can_turn_alone() {
    assert!(with_cycles("3^4", &[&["UFRO", "RUFO"], &["FURO", "OUFR"]]).is_ok());
    assert!(with_cycles("3^4", &[&["UFR", "RUF", "FUR"]]).is_ok());
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn the_inverse_undoes_a_sequence((puzzle, twists) in twisted(11, 0..30)) {
        prop_assert_eq!(State::solved(puzzle).after(&twists).after(&inverted(&twists)), State::solved(puzzle));
    }

    #[test]
    fn many_twists_at_once_do_what_they_do_one_by_one((puzzle, twists) in twisted(11, 50..70)) {
        let one_by_one = twists.chunks(1).fold(State::solved(puzzle), State::after);
        prop_assert_eq!(State::solved(puzzle).after(&twists[..2]).after(&twists[2..]), one_by_one);
    }

    #[test]
    fn reachable_states_are_valid_and_round_trip((puzzle, twists) in twisted(11, 0..60)) {
        let colours = State::solved(puzzle).after(&twists).colours();
        let read = Colours::parse(puzzle, &colours.to_string()).unwrap();
        prop_assert_eq!(&read.to_state().colours(), &colours);
        prop_assert!(read.after(&inverted(&twists)).is_solved());
    }

    #[test]
    fn merging_keeps_the_effect_and_leaves_no_run((puzzle, twists) in twisted(3, 0..60)) {
        let tidy = merged(twists.iter().copied());
        prop_assert_eq!(State::solved(puzzle).after(&tidy), State::solved(puzzle).after(&twists));
        prop_assert!(tidy.windows(2).all(|pair| !pair[0].same_layers(pair[1])));
    }

    #[test]
    fn condensing_keeps_the_effect_and_never_lengthens((puzzle, twists) in twisted(6, 0..60)) {
        let tidy = splice::condensed(puzzle, &twists);
        prop_assert_eq!(State::solved(puzzle).after(&tidy), State::solved(puzzle).after(&twists));
        prop_assert!(tidy.len() <= twists.len());
    }

    #[test]
    fn turning_the_smaller_part_still_solves((puzzle, twists) in twisted(6, 0..20)) {
        let solution = with_fewest_layers(puzzle, &inverted(&twists));
        prop_assert!(State::solved(puzzle).after(&twists).after(&solution).is_solved());
    }

    #[test]
    fn a_rotated_sequence_solves_the_rotated_puzzle((puzzle, twists) in twisted(5, 1..20)) {
        let turn = Twist::new(puzzle, twists[0].axis().positive(), LayerMask::all(puzzle), twists[0].rotation());
        let solution: Vec<_> = inverted(&twists).iter().map(|twist| twist.rotated(puzzle, turn.rotation())).collect();
        prop_assert!(State::solved(puzzle).after(&twists).after(&[turn]).after(&solution).is_solved());
    }
}
