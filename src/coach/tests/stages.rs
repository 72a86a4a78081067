use rustc_hash::FxHashMap;

use crate::{
    coach::{Coach, find_stage, methods_of, stage_names},
    notation,
    puzzle::{Colours, Pattern, Puzzle, Scrambler, State},
};

fn scrambled(puzzle: Puzzle, stage: &str, seed: u64) -> impl Iterator<Item = Colours> {
    let scrambles = find_stage(puzzle, stage).unwrap().scrambles(Scrambler::new(puzzle, seed));
    scrambles.map(move |twists| State::solved(puzzle).after(&twists).colours())
}

fn has_done(colours: &Colours, stage: &str) -> bool {
    Pattern::of(colours).fits(&find_stage(colours.puzzle(), stage).unwrap().goal())
}

#[test]
fn the_coach_agrees_with_every_stage_s_goal_and_scrambles() {
    for method in Puzzle::all().flat_map(methods_of) {
        let puzzle = method.puzzle;
        let coach = Coach { first_colour: Some(puzzle.first_cell()), ..Coach::new(method) };
        for (number, stage) in method.stages.iter().enumerate() {
            let goal = find_stage(puzzle, stage.name).unwrap().goal();
            let drawn = goal.draw(&mut Scrambler::new(puzzle, 1));
            assert!(coach.standing(&drawn).rank.stage > number, "{method:?}: {}", stage.name);
            let start = scrambled(puzzle, stage.name, 2).next().unwrap();
            assert!(coach.standing(&start).rank.stage >= number && !has_done(&start, stage.name), "{}", stage.name);
        }
    }
}

#[test]
fn a_scramble_leaves_the_earlier_stages_solved_where_they_belong() {
    for name in ["2^3", "3^3", "4^3", "5^3", "2^4", "3^4"] {
        let puzzle: Puzzle = name.parse().unwrap();
        let geometry = puzzle.geometry();
        let start = scrambled(puzzle, "oll", 3).next().unwrap();
        let mut below = geometry.pieces().filter(|&place| geometry.depth(place, puzzle.first_cell().opposite()) > 0);
        assert!(below.all(|place| start.is_home(place)) && !has_done(&start, "oll"), "{puzzle}");
    }
}

/// A chi-squared test with 286 degrees of freedom, whose 99.9th percentile is 366.
#[test]
fn every_case_of_the_last_layer_s_permutation_is_as_likely() {
    const CASES: usize = 287;
    const DRAWS: usize = 20 * CASES;
    let before = find_stage(Puzzle::CUBE, "oll").unwrap().goal();
    let mut random = Scrambler::new(Puzzle::CUBE, 4);
    let mut counts = FxHashMap::<Colours, f64>::default();
    for colours in
        std::iter::repeat_with(|| before.draw(&mut random)).filter(|colours| !colours.is_solved()).take(DRAWS)
    {
        *counts.entry(colours).or_default() += 1.0;
    }
    let deviation: f64 = counts.values().map(|count| (count - 20.0).powi(2) / 20.0).sum();
    assert!(counts.len() == CASES && deviation < 366.0, "{} cases, {deviation}", counts.len());
}

#[test]
fn a_seed_always_gives_the_same_scramble() {
    let first = find_stage(Puzzle::CUBE, "f2l").unwrap().scrambles(Scrambler::new(Puzzle::CUBE, 1)).next().unwrap();
    assert_eq!(notation::format(Puzzle::CUBE, &first), "U2 F2 D2 F2 R U2 F2 R U2 B2 U F' D2 B U D2 R D2 B2 U");
}

#[test]
fn the_usual_stages_are_kept_by_the_twists_that_should_keep_them() {
    let puzzle = Puzzle::CUBE;
    for (stage, keeping, breaking) in [
        ("cross", "U R U R' y", "F"),
        ("xcross", "R U R' F' U F", "L U L'"),
        ("2x2x2", "R U F", "D"),
        ("2x2x3 block", "R U", "F"),
        ("first block", "R U M Rw", "F"),
        ("second block", "M U M2", "R"),
        ("EO", "R U L D F2", "F"),
        ("eo-line", "R U L", "D"),
        ("dr", "U D R2 F2 L2", "R"),
        ("F2L", "R U R' U R U2 R'", "R U R'"),
        ("oll", "U R2 U R U R' U' R' U' R' U R'", "R U R' U R U2 R'"),
    ] {
        let after = |text| State::solved(puzzle).after(&notation::parse(puzzle, text).unwrap()).colours();
        assert!(has_done(&after(keeping), stage) && !has_done(&after(breaking), stage), "{stage}");
    }
}

#[test]
fn every_listed_stage_is_a_goal_that_the_solved_puzzle_meets() {
    for puzzle in Puzzle::all().filter(|puzzle| puzzle.size() <= 5) {
        assert!(stage_names(puzzle).into_iter().all(|name| has_done(&State::solved(puzzle).colours(), name)));
    }
    let unknown = find_stage(Puzzle::POCKET, "cross").err().unwrap().to_string();
    assert!(unknown.starts_with("the 2x2x2 has no stage \"cross\": it has first layer, f2l"), "{unknown}");
}
