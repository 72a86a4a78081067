use std::{collections::BTreeSet, time::Duration};

use proptest::prelude::*;

use super::{attempt::Unreviewable, *};
use crate::{
    coach::{Coach, ColourNames, Exercise, Method, MethodName, find_method, methods_of},
    notation,
    puzzle::{Colours, Metric, Puzzle, Scrambler, State, Twist, inverted, strategies},
    session::{Session, Start, TwistTimes},
    solve::{Monitor, Options, scrambles},
};

const PAIRS: &str = "R U R' y R U' R' U2 y R U R' y U R U2 R'";
const ORIENTATION: &str = "r U R' U R U2 r'";
const T_PERMUTATION: &str = "R U R' U' R' F R2 U' R' U' R U R' F'";

fn attempt(puzzle: Puzzle, scramble: &str, solution: &str) -> Attempt {
    let parse = |text| notation::parse(puzzle, text).unwrap();
    let start = State::solved(puzzle).after(&parse(scramble)).colours();
    Attempt { start, twists: parse(solution), times: TwistTimes::default() }
}

/// Of the position that `solution` solves.
fn solving(puzzle: Puzzle, solution: &str) -> Attempt {
    attempt(puzzle, &format!("({solution})'"), solution)
}

fn cut(attempt: &Attempt) -> Review {
    Review::new(attempt, Cutting::Detected, &Monitor::default())
}

fn searched(attempt: &Attempt, milliseconds: u64) -> Review {
    let mut review = cut(attempt);
    let options = Options { time: Duration::from_millis(milliseconds), threads: 1, ..Options::default() };
    for stage in &mut review.stages {
        stage.better = Some(stage.search.run(&options, &Monitor::default()));
    }
    review
}

fn names(review: &Review) -> Vec<String> {
    review.stages.iter().map(ReviewedStage::title).collect()
}

/// A solve by the coach's hints, and the stage of each twist.
fn coached(method: &'static Method, seed: u64) -> (Attempt, Vec<&'static str>) {
    let start = Scrambler::new(method.puzzle, seed).random_state();
    let mut colours = start.clone();
    let mut twists = Vec::new();
    let mut stages = Vec::new();
    while let Some(step) = Coach::new(method).next_step(&colours, &ColourNames::default()) {
        let stage = Coach::new(method).standing(&colours).stage().unwrap().name;
        colours = colours.after(&step.twists());
        twists.extend(step.twists());
        stages.resize(twists.len(), stage);
    }
    (Attempt { start, twists, times: TwistTimes::default() }, stages)
}

fn after(attempt: &Attempt, count: usize) -> Colours {
    attempt.start.after(&attempt.twists[..count])
}

#[test]
fn a_solve_by_the_coach_is_known_for_its_method_and_cut_at_its_stages() {
    for method in Puzzle::all().flat_map(methods_of) {
        for seed in 0..if method.puzzle.is_solid() { 12 } else { 2 } {
            let (attempt, stages) = coached(method, seed);
            let review = cut(&attempt);
            assert_eq!(review.method, Some(method), "seed {seed}");
            for stage in &review.stages {
                // A stage may be done in passing, before the step that is meant to finish it is over.
                assert!(
                    stages[stage.twists.clone()].contains(&stage.name.as_str()),
                    "{method:?}, seed {seed}: {}",
                    stage.name
                );
                let done = Coach::new(method).standing(&after(&attempt, stage.twists.end)).rank.stage;
                assert_eq!(done, method.stage(&stage.name).unwrap() + 1 + stage.also.len());
            }
        }
    }
}

#[test]
fn a_machines_solution_follows_no_method() {
    for seed in 0..10 {
        let start = Scrambler::new(Puzzle::CUBE, seed).random_state();
        let twists = inverted(&scrambles::reaching_by_work(&start));
        let start = State::solved(Puzzle::CUBE).after(&inverted(&twists)).colours();
        assert_eq!(cut(&Attempt { start, twists, times: TwistTimes::default() }).method, None, "seed {seed}");
    }
}

#[test]
fn a_last_layer_in_two_looks_is_still_cfop() {
    let solution = format!("F2 L D' B R2 {PAIRS} {ORIENTATION} {T_PERMUTATION}");
    let review = cut(&solving(Puzzle::CUBE, &solution));
    assert_eq!(review.method.map(|method| method.name), Some(MethodName::Cfop));
    assert_eq!(names(&review)[..3], ["cross", "first two layers", "orient edges and orient corners"]);
}

#[test]
fn a_last_turn_of_the_top_or_the_bottom_is_no_stage() {
    for (cross, last_turn) in [("F2 L D' B R2", "U"), ("F2 L D' B R2", "U2 D"), ("F2 L D' B R2 D'", "D")] {
        let solution = format!("{cross} {PAIRS} {ORIENTATION} {T_PERMUTATION} {last_turn}");
        let review = cut(&solving(Puzzle::CUBE, &solution));
        assert_eq!(review.method.map(|method| method.name), Some(MethodName::Cfop), "{solution}");
        assert!(review.stages.len() == 4 && review.stages.iter().all(|stage| stage.length > 2), "{:?}", names(&review));
    }
}

