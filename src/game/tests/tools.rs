use bevy::{input::ButtonState::*, prelude::*};

use super::harness::Game;
use crate::{
    formats::player::{macros::Macros, store},
    game::{
        play::{
            command::Command,
            current::Load,
            macros::{ActiveMacro, ApplyMacro},
            settings::Settings,
        },
        scene::{
            celebration::Celebration,
            filter::{Filter, Hidden},
            lookup::Lookup,
            paint::Paint,
            signposts::Outline,
        },
        storage::{campaign::Levels, macros::MacroEdit},
    },
    puzzle::{Cell, Puzzle, Rotation},
    session::{Category, Records, Rule, Selection, Session},
};

fn level(id: &str) -> Game {
    let mut game = Game::new("3^3", "");
    game.send(Load(Session::of_level(game.get::<Levels>().find(id).unwrap())));
    game
}

fn stored<T: store::Stored>(game: &Game) -> T {
    store::Store::new(game.home.path().into()).load().unwrap()
}

#[test]
fn version_1_settings_open_whole_rebind_keys_and_are_saved_again() {
    let mut game =
        Game::with_files("3^3", "", &[("settings.ron", include_str!("../../../tests/data/settings-v1.ron"))]);
    let settings = game.get::<Settings>().clone();
    assert_eq!((settings.eye_distance, settings.ui_scale, settings.reduced_motion), (3.0, 1.25, true));
    assert_eq!(
        (game.get::<Paint>().colour(Cell::R), game.get::<Paint>().colour(Cell::F)),
        ([16, 32, 48], [0, 0x9e, 0x73])
    );
    game.key(KeyCode::Tab, Pressed);
    game.tap(&[KeyCode::KeyJ, KeyCode::KeyU, KeyCode::KeyF, KeyCode::KeyR]);
    assert_eq!(game.played(), "E'");

    game.command(Command::Faster);
    let faster = Settings { replay_speed: 16.0, ..settings };
    game.until(|game| stored::<Settings>(game) == faster);
}

#[test]
fn a_macro_is_kept_applied_from_another_side_and_undone_at_once() {
    let mut game = Game::new("3^3", "");
    game.command(Command::RecordMacro);
    game.tap(&[KeyCode::KeyR, KeyCode::KeyU]);
    game.command(Command::RecordMacro);
    let recorded = game.get::<ActiveMacro>().chosen.clone().unwrap();
    game.send(MacroEdit::Rename(recorded, "My \"pair\"".into()));
    game.until(|game| stored::<Macros>(game).0.first().is_some_and(|known| known.name == "My \"pair\""));

    game.world_mut().resource_mut::<ActiveMacro>().turn = Rotation::taking(Cell::R, Cell::F).unwrap();
    game.send(ApplyMacro { is_inverted: true });
    assert_eq!(game.played(), "R U U' F'");
    game.command(Command::Undo);
    assert_eq!(game.played(), "R U");
    game.command(Command::Redo);
    game.settle();
    assert_eq!(game.played(), "R U U' F'");
}

#[test]
fn a_name_goes_to_its_own_macro_when_another_has_been_chosen() {
    let mut game = Game::new("3^3", "");
    let [first, second] = ["R", "U"].map(|twist| {
        game.command(Command::RecordMacro);
        game.twist(twist);
        game.command(Command::RecordMacro);
        game.get::<ActiveMacro>().chosen.clone().unwrap()
    });
    game.send(MacroEdit::Rename(first, "Mine".into()));
    game.until(|game| stored::<Macros>(game).0.iter().map(|known| &known.name).eq(["Mine", &second.name]));
    assert_eq!(game.get::<ActiveMacro>().chosen, Some(second));
}

#[test]
fn the_filter_follows_the_puzzle_and_a_look_up_finds_a_home() {
    let mut game = Game::new("3^3", "R");
    game.insert_resource(Filter(Selection(vec![Rule { solved: Some(false), stickers: vec![3], ..default() }])));
    let shown =
        |game: &Game| Puzzle::CUBE.geometry().pieces().filter(|&piece| !game.get::<Hidden>().has(piece)).count();
    game.frames(1);
    assert_eq!(shown(&game), 6 + 4);
    game.tap(&[KeyCode::KeyL]);
    game.settle();
    assert_eq!(shown(&game), 6 + 8);

    let at = game.sticker(Cell::F, [2, 2, 2, 0]);
    game.key(KeyCode::ShiftLeft, Pressed);
    game.gesture(MouseButton::Left, &[at]);
    let answer = game.get::<Lookup>().answer.as_ref().unwrap();
    assert_eq!(answer.sentence, "The yellow, green and red corner belongs in the rings, at DFR.");
    // It is the piece that was asked about that is lit, and its home is ringed in its colours.
    let piece = Puzzle::CUBE.geometry().place_at([2, -2, 2, 0]);
    assert_eq!(answer.lit, [piece]);
    assert_eq!(answer.journeys[0].home, Some(Outline::of(Puzzle::CUBE, piece, Rotation::IDENTITY)));
    assert_eq!(game.played(), "L");
}

#[test]
fn a_level_keeps_its_limits_saves_its_stars_and_leads_to_the_next() {
    let mut game = level("last-first");
    game.tap(&[KeyCode::KeyF, KeyCode::KeyD, KeyCode::KeyB]);
    assert_eq!(game.played(), "F D");
    game.command(Command::Reset);
    game.key(KeyCode::ShiftLeft, Pressed);
    game.tap(&[KeyCode::KeyU, KeyCode::KeyR]);
    game.until(|game| matches!(game.get::<Celebration>(), Celebration::Showing(_)));
    game.until(|game| stored::<Records>(game).stars("last-first") == 3);
    game.command(Command::Accept);
    game.until(|game| game.current().level_id() != Some("last-first"));
    assert_eq!(game.current().level_id(), Some("middle-layer"));
}

#[test]
fn solve_keeps_to_the_goal_of_a_level() {
    let mut game = level("middle-edges");
    game.command(Command::Solve);
    game.until(|game| game.current().is_won());
    assert!(!game.current().position().is_solved());
}

#[test]
fn a_full_scramble_is_timed_once_and_an_assisted_solve_kept_apart() {
    let mut game = Game::new("2^3", "");
    game.insert_resource(Settings { solve_seconds: 0.1, replay_speed: 500.0, ..default() });
    game.command(Command::Scramble);
    game.until(|game| !game.current().is_won());
    game.command(Command::Solve);
    game.until(|game| game.current().is_won());
    game.command(Command::Undo);
    game.command(Command::Redo);
    let puzzle = game.current().puzzle();
    let records: Records = store::Store::new(game.end().path().into()).load().unwrap();
    assert_eq!(Category::ALL.map(|category| records.solves_of(puzzle, category).len()), [0, 1, 0]);
}
