use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    notation,
    puzzle::{Puzzle, Scrambler, State, Twist, inverted, strategies},
    solve::Solution,
};

fn twists(text: &str) -> Vec<Twist> {
    notation::parse(Puzzle::CUBE, text).unwrap()
}

fn solution(text: &str) -> Solution {
    let mut solution = Solution::default();
    solution.push_stage("All", twists(text));
    solution
}

#[test]
fn a_stray_twist_shelves_the_solution_and_a_matching_one_keeps_it() {
    let mut history = Session::new(Puzzle::CUBE, Start::Scramble(twists("R U F D L"))).history;
    history.queue(&solution("L' D' F' U' R'"));
    history.play(twists("L'")[0]);
    assert_eq!(history.ahead(), twists("D' F' U' R'"));

    history.play(twists("B")[0]);
    assert_eq!((history.done(), history.ahead().len()), (&twists("L' B")[..], 0));
    assert_eq!(history.line().stages[0].twists, 0..1);

    history.swap_lines();
    assert_eq!(history.done(), twists("L'"));
    history.seek(usize::MAX);
    assert!(history.state().is_solved());
}

#[test]
fn a_hint_plan_follows_the_player_both_ways_and_notices_straying() {
    let start = State::solved(Puzzle::CUBE).after(&twists("R U F")).colours();
    let mut plan = HintPlan::new(start.clone(), solution("F' U' R'"));
    assert!(plan.follow(&start.after(&twists("F' U'"))));
    assert_eq!(plan.remaining(), twists("R'"));
    assert!(!plan.follow(&start.after(&twists("D"))));
    assert!(plan.follow(&start));
    assert_eq!((plan.remaining(), plan.stage()), (&inverted(&twists("R U F"))[..], Some("All")));
}

proptest! {
    #![proptest_config(strategies::config(64))]

    #[test]
    fn the_state_is_always_the_twists_done(actions in vec((0..5, 0..900_usize, strategies::twist(Puzzle::CUBE)), 0..40)) {
        let line = Line { twists: Scrambler::new(Puzzle::CUBE, 1).scramble(Some(800)), cursor: 600, stages: Vec::new() };
        let mut history = History::new(State::solved(Puzzle::CUBE), line);
        for (action, cursor, twist) in actions {
            match action {
                0 => history.play(twist),
                1 => _ = history.undo(),
                2 => _ = history.redo(),
                3 => history.swap_lines(),
                _ => history.seek(cursor),
            }
            prop_assert_eq!(history.state(), &State::solved(Puzzle::CUBE).after(history.done()));
        }
    }
}