#[test]
fn a_cross_that_came_with_pairs_says_so_and_its_shorter_way_brings_them_too() {
    let solution = format!("F2 L D' B R2 D F' L2 B R' D2 F y R U R' y U R U2 R' {ORIENTATION} {T_PERMUTATION}");
    let attempt = solving(Puzzle::CUBE, &solution);
    let review = searched(&attempt, 50);
    assert_eq!(names(&review)[0], "cross and 2 pairs");
    let reached = attempt.start.after(&review.stages[0].better.as_ref().unwrap().twists);
    assert!(Coach::new(review.method.unwrap()).standing(&reached).pairs_done() >= 2);
}

#[test]
fn no_method_is_named_for_zz_roux_or_a_blindfold_solve() {
    let last_layer = "U' R' F R' B2 R F' R' B2 R2 U R2 U R U R' U' R' U' R' U R'";
    for solution in [
        format!("B' U' R' F L B D  R2 U2 R' U2 R2 L' U R2 L2 U L  R U' R U' R2 U R' U R' U R2  {last_layer}"),
        format!("D2 B' R' L' F U B D  R' L' U R2 U L2 U R2 U' L'  R U2 R2 U2 R2 U R2 U R' U R'  {last_layer}"),
        "R' L' r2 L2 R B L  U r' U' R2 U M' U' R M U R U r' U2  U R U R' U' R' F R F'  U' M' U M' U' M2 U M' U2 M"
            .into(),
        "[R U R', M'] [U: [L' U' L, E]] [R' E R, U2] [M', U2] [D: [M, D2]] [R U R', D] [L' D2 L, U] [F: [R' D R, U2]] \
        [R2 D' R2 D R2, U]"
            .into(),
    ] {
        assert_eq!(cut(&solving(Puzzle::CUBE, &solution)).method, None, "{solution}");
    }
}

#[test]
fn other_methods_are_cut_where_their_blocks_grow() {
    let by_blocks =
        |puzzle, solution| names(&Review::new(&solving(puzzle, solution), Cutting::Blocks, &Monitor::default()));
    let petrus = "D B' L2 D' L B  F U' R F2 U R' F'  R U2 R2 U' R U R2  R U R' U R U2 R'  R U' R U R U R U' R' U' R2";
    assert_eq!(
        by_blocks(Puzzle::CUBE, petrus),
        ["2x2x2 block", "2x2x3 block", "2x3x3 block", "orient last layer", "permute last layer"]
    );
    let reduction = "Rw U Fw' D Rw2 B Uw F Lw  Uw R U R' F R' F' R Uw'  D L' B2 D' R F2 L U' B";
    assert_eq!(by_blocks(Puzzle::REVENGE, reduction), ["centres", "pair edges", "finish"]);
}

#[test]
fn taking_twists_back_leaves_the_stages_that_the_others_make() {
    let attempt = solving(Puzzle::CUBE, "D B' L2 D' L B  F U' R F2 U R' F'  R U2 R2 U' R U R2  R U R' U R U2 R'");
    let played_to = |mut finder: StageFinder, count| {
        for &twist in &attempt.twists[finder.twists().len()..count] {
            finder.play(twist);
        }
        finder
    };
    let ends = |finder: StageFinder| finder.found().iter().map(|stage| stage.twists.end).collect::<Vec<_>>();
    for method in [None, methods_of(Puzzle::CUBE).next()] {
        let fresh = StageFinder::new(&attempt.start, method);
        for count in 0..attempt.twists.len() {
            let mut undone = played_to(fresh.clone(), count + 1);
            undone.rewind(count);
            assert_eq!(ends(played_to(undone, count)), ends(played_to(fresh.clone(), count)), "{count} twists");
        }
    }
}

#[test]
fn a_shorter_way_reaches_the_same_stage_on_the_same_colour() {
    for (puzzle, seed) in [(Puzzle::CUBE, 3), (Puzzle::POCKET, 4), (Puzzle::HYPERCUBE, 5)] {
        let method = methods_of(puzzle).last().unwrap();
        let (attempt, _) = coached(method, seed);
        let review = searched(&attempt, 30);
        for stage in &review.stages {
            let better = stage.better.as_ref().unwrap();
            let done = |colours: &Colours| Coach::new(method).standing(colours).rank.stage;
            let reached = after(&attempt, stage.twists.start).after(&better.twists);
            assert!(done(&reached) >= done(&after(&attempt, stage.twists.end)), "{puzzle}: {}", stage.name);
            assert!(better.twists.len() <= stage.length - stage.wasted);
        }
        assert!(review.practice().is_some_and(|practice| practice.drill.is_some_and(|drill| drill.method == method)));
    }
}

