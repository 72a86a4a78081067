use std::collections::HashSet;

use bevy::prelude::*;

use super::harness::Game;
use crate::{
    game::{
        assist::{
            choice::SolverChoice,
            lab::{Lab, OpenSolution, watch_for},
        },
        play::command::Command,
        scene::animation::Animation,
        schedule::Screen,
        storage::files::FileRequest,
    },
    puzzle::Puzzle,
    solve::{
        pairs,
        published::{Annealing, METHODS},
    },
};

/// Runs `evolution`, and `annealing` with too few steps to succeed.
fn lab_after(runs: usize) -> Game {
    let mut game = Game::new("3^4", "");
    game.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Lab);
    let mut lab = game.world_mut().resource_mut::<Lab>();
    lab.entrants.retain(|entrant| ["evolution", "annealing"].contains(&entrant.choice.solver.name()));
    lab.entrants[1].choice.settings = pairs("steps=9 hottest=1").collect();
    lab.start(runs);
    game.until(|game| game.get::<Lab>().experiment.as_ref().is_some_and(|run| !run.is_running() && !run.is_playing));
    game
}

#[test]
fn a_race_shows_its_best_individual_and_replays_it() {
    let mut game = lab_after(1);
    assert!(game.get::<Animation>().shown().is_solved());
    game.world_mut().resource_mut::<Lab>().selected = 1;
    game.frames(1);
    assert!(!game.get::<Animation>().shown().is_solved());
    let solution = game.get::<Lab>().experiment.as_ref().unwrap().runners[0].solution.clone().unwrap();
    game.send(OpenSolution(solution.clone()));
    game.until(|game| game.current().is_won());
    game.settle();
    assert_eq!(game.current().history.done(), solution.twists());
    assert_eq!(game.get::<Lab>().replayed, Some(game.current().id));
}

#[test]
fn a_batch_is_exported_with_its_failures() {
    let mut game = lab_after(2);
    let path = game.home.path().join("runs.csv");
    game.send(FileRequest::SaveTrials(path.clone()));
    game.until(|_| path.exists());
    let csv = std::fs::read_to_string(path).unwrap();
    let starts = [
        "puzzle,solver,settings,seed,solved,stm",
        "3x3x3,evolution,,1,1,",
        "3x3x3,evolution,,2,1,",
        "3x3x3,annealing,steps=9 hottest=1,1,0,,",
    ];
    assert!(csv.lines().count() == 5 && csv.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{csv}");
}

#[test]
fn solve_runs_the_chosen_method() {
    let mut game = Game::new("2^3", "R U F R2 U' F R U2");
    game.insert_resource(SolverChoice { solver: &Annealing, settings: Vec::new() });
    game.command(Command::Solve);
    game.until(|game| game.current().tally.used_solver);
    assert!(game.current().history.line().stages.iter().any(|stage| stage.name == "Accepted steps"));
}

#[test]
fn the_lab_has_a_race_ready_in_3d_and_in_4d() {
    let mut game = Game::new("3^4", "");
    game.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Lab);
    let mut lab = game.world_mut().resource_mut::<Lab>();
    for puzzle in Puzzle::all().filter(|&puzzle| METHODS.iter().any(|method| method.supports(puzzle))) {
        lab.choose_puzzle(puzzle);
        let sentences: HashSet<_> = lab.entered().map(|(_, entrant)| watch_for(&entrant.choice)).collect();
        assert!(sentences.len() > 1 && sentences.len() == lab.entered().count(), "{puzzle}");
    }
    lab.choose_puzzle(Puzzle::POCKET_HYPERCUBE);
    lab.start(1);
    game.until(|game| game.get::<Lab>().experiment.as_ref().is_some_and(|race| !race.is_running()));
    assert!(game.get::<Lab>().experiment.as_ref().unwrap().runners.iter().all(|runner| runner.solution.is_some()));
}
