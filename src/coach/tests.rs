use super::*;
use crate::{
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
    let step = |text| Step { twists: twists(text), sentence: text.into() };
    let start = state.colours();
    let mut plan = HintPlan::new(&state, vec![step("F' U'"), step("R'")], |_| None);
    assert!(plan.follow(&start.after(&twists("F' U'"))));
    assert_eq!((plan.rest_of_step(), plan.step().unwrap().pieces.len()), (&twists("R'")[..], 8));
    assert!(!plan.follow(&start.after(&twists("D"))));
    assert!(plan.follow(&start));
    assert_eq!(plan.rest_of_step(), twists("F' U'"));
}

#[test]
fn pieces_and_places_find_each_other_after_the_centres_have_moved() {
    let puzzle: Puzzle = "4^3".parse().unwrap();
    let state = State::solved(puzzle).after(&notation::parse(puzzle, "x R").unwrap());
    let solved = state.solved_pieces();
    for piece in puzzle.geometry().pieces() {
        let homes = homes_of(&state, piece);
        assert_eq!(homes.len(), if puzzle.geometry().cells(piece).count() == 1 { 4 } else { 1 });
        assert_eq!(homes.contains(&state.place(piece)), solved[piece.index()]);
        assert!(owners_of(&state, homes[0]).contains(&piece));
    }
}

#[test]
fn following_hints_leads_home() {
    for name in ["2^3", "3^3", "4^3", "2^4", "3^4"] {
        let mut colours = mixed(name.parse().unwrap(), 6);
        for _ in 0..colours.puzzle().geometry().pieces().len() + 1 {
            if !colours.is_solved() {
                colours = colours.after(&next_steps(&colours, None, &Monitor::default()).unwrap()[0].twists);
            }
        }
        assert!(colours.is_solved(), "{name}");
    }
}
