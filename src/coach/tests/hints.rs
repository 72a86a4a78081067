use crate::{
    coach::{HintPlan, Step, cycled_by, homes_of, machine, owners_of},
    notation,
    puzzle::{Puzzle, State, Twist},
    solve::{Monitor, tests::mixed},
};

fn twists(text: &str) -> Vec<Twist> {
    notation::parse(Puzzle::CUBE, text).unwrap()
}

#[test]
fn a_hint_plan_follows_the_player_both_ways_and_notices_straying() {
    let state = State::solved(Puzzle::CUBE).after(&twists("R U F"));
    let step = |text| Step::plain(twists(text), text);
    let start = state.colours();
    let mut plan = HintPlan::new(&state, vec![step("F' U'"), step("R'")], |_| None);
    assert!(plan.follow(&start.after(&twists("F' U'"))));
    assert_eq!((plan.rest_of_part(), plan.step().unwrap().pieces.len()), (twists("R'"), 8));
    assert!(!plan.follow(&start.after(&twists("D"))));
    assert!(plan.follow(&start));
    assert_eq!(plan.rest_of_part(), twists("F' U'"));
    assert!(plan.follow(&start.after(&twists("F"))));
    assert_eq!(plan.rest_of_part(), twists("F2 U'"));
}

#[test]
fn the_places_of_a_cycle_are_those_of_the_kind_that_it_is_for() {
    let puzzle = Puzzle::HYPERCUBE;
    let places = |text| {
        let cycle = cycled_by(puzzle, &notation::parse(puzzle, text).unwrap())?;
        Some(cycle.map(|place| puzzle.geometry().name(place)))
    };
    assert_eq!(places("RO UO RI DO RO UI RI DI").unwrap(), ["UFR", "DFR", "DFL"]);
    assert_eq!(places("RO"), None);
}

#[test]
fn pieces_and_places_find_each_other_after_the_centres_have_moved() {
    let puzzle: Puzzle = "4^3".parse().unwrap();
    let state = State::solved(puzzle).after(&notation::parse(puzzle, "x R").unwrap());
    let solved = state.solved_pieces();
    for piece in puzzle.geometry().pieces() {
        let homes: Vec<_> =
            homes_of(&state, piece).into_iter().map(|turn| puzzle.geometry().rotated(piece, turn)).collect();
        assert_eq!(homes.len(), if puzzle.geometry().cells(piece).count() == 1 { 4 } else { 1 });
        assert_eq!(homes.contains(&state.place(piece)), solved[piece.index()]);
        assert!(owners_of(&state, homes[0]).contains(&piece));
    }
}

#[test]
fn following_a_machines_hints_leads_home() {
    for name in ["2^3", "3^3", "4^3", "2^4", "3^4"] {
        let mut colours = mixed(name.parse().unwrap(), 6);
        for _ in 0..colours.puzzle().geometry().pieces().len() + 1 {
            if !colours.is_solved() {
                colours = colours.after(&machine::next_step(&colours, &Monitor::default()).unwrap().twists());
            }
        }
        assert!(colours.is_solved(), "{name}");
    }
}
