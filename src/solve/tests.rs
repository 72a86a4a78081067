use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::{
    notation,
    puzzle::{Colours, Metric, Puzzle, Scrambler, State, strategies::*},
};

pub fn mixed(puzzle: Puzzle, seed: u64) -> Colours {
    State::solved(puzzle).after(&Scrambler::new(puzzle, seed).scramble(None)).colours()
}

pub fn options(solver: &str, settings: &[(&str, &str)]) -> Options {
    let settings = settings.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    Options { solver: Some(solver.into()), settings, time: Duration::from_secs(3600), ..Options::default() }
}

pub fn solved_by(options: &Options, colours: &Colours) -> Solution {
    let solution = solve(colours, options, &Monitor::default()).unwrap().solution;
    assert!(colours.after(solution.twists()).is_solved());
    assert_eq!(solution.stages().last().map_or(0, |stage| stage.end), solution.twists().len());
    solution
}

#[test]
fn work_on_tables_counts_against_the_budget_once_its_own_time_is_used_up() {
    let work = Duration::from_millis(5);
    let options = Options { time: work, most_off_the_clock: Duration::ZERO, ..Options::default() };
    let (colours, monitor) = (mixed(Puzzle::CUBE, 1), Monitor::default());
    let settings = SOLVERS[0].schema(Puzzle::CUBE).resolve(&[]).unwrap();
    let search = engine::search::Search::new(&colours, &options, settings, &monitor);
    search.off_the_clock(|_| std::thread::sleep(work));
    assert_eq!(search.time_left(), Duration::ZERO);
}

#[test]
fn every_puzzle_is_solved_from_its_colours() {
    for puzzle in Puzzle::all() {
        solved_by(&options("cycles", &[("effort", "0")]), &mixed(puzzle, 1));
    }
}

#[test]
fn a_solved_puzzle_gets_no_twists_however_it_is_turned() {
    let colours =
        State::solved(Puzzle::HYPERCUBE).after(&notation::parse(Puzzle::HYPERCUBE, "xy zw yw").unwrap()).colours();
    let solution = solved_by(&Options::default(), &colours);
    assert!(solution.twists().is_empty() && solution.is_optimal());
}

#[test]
fn commutators_that_disturb_little_are_undone_in_four() {
    for (puzzle, text) in [
        ("11^3", "[2R, 4U]"),
        ("7^3", "[{2,4,6}R, {3,5}U2]"),
        ("3^4", "[RO, UF]"),
        ("9^4", "[2RO, 4UFR]"),
        ("6^4", "[{2,4}RUFO, 3UO2]"),
    ] {
        let puzzle = puzzle.parse().unwrap();
        let colours = State::solved(puzzle).after(&notation::parse(puzzle, text).unwrap()).colours();
        assert_eq!(solved_by(&options("near", &[]), &colours).twists().len(), 4, "{text}");
    }
}

#[test]
fn more_effort_gives_a_shorter_answer_and_a_seed_repeats_it() {
    let colours = mixed("4^3".parse().unwrap(), 2);
    let with_effort = |effort| solved_by(&Options { threads: 1, ..options("cycles", &[("effort", effort)]) }, &colours);
    assert!(with_effort("5").twists().len() < with_effort("0").twists().len());
    assert_eq!(with_effort("2"), with_effort("2"));
}

#[test]
fn cancelling_returns_the_best_so_far() {
    let colours = mixed("5^4".parse().unwrap(), 3);
    let monitor = Monitor::default();
    std::thread::scope(|scope| {
        let run = scope.spawn(|| solve(&colours, &options("cycles", &[("effort", "16")]), &monitor));
        while monitor.progress().best_length.is_none() {
            std::thread::yield_now();
        }
        monitor.cancel();
        let outcome = run.join().unwrap().unwrap();
        assert!(colours.after(outcome.solution.twists()).is_solved());
        assert!(outcome.report.figure("passes").unwrap() < 4.0 * 17.0);
    });
}

#[test]
fn a_short_enough_answer_ends_the_search() {
    let options = Options { max_length: Some(10_000), threads: 1, ..options("cycles", &[]) };
    assert_eq!(
        solve(&mixed(Puzzle::CUBE, 4), &options, &Monitor::default()).unwrap().report.figure("passes"),
        Some(1.0)
    );
}

#[test]
fn three_phases_solve_the_small_hypercube_however_it_is_turned() {
    let puzzle = Puzzle::POCKET_HYPERCUBE;
    for (seed, turn) in (0..6).zip(puzzle.rotations().step_by(37)) {
        let solution = solved_by(
            &Options { max_length: Some(28), ..options("three-phase", &[]) },
            &mixed(puzzle, seed).turned(turn),
        );
        assert!(solution.twists().len() <= 28);
    }
}

#[test]
fn twists_merge_across_a_rotation() {
    let mut solution = Solution::default();
    solution.push_stage("All", notation::parse(Puzzle::CUBE, "U' y U' R x U").unwrap());
    assert_eq!(notation::format(Puzzle::CUBE, solution.without_rotations(Puzzle::CUBE).twists()), "U2 B R");
}

#[test]
fn bad_choices_are_named() {
    let error =
        |options: Options| solve(&mixed(Puzzle::CUBE, 5), &options, &Monitor::default()).unwrap_err().to_string();
    assert!(error(options("magic", &[])).contains("choose from auto"));
    assert!(error(options("cycles", &[("speed", "1")])).contains("it has effort"));
    assert!(error(options("cycles", &[("effort", "lots")])).contains("from 0 to 16"));
    assert!(error(options("near", &[("stray-twists", "3")])).contains("no solution"));
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn up_to_four_twists_are_undone_in_as_many((puzzle, twists) in twisted(11, 0..5)) {
        let solution = solved_by(&options("near", &[]), &State::solved(puzzle).after(&twists).colours());
        prop_assert!(solution.is_optimal() && solution.twists().len() <= twists.len());
    }

    #[test]
    fn any_reachable_state_is_solved((puzzle, twists) in twisted(5, 0..40)) {
        let solution =
            solved_by(&options("cycles", &[("effort", "0")]), &State::solved(puzzle).after(&twists).colours());
        prop_assert_eq!(Metric::Stm.count(puzzle, solution.twists()), solution.twists().len());
    }
}
