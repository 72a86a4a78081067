use std::time::Duration;

use proptest::prelude::*;

use super::{last_cell::Orientation, *};
use crate::{
    notation,
    puzzle::{Cell, Rotation, Scrambler, State, strategies, tests::with_cycles},
    solve::{
        door::solve,
        engine::{monitor::Monitor, options::Options, solution::Solution},
    },
};

/// Searches until the answer is `max_length` or shorter. The time only turns a failure into an end.
fn solved(solver: &str, colours: &Colours, max_length: usize) -> Solution {
    let options = Options {
        solver: Some(solver.into()),
        max_length: Some(max_length),
        time: Duration::from_secs(120),
        ..Options::default()
    };
    let solution = solve(colours, &options, &Monitor::default()).unwrap().solution;
    assert!(colours.after(solution.twists()).is_solved());
    assert!(solution.twists().len() <= max_length, "{} twists", solution.twists().len());
    solution
}

fn mixed(seed: u64) -> Colours {
    State::solved(PUZZLE).after(&Scrambler::new(PUZZLE, seed).scramble(None)).colours()
}

fn stage_names(solution: &Solution) -> Vec<&str> {
    solution.stages().iter().map(|stage| stage.name.as_str()).collect()
}

#[test]
fn a_mixed_puzzle_is_solved_under_the_record_in_named_stages() {
    let names = ["2x2x2x2 block", "2x2x2x3 block", "2x2x3x3 block", "First two layers", orient::NAME, finish::NAME];
    assert_eq!(stage_names(&solved("auto", &mixed(1), 121)), names);
}

#[test]
fn displaced_centres_and_a_turned_puzzle_do_not_matter() {
    solved("blocks", &mixed(2).after(&notation::parse(PUZZLE, "2RO 2UFR xw 2IUFR zy").unwrap()), 140);
}

#[test]
fn a_half_solved_puzzle_keeps_its_progress() {
    let start = mixed(3);
    let first = solved("blocks", &start, 140);
    let half = start.after(&first.twists()[..first.stages()[3].end]);
    // The twist that ends a stage may be shared with the next, so one may be needed to get the block back.
    assert!(
        solved("blocks", &half, 60).stages().iter().all(|stage| stage.end <= 2 || stage.name.contains("last cell"))
    );
}

#[test]
fn a_lone_twisted_corner_or_edge_is_solved() {
    for cycles in [&[&["UFRO", "RUFO"][..], &["FURO", "OUFR"]][..], &[&["UFR", "RUF", "FUR"]]] {
        let colours = with_cycles("3^4", cycles).unwrap();
        solved("blocks", &colours, 60);
        solved("auto", &colours, 40);
    }
}

/// One face of the last cell is turned by 180°, so its obvious solution leaves a side twist open.
#[test]
fn the_half_turn_parity_case_is_solved() {
    let swaps: [&[&str]; 10] = [
        &["RUO", "RDO"],
        &["URO", "DRO"],
        &["RFO", "RBO"],
        &["FRO", "BRO"],
        &["RUFO", "RDBO"],
        &["UFRO", "DBRO"],
        &["FURO", "BDRO"],
        &["RUBO", "RDFO"],
        &["UBRO", "DFRO"],
        &["BURO", "FDRO"],
    ];
    solved("blocks", &with_cycles("3^4", &swaps).unwrap(), 32);
    let half_turn = notation::parse(Puzzle::CUBE, "R2").unwrap();
    assert_eq!(rkt::perform(&half_turn, Rotation::IDENTITY, 30), None);
}

#[test]
fn the_vectorised_kernel_agrees_with_the_portable_one() {
    for stage in [1, 3] {
        let workload = Workload::new(stage, 3000);
        let children = workload.expand(true);
        assert!(children.len() >= 3000 && children == workload.expand(false));
    }
}

#[test]
fn the_weights_file_fits_the_stages() {
    assert_eq!(weights::to_bytes(&weights::fitted()), include_bytes!("weights.bin"));
    assert!(
        STAGES
            .iter()
            .zip(weights::fitted())
            .all(|(stage, weights)| weights.len() == stage.classes * features::WEIGHTS_PER_CLASS)
    );
}

#[test]
fn the_ending_key_sees_orientation_but_not_the_side_it_is_seen_from() {
    let pair = |cycles| Orientation::of(&Poses::of(&with_cycles("3^4", cycles).unwrap()));
    let edge = pair(&[&["UFO", "FUO", "OUF"]]);
    let other = pair(&[&["UFO", "OUF", "FUO"]]);
    assert!(Rotation::all(3).all(|turn| edge.rotated(turn).key() == edge.key()));
    assert!(
        edge.key() != Orientation::oriented().key() && edge.misoriented() == 1 && edge.turns_to(&other).count() == 1
    );
}

proptest! {
    #![proptest_config(strategies::config(24))]

    #[test]
    fn eight_twists_are_undone_in_eight(twists in proptest::collection::vec(strategies::twist(PUZZLE), 8)) {
        solved("auto", &State::solved(PUZZLE).after(&twists).colours(), 8);
    }

    #[test]
    fn rkt_turns_the_last_cell_and_nothing_else(seed: u64) {
        let faces = Scrambler::new(Puzzle::CUBE, seed).scramble(Some(16));
        let Some(twists) = rkt::perform(&faces, Rotation::IDENTITY, 20) else {
            return Err(TestCaseError::reject("the quarter turns do not add up"));
        };
        let hypercube = State::solved(PUZZLE).after(&twists).colours();
        let cube = State::solved(Puzzle::CUBE).after(&faces).colours();
        for slot in PUZZLE.geometry().slots() {
            let expected = match PUZZLE.geometry().point(slot.place) {
                [x, y, z, 2] if slot.cell != Cell::O => {
                    cube.at(Puzzle::CUBE.geometry().place_at([x, y, z, 0]), slot.cell)
                }
                _ => slot.cell,
            };
            prop_assert_eq!(hypercube.at(slot.place, slot.cell), expected);
        }
    }
}
