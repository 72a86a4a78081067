use std::time::Duration;

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    notation,
    puzzle::{Cell, Puzzle, Scrambler, State, Twist, strategies},
    solve::{Solution, Step},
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
    let session = Session::new(Puzzle::CUBE, Start::Scramble(twists("R U F")));
    let step = |text| Step { twists: twists(text), goal: text.into() };
    let (start, mut plan) = (session.colours(), HintPlan::new(&session, vec![step("F' U'"), step("R'")]));
    assert!(plan.follow(&start.after(&twists("F' U'"))));
    assert_eq!((plan.rest_of_step(), plan.step().unwrap().pieces.len()), (&twists("R'")[..], 8));
    assert!(!plan.follow(&start.after(&twists("D"))));
    assert!(plan.follow(&start));
    assert_eq!(plan.rest_of_step(), twists("F' U'"));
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
fn averages_drop_the_best_and_worst_and_keep_assisted_solves_apart() {
    let mut records = Records::default();
    for (seconds, hints) in [(30, 0), (1, 2), (10, 0), (20, 0), (90, 0), (40, 0), (60, 0)] {
        let mut session = Session::scrambled(Puzzle::CUBE, 1, None);
        (session.tally.time, session.tally.hints) = (Duration::from_secs(seconds), hints);
        records.add(&session);
    }
    records.add(&Session::scrambled(Puzzle::CUBE, 1, Some(2)));
    let summary = records.summary(Puzzle::CUBE, false);
    assert_eq!((summary.count, summary.best_time), (6, Some(Duration::from_secs(10))));
    assert_eq!(summary.averages, [Some((Duration::from_secs(40), Duration::from_secs(30))), None]);
    assert_eq!(records.summary(Puzzle::CUBE, true).count, 1);
}

#[test]
fn the_daily_seed_is_the_date() {
    assert_eq!(Day::of(std::time::UNIX_EPOCH + Duration::from_secs(365 * 86_400 + 86_399)).seed(), 19_710_101);
}

proptest! {
    #![proptest_config(strategies::config(64))]

    #[test]
    fn the_state_is_always_the_twists_done(actions in vec((0..5, 0..900_usize, strategies::twist(Puzzle::CUBE)), 0..40)) {
        let line = Line { twists: Scrambler::new(Puzzle::CUBE, 1).scramble(Some(800)), cursor: 600, ..Line::default() };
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