#[test]
fn a_cross_is_about_its_own_pieces_on_any_colour() {
    let geometry = Puzzle::CUBE.geometry();
    let (attempt, _) = coached(find_method(MethodName::Cfop, Puzzle::CUBE).unwrap(), 3);
    for renaming in Puzzle::CUBE.rotations() {
        let attempt = Attempt { start: attempt.start.recoloured(renaming), ..attempt.clone() };
        let cross = &cut(&attempt).stages[0];
        let pieces = BTreeSet::from_iter(cross.search.pieces().unwrap());
        let solved = after(&attempt, cross.twists.end).to_state().solved_pieces();
        assert_eq!(pieces.iter().filter(|&&piece| !geometry.is_core(piece)).count(), 4);
        assert!(pieces.iter().all(|piece| solved[piece.index()]), "{renaming:?}");
    }
}

#[test]
fn an_orientation_is_about_pieces_that_may_have_either_of_two_colours() {
    let review = cut(&solving(Puzzle::CUBE, "D L2 F' D' L2 F B' R D L  R2 F2 B2 D2 F2 R2 D' R2 U' L2 U2"));
    assert_eq!(names(&review), ["orientation", "finish"]);
    let pieces = BTreeSet::from_iter(review.stages[0].search.pieces().unwrap());
    // The top and bottom layers.
    assert_eq!(pieces.iter().filter(|&&piece| !Puzzle::CUBE.geometry().is_core(piece)).count(), 16);
}

#[test]
fn twists_that_lead_nowhere_are_wasted() {
    let review = searched(&attempt(Puzzle::CUBE, "R U F L", "D y (R2 U2)6 y' D' L' F' U' R' L L'"), 30);
    let [stage] = &review.stages[..] else { panic!("{:?}", names(&review)) };
    assert_eq!((stage.length, stage.wasted), (19, 15));
    assert_eq!(notation::format(Puzzle::CUBE, &stage.better.as_ref().unwrap().twists), "L' F' U' R'");
    assert!(review.practice().unwrap().sentence.ends_with("you wasted 15 of its 19 twists."));
}

#[test]
fn the_longest_pauses_say_what_to_practise() {
    let cfop = find_method(MethodName::Cfop, Puzzle::CUBE).unwrap();
    let (mut attempt, stages) = coached(cfop, 1);
    let in_pairs = stages.iter().position(|&stage| stage == "first two layers").unwrap() + 4;
    for index in 0..attempt.twists.len() {
        attempt.times.set(index, Duration::from_millis(200 * index as u64 + if index < in_pairs { 0 } else { 9000 }));
    }
    let review = searched(&attempt, 1);
    assert_eq!(review.time(), attempt.times.last());
    let pauses: Vec<_> = review.stages.iter().flat_map(|stage| stage.pace.clone().unwrap().pauses.unwrap()).collect();
    assert_eq!(pauses, [(in_pairs, Duration::from_millis(9200))]);
    let Practice { sentence, drill, .. } = review.practice().unwrap();
    assert!(sentence.starts_with("Practise the stage \"first two layers\": you paused for 9.2 of"), "{sentence}");
    assert_eq!(drill.map(|drill| (drill.stage, drill.exercise)), Some((1, Exercise::Find)));
}

#[test]
fn an_unfinished_solve_ends_in_the_stage_that_was_under_way() {
    let (mut attempt, stages) = coached(find_method(MethodName::Beginner, Puzzle::CUBE).unwrap(), 2);
    attempt.twists.truncate(stages.iter().position(|&stage| stage == "middle edges").unwrap() + 12);
    assert_eq!(names(&searched(&attempt, 10)), ["cross", "first layer", "middle edges (unfinished)"]);
}

#[test]
fn a_game_needs_a_scramble_and_a_twist_to_be_reviewed() {
    let twists = |text| notation::parse(Puzzle::CUBE, text).unwrap();
    let game = |scramble, played| {
        let mut session = Session::new(Puzzle::CUBE, Start::Scramble(twists(scramble)));
        for twist in twists(played) {
            session.history.play(twist);
        }
        session
    };
    assert_eq!(Attempt::of(&game("R", "x y")), Err(Unreviewable::NoTwists));
    assert_eq!(Attempt::of(&game("", "R")), Err(Unreviewable::NoScramble));
    for (played, reviewed) in [("U' R'", 2), ("U' F", 1)] {
        let mut session = game("R U", played);
        session.history.undo();
        assert_eq!(Attempt::of(&session).unwrap().twists.len(), reviewed);
    }
}

proptest! {
    #![proptest_config(strategies::config(48))]

    #[test]
    fn the_stages_share_out_every_twist(
        (puzzle, scramble) in strategies::twisted(5, 1..25),
        kept in 0..40_usize,
    ) {
        let start = State::solved(puzzle).after(&scramble).colours();
        let twists: Vec<Twist> = [inverted(&scramble), scramble].concat().into_iter().take(kept).collect();
        prop_assume!(!start.is_solved() && Metric::Stm.count(puzzle, &twists) > 0);
        let attempt = Attempt { start, twists, times: TwistTimes::default() };
        let review = cut(&attempt);
        let covered: Vec<_> = review.stages.iter().flat_map(|stage| stage.twists.clone()).collect();
        prop_assert_eq!(covered, Vec::from_iter(0..attempt.twists.len()));
        for stage in &review.stages {
            let BetterSearch { start, end, target, own, .. } = &stage.search;
            prop_assert!(target.request(start, end).twists_needed(own).is_some());
        }
    }
}
