//! Hints, the stage counter and drills.

use bevy::prelude::*;

use super::harness::Game;
use crate::{
    coach::{ColourNames, MethodName, Role},
    game::{
        assist::hint::{HintDepth, HintState, Hints},
        play::{command::Command, course::Course, current::Load, settings::Settings},
        scene::{
            animation::{Animation, Demonstration},
            celebration::Celebration,
            filter::Hidden,
            hit::Hit,
            paint::{Paint, Palettes},
            pointing::{Pointed, PointingFor},
            signposts::Signposts,
        },
        storage::{campaign::Levels, files::FileRequest, records::SavedRecords},
    },
    notation,
    puzzle::{Piece, Puzzle, Slot, State},
    session::{Launch, Mastery, Session},
};

/// Three edges, one of which needs the set-up `LU`, and after them three corners.
const ONE_CYCLE: &str = "[[RO: [IF: RO]], [IB: RO]] [LU: [RO UO RI, DO]]'";

pub(super) fn level(id: &str) -> Game {
    let mut game = Game::new("3^3", "");
    game.open_level(id);
    game
}

fn ask(game: &mut Game) {
    game.command(Command::Hint);
    game.until(|game| game.get::<Hints>().state() != HintState::Thinking || game.current().is_won());
}

pub(super) fn named(game: &Game, name: &str) -> Piece {
    let geometry = game.current().puzzle().geometry();
    geometry.pieces().find(|&piece| geometry.name(piece) == name).unwrap()
}

pub(super) fn point(game: &mut Game, purpose: PointingFor, place: Piece) {
    let state = game.current().state();
    let cell = state.puzzle().geometry().cells(place).next().unwrap();
    let hit = Hit { piece: state.piece_at(place), slot: Slot { place, cell }, offset: Vec4::ZERO };
    game.send(Pointed { purpose, hit });
    game.update();
}

#[test]
fn each_press_gives_more_away_and_the_parts_are_ticked_off() {
    let mut game = Game::new("3^4", ONE_CYCLE);
    ask(&mut game);
    let signposts = game.get::<Signposts>();
    assert!(signposts.journeys.len() == 1 && signposts.journeys[0].home.is_some() && signposts.of_hint.is_none());
    ask(&mut game);
    assert!(game.get::<Signposts>().of_hint.is_some() && game.get::<Hints>().twist().is_none());
    ask(&mut game);
    assert_eq!(notation::name(Puzzle::HYPERCUBE, game.get::<Hints>().twist().unwrap()), "LU");

    game.twist("LU RO UO");
    let made: Vec<_> = game.get::<Hints>().plan().unwrap().parts().map(|(_, made)| made).collect();
    assert_eq!((made, game.get::<Signposts>().journeys.len()), (vec![1, 2, 0], 1));
    game.command(Command::Accept);
    assert_eq!(game.get::<Hints>().part().unwrap().role, Role::Undo);
    game.twist("LD");
    assert_eq!((game.get::<Hints>().state(), game.current().tally.hints), (HintState::StepDone, 3));
    ask(&mut game);
    assert_eq!(game.get::<Hints>().step().unwrap().stage, Some("corners"));
}

#[test]
fn any_twists_that_reach_a_steps_goal_are_accepted() {
    let mut game = Game::new("3^4", ONE_CYCLE);
    ask(&mut game);
    game.twist("BU");
    assert_eq!(game.get::<Hints>().state(), HintState::Astray { left_at: 0 });
    assert_eq!(game.get::<Signposts>().journeys.len(), 1);
    game.command(Command::Accept);
    assert_eq!((game.get::<Hints>().state(), game.played().as_str()), (HintState::Following, ""));
    // Twice backwards is once forwards.
    game.twist("[LU: [DO, RO UO RI]2]");
    assert_eq!(game.get::<Hints>().state(), HintState::StepDone);
}

#[test]
fn a_levels_printed_answer_is_hinted_a_step_at_a_time() {
    let mut game = level("last-first");
    let steps = game.current().level.as_ref().unwrap().solution.clone();
    for step in steps {
        ask(&mut game);
        assert_eq!(game.get::<Hints>().step().unwrap().sentence, step.sentence);
        ask(&mut game);
        ask(&mut game);
    }
    assert!(game.current().is_won());
}

#[test]
fn the_player_chooses_the_method_and_other_sizes_get_a_machines_way() {
    let settings = [("settings.ron", include_str!("../../../tests/data/settings-v2.ron"))];
    for (puzzle, stage) in [("3^3", "orient corners"), ("2^3", "corner places"), ("4^3", "a machine's way")] {
        let mut game = Game::with_files(puzzle, "R U R' U R U2 R' U", &settings);
        assert_eq!(game.get::<Settings>().method, MethodName::Cfop);
        ask(&mut game);
        assert_eq!(game.get::<Hints>().step().unwrap().stage, Some(stage));
    }
}

#[test]
fn the_counter_and_the_filter_hold_their_stage_through_a_sequence() {
    let mut game = level("all-edges");
    let count = |game: &Game| {
        let standing = game.get::<Course>().furthest.clone().unwrap();
        (standing.stage().unwrap().name, standing.done)
    };
    let before = count(&game);
    game.twist("RO UO");
    game.settle();
    assert!(before.0 == "edges" && count(&game) == before && game.get::<Course>().is_behind);
    let is_hidden = |name| game.get::<Hidden>().has(named(&game, name));
    assert_eq!(["UF", "UFR", "UFRI"].map(is_hidden), [true, false, true]);
}

