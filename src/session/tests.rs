use std::time::Duration;

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    notation,
    puzzle::{Cell, Puzzle, Scrambler, State, Twist, strategies},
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
fn goals_are_met_in_any_orientation() {
    let colours = |text| State::solved(Puzzle::CUBE).after(&twists(text)).colours();
    let cross = Goal::of_pieces(
        Puzzle::CUBE,
        &Selection(vec![Rule { stickers: vec![2], with: vec![Cell::D], ..Rule::default() }]),
    );
    assert!(cross.is_met(&colours("R U R' x y")) && !cross.is_met(&colours("D")));
    let spots = Goal::Pattern(colours("M' E' M E"));
    assert!(
        spots.is_met(&colours("y M' E' M E x")) && !spots.is_met(&colours("M2 E M2 E'")) && !spots.is_met(&colours(""))
    );
}

#[test]
fn averages_drop_the_best_and_worst_and_keep_assisted_solves_apart() {
    let mut records = Records::default();
    for (seconds, hints) in [(30, 0), (1, 2), (10, 0), (20, 0), (90, 0), (40, 0), (60, 0)] {
        let mut session = Session::scrambled(Puzzle::CUBE, twists("R U"), true);
        session.tally.time = Duration::from_secs(seconds);
        session.tally.hints = hints;
        records.add(&session, &[], Duration::ZERO);
    }
    records.add(&Session::scrambled(Puzzle::CUBE, twists("R U"), false), &[], Duration::ZERO);
    let summary = Summary::of(&records.solves_of(Puzzle::CUBE, Category::Alone));
    assert_eq!((summary.count, summary.best_time), (6, Some(Duration::from_secs(10))));
    assert_eq!(
        summary.averages,
        [Some([40, 30].map(|seconds| Outcome::Time(Duration::from_secs(seconds))).into()), None]
    );
    assert_eq!(records.solves_of(Puzzle::CUBE, Category::Assisted).len(), 1);
}

#[test]
fn the_daily_seed_is_the_date() {
    assert_eq!(Day::of(std::time::UNIX_EPOCH + Duration::from_secs(365 * 86_400 + 86_399)).seed(), 19_710_101);
}

proptest! {
    #![proptest_config(strategies::config(64))]

    #[test]
    fn the_state_is_always_the_twists_done(
        actions in vec((0..5, 0..900_usize, strategies::twist(Puzzle::CUBE)), 0..40),
    ) {
        let line = Line { twists: Scrambler::new(Puzzle::CUBE, 1).scramble(Some(800)), cursor: 600, ..Line::default() };
        let mut history = History::new(State::solved(Puzzle::CUBE), line);
        for (action, cursor, twist) in actions {
            match action {
                0 => history.play(twist),
                1 => {
                    history.undo();
                }
                2 => {
                    history.redo();
                }
                3 => history.swap_lines(),
                _ => history.seek(cursor),
            }
            prop_assert_eq!(history.state(), &State::solved(Puzzle::CUBE).after(history.done()));
        }
    }
}
