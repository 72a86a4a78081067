use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    time::Duration,
};

use proptest::{prelude::*, sample::Index};

use super::{
    algorithms::ALGORITHMS,
    debt::Debt,
    keys::Neighbourhood,
    kinds::Kind,
    last_cell::Orientation,
    moves::Moves,
    poses::piece_infos,
    setups::SETUPS,
    skeleton::Skeleton,
    stage::{STAGES, stage_of},
    *,
};
use crate::{
    notation,
    platform::threads::Priority,
    puzzle::{Cell, LayerMask, Rotation, Scrambler, State, Twist, merged, strategies, tests::with_cycles},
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
    assert_eq!(rkt::perform(&half_turn, rkt::Start::default(), 30), None);
}

#[test]
fn the_vectorised_kernel_agrees_with_the_portable_one() {
    for stage in [1, 3] {
        let workload = Workload::new(stage, 3000);
        let children = workload.expand(true);
        assert!((1500..6000).contains(&children.concat().len()));
        assert!(children == workload.expand(false));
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
    let oriented = Orientation::of(&Poses::solved());
    assert!(edge.key() != oriented.key() && edge.misoriented() == [0, 1, 0] && edge.turns_to(&other).count() == 1);
}

#[test]
fn every_algorithm_keeps_the_first_two_layers() {
    assert!(ALGORITHMS.len() > 200_000 && ALGORITHMS.is_sorted_by_key(Moves::len));
    for moves in ALGORITHMS.iter() {
        let twists = moves.twists();
        let mut lower = piece_infos().iter().filter(|info| stage_of(info.point) < 4);
        assert!(lower.all(|info| info.orbit.after(info.home, &twists) == info.home), "{moves:?}");
    }
}

#[test]
fn the_smallest_budget_and_beam_on_one_thread_still_give_an_answer() {
    let options = Options {
        solver: Some("blocks".into()),
        settings: vec![("beam-memory".into(), "10".into())],
        time: Duration::from_nanos(1),
        threads: 1,
        ..Options::default()
    };
    for seed in 10..14 {
        let colours = mixed(seed);
        let solution = solve(&colours, &options, &Monitor::default()).unwrap().solution;
        assert!(colours.after(solution.twists()).is_solved() && solution.twists().len() < 190);
    }
}

/// Which of `cases`, each made by some algorithms from some sides, `endings` knows. Those it must orient.
fn known_cases(endings: Endings, cases: &[Vec<(Moves, Rotation)>]) -> usize {
    let is_known = |case: &&Vec<(Moves, Rotation)>| {
        let twists: Vec<_> = case.iter().flat_map(|(moves, turn)| moves.rotated(*turn).twists()).collect();
        let pieces = Poses::solved().after(&twists);
        let found = endings.of(&Orientation::of(&pieces));
        assert_eq!(endings.knows(Orientation::of(&pieces).key()), !found.is_empty());
        for endings::Ending { setups, algorithms } in &found {
            let ending: Vec<_> = setups.iter().map(|setup| setup.step.twist()).chain(algorithms.twists()).collect();
            assert!(merged(ending.clone()).len() <= twists.len());
            assert_eq!(Orientation::of(&pieces.after(&ending)).key(), Orientation::of(&Poses::solved()).key());
        }
        !found.is_empty()
    };
    cases.iter().filter(is_known).count()
}

#[test]
fn the_endings_orient_every_algorithms_case_from_any_side() {
    let turns = Rotation::all(3).cycle();
    let cases: Vec<_> = ALGORITHMS.iter().step_by(97).zip(turns).map(|(&moves, turn)| vec![(moves, turn)]).collect();
    assert_eq!(known_cases(Endings::best(), &cases), cases.len());
}

#[test]
#[ignore = "builds the large table of endings"]
fn the_large_table_knows_the_cases_of_two_short_algorithms_and_of_set_ups() {
    let tables = TableSet(&TABLES.0[..1]);
    tables.start(None, 2, Priority::Normal);
    tables.wait(&Monitor::default(), &|| false);
    let firsts = algorithms::of_length(5).iter().zip(Rotation::all(3).cycle());
    let cases: Vec<_> = firsts
        .flat_map(|(&first, turn)| {
            algorithms::of_length(6).iter().map(move |&second| vec![(first, turn), (second, Rotation::IDENTITY)])
        })
        .collect();
    assert_eq!(known_cases(Endings::best(), &cases), cases.len());
    let set_up = |&algorithm| SETUPS.iter().map(move |setup| [algorithm, Moves::default().with(setup.step)]);
    let cases = algorithms::of_length(8).iter().step_by(97).flat_map(set_up);
    let cases: Vec<_> = cases.map(|parts| parts.map(|moves| (moves, Rotation::IDENTITY)).to_vec()).collect();
    assert_eq!(known_cases(Endings::best(), &cases), cases.len());
    solved("blocks", &mixed(4), 115);
}

/// Where no algorithm leaves fewer pieces to orient, those that only move them would look best, and lead nowhere.
#[test]
fn head_starts_change_the_case() {
    let seed = Arc::new(Skeleton::new(Poses::solved()));
    let oriented = Orientation::of(&seed.pieces).key();
    let starts = orient::head_starts(&seed);
    assert!(!starts.is_empty() && starts.iter().all(|start| Orientation::of(&start.pieces).key() != oriented));
}

#[test]
fn the_kinds_share_out_all_the_cases() {
    let cases = 30.0 * 2_f64.powi(6) * 3_f64.powi(12) * 4_f64.powi(8);
    assert_eq!(Kind::all().map(Kind::size).sum::<f64>().round(), cases);
}

/// The set-ups' twists, and the debt that they leave.
fn set_up(setups: &[Index]) -> (Vec<Twist>, Debt) {
    let setups = || setups.iter().map(|setup| setup.get(&SETUPS));
    let debt = setups().flat_map(|setup| setup.turns.iter().copied()).fold(Debt::default(), Debt::with);
    (setups().map(|setup| setup.step.twist()).collect(), debt)
}

proptest! {
    #![proptest_config(strategies::config(24))]

    #[test]
    fn eight_twists_are_undone_in_eight(twists in proptest::collection::vec(strategies::twist(PUZZLE), 8)) {
        solved("auto", &State::solved(PUZZLE).after(&twists).colours(), 8);
    }

    #[test]
    fn a_set_up_keeps_the_kind_and_changes_the_key_as_foretold(first: Index, second: Index) {
        let case = Orientation::made_by(first.get(&ALGORITHMS).iter().chain(second.get(&ALGORITHMS).iter()));
        for setup in SETUPS.iter() {
            let moved = case.after(&setup.permutation);
            prop_assert_eq!(Neighbourhood::of(&case).key_after(&setup.key_change), moved.key());
            prop_assert_eq!(Kind::of(&moved), Kind::of(&case));
        }
    }

    #[test]
    fn orienting_owns_up_to_its_debt(algorithm: Index, setups: [Index; 2]) {
        // The set-ups and their undoing move the case, and leave the first two layers solved.
        let (twists, _) = set_up(&setups);
        let spin = last_cell::spin(Rotation::from_index(5));
        let undoing = twists.iter().rev().map(|twist| twist.inverse());
        let maker = algorithm.get(algorithms::of_length(7)).twists().into_iter().chain(twists.clone()).chain([spin]).chain(undoing);
        let seed = Arc::new(Skeleton::new(Poses::solved().after(&maker.collect::<Vec<_>>())));
        let looks = AtomicUsize::new(0);
        let (answers, _) = orient::search(&[seed], &|| looks.fetch_add(1, Relaxed) > 2000);
        prop_assert!(!answers.is_empty());
        for orient::Oriented { skeleton, debt } in answers {
            prop_assert_eq!(Orientation::of(&skeleton.pieces).key(), Orientation::of(&Poses::solved()).key());
            let mut pieces = skeleton.pieces;
            let mut debt = debt;
            while let [Some(face), _] = debt.due() {
                debt = debt.with(debt::FaceTurn { face, quarters: 1 });
                let quarter = notation::clockwise(face, Cell::O.vector()).unwrap();
                pieces = pieces.after(&[Twist::new(PUZZLE, face, LayerMask::OUTER, quarter)]);
            }
            let mut lower = piece_infos().iter().zip(pieces.0).filter(|(info, _)| stage_of(info.point) < 4);
            prop_assert!(lower.all(|(info, pose)| pose == info.home));
        }
    }

    #[test]
    fn rkt_turns_the_last_cell_and_pays_the_debt(seed: u64, setups in proptest::collection::vec(any::<Index>(), 0..4)) {
        let faces = Scrambler::new(Puzzle::CUBE, seed).scramble(Some(16));
        let (before, debt) = set_up(&setups);
        let Some(twists) = rkt::perform(&faces, rkt::Start { debt, ..rkt::Start::default() }, 36) else {
            return Err(TestCaseError::reject("the quarter turns do not add up"));
        };
        let hypercube = State::solved(PUZZLE).after(&before).after(&twists).colours();
        let on_cube = |side: &Twist| Twist::new(Puzzle::CUBE, side.axis().positive(), side.layers(), side.rotation());
        let faces: Vec<_> = before.iter().map(on_cube).chain(faces).collect();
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