#[test]
fn a_restarted_problem_counts_once() {
    let mut game = level("face-any");
    let level = game.current().level.clone().unwrap();
    for _ in 0..2 {
        game.send(Load(Session::of_level(&level)));
        game.until(|game| game.get::<Hints>().twist().is_some());
        while !game.current().is_won() {
            ask(&mut game);
        }
        game.frames(2);
    }
    let drill = level.problem.unwrap().drill;
    assert_eq!(game.get::<SavedRecords>().mastery(drill), Mastery::default().after_success(drill));
}

/// A problem of a drill that gives no help unasked, with the twists that solve it.
fn unaided_problem() -> (Game, String) {
    let progress = r#"(version: 2, contents: (drills: {"beginner 3x3x3, middle edges: OneStep": 5}))"#;
    let mut game = Game::with_files("3^3", "", &[("progress.ron", progress)]);
    let level = game.get::<Levels>().find("middle-edge-drill").unwrap().clone();
    game.send(Load(Session::of_level(&level)));
    let coach = level.coach.unwrap();
    let step = coach.next_step(game.current().position(), &ColourNames::default()).unwrap();
    (game, notation::format(Puzzle::CUBE, &step.twists()))
}

fn solved_count(game: &Game) -> u32 {
    let drill = game.current().drill().unwrap();
    game.get::<SavedRecords>().mastery(drill).solved(drill)
}

#[test]
fn a_solved_problem_does_not_count_again_in_the_next_run() {
    let (mut game, answer) = unaided_problem();
    game.twist(&answer);
    game.frames(2);
    assert_eq!(solved_count(&game), 6);
    let mut game = Game::launch(Launch::Position(Box::new(Session::solved(Puzzle::CUBE))), game.end());
    game.send(FileRequest::Continue);
    game.until(|game| game.current().drill().is_some());
    for command in [Command::Undo, Command::Redo] {
        game.command(command);
        game.settle();
    }
    assert_eq!((game.current().is_won(), solved_count(&game)), (true, 6));
}

#[test]
fn a_problem_whose_answer_was_shown_does_not_count_after_a_restart() {
    let (mut game, answer) = unaided_problem();
    while game.get::<Hints>().twist().is_none() {
        ask(&mut game);
    }
    game.command(Command::Reset);
    game.twist(&answer);
    game.frames(2);
    assert_eq!((game.current().is_won(), solved_count(&game)), (true, 5));
}

#[test]
fn a_shown_problem_aims_the_cycle_and_counts_however_it_is_played() {
    let mut game = level("face-any");
    game.until(|game| game.get::<Hints>().twist().is_some());
    game.command(Command::MarkSetUp);
    game.command(Command::Accept);
    game.command(Command::RepeatMacro);
    game.command(Command::UndoSetUp);
    assert!(game.current().is_won() && !game.current().tally.is_assisted(), "{}", game.played());
}

#[test]
fn help_fades_as_a_drill_is_won_and_that_is_kept() {
    let mut game = level("find-edge");
    let mut depths = Vec::new();
    for _ in 0..6 {
        depths.push(game.get::<Hints>().depth());
        let problem = game.current().level.as_ref().unwrap().problem.unwrap();
        let piece = problem.piece.unwrap();
        let place = game.current().state().place(piece);
        point(&mut game, PointingFor::Answer, piece);
        assert!(!game.current().is_won());
        point(&mut game, PointingFor::Answer, place);
        point(&mut game, PointingFor::Answer, piece);
        game.until(|game| matches!(game.get::<Celebration>(), Celebration::Showing(_)));
        let before = game.current().id;
        game.command(Command::Accept);
        game.until(|game| game.current().id != before);
        game.frames(2);
    }
    use HintDepth::*;
    assert_eq!(depths, [Pieces, Pieces, Closed, Closed, Closed, Closed]);
    assert_eq!(game.current().level.as_ref().unwrap().id, "edge-set-up");
    assert_eq!(game.get::<SavedRecords>().stars_in(game.get::<Levels>().find("find-edge").unwrap()), 3);
    let home = game.end();
    assert!(std::fs::read_to_string(home.path().join("progress.ron")).unwrap().contains("edges: Find\": 6"));
}

#[test]
fn watching_a_sequence_leaves_the_game_alone() {
    let mut game = Game::new("3^3", "F2 D");
    let twists = notation::parse(Puzzle::CUBE, "R U").unwrap();
    game.world_mut().resource_mut::<Animation>().demonstrate(
        Demonstration::Sequence("Two turns"),
        State::solved(Puzzle::CUBE),
        &twists,
    );
    game.until(|game| game.get::<Animation>().is_idle());
    assert!(game.get::<Animation>().shown() != game.current().state() && game.played().is_empty());
    game.twist("D'");
    game.settle();
}

#[test]
fn every_palette_has_eight_names() {
    let mut game = Game::new("3^4", "");
    assert_eq!(game.get::<Paint>().names, ColourNames::default());
    for palette in game.get::<Palettes>().to_vec() {
        game.world_mut().resource_mut::<Settings>().palette = palette.name;
        game.update();
        let names = game.get::<Paint>().names.0;
        assert_eq!(std::collections::BTreeSet::from(names).len(), 8, "{names:?}");
    }
}
