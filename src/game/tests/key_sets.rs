use std::f32::consts::FRAC_PI_2;

use bevy::{
    input::ButtonState::*,
    prelude::{KeyCode::*, *},
};
use bevy_panorbit_camera::PanOrbitCamera;

use super::harness::Game;
use crate::{
    formats::player::store::Stored,
    game::{
        input::Keymap,
        play::{command::Command, key_action::KeySet, notice::Notices, replay::Playback, settings::Settings},
        scene::{animation::Animation, filter_steps::FilterSteps, view::View, view_presets::KeepView},
    },
    notation,
    puzzle::Cell,
};

fn speed_keys(puzzle: &str) -> Game {
    Game::with_settings(puzzle, "", "key_set: Speed")
}

fn tap_holding(game: &mut Game, held: &[KeyCode], keys: &[KeyCode]) {
    for &key in held {
        game.key(key, Pressed);
    }
    game.tap(keys);
    for &key in held {
        game.key(key, Released);
    }
}

fn assert_played(game: &Game, twists: &str) {
    let puzzle = game.current().puzzle();
    assert_eq!(game.played(), notation::format(puzzle, &notation::parse(puzzle, twists).unwrap()));
}

#[test]
fn a_held_cell_turns_as_it_does_in_hyperspeedcube() {
    // Its directions x, x', y, y', z and z', by what they mean in its logs.
    for (held, twists) in [
        (KeyF, "RO RI RU RD RF RB"),
        (KeyW, "LI LO LU LD LF LB"),
        (KeyE, "UR UL UO UI UF UB"),
        (KeyC, "DR DL DI DO DF DB"),
        (KeyS, "FR FL FU FD FO FI"),
        (KeyR, "BR BL BU BD BI BO"),
        (KeyV, "OL OR OD OU OB OF"),
        (KeyD, "IR IL IU ID IF IB"),
    ] {
        let mut game = speed_keys("3^4");
        tap_holding(&mut game, &[held], &[KeyI, KeyK, KeyJ, KeyL, KeyO, KeyU]);
        assert_played(&game, twists);
    }
}

#[test]
fn layers_are_held_beside_the_cell_and_a_turn_alone_does_nothing() {
    let mut game = speed_keys("4^4");
    game.tap(&[KeyI, Space]);
    tap_holding(&mut game, &[ShiftLeft, KeyF], &[KeyJ]);
    tap_holding(&mut game, &[KeyF, Digit2], &[KeyJ]);
    tap_holding(&mut game, &[KeyW, KeyF], &[KeyJ]);
    tap_holding(&mut game, &[KeyX], &[KeyJ]);
    assert_played(&game, "{1-2}RU 2RU RU {1-4}IU");
    assert_eq!(*game.get::<Playback>(), Playback::Paused);
}

#[test]
fn space_brings_the_held_cell_to_the_centre() {
    let mut game = speed_keys("3^4");
    tap_holding(&mut game, &[KeyF], &[Space]);
    let &[twist] = game.current().history.done() else { panic!("{}", game.played()) };
    assert!(twist.turns_whole(game.current().puzzle()));
    assert_eq!(twist.rotation().cell(Cell::R), Cell::I);
}

#[test]
fn a_key_holds_the_cell_that_is_seen_in_its_place() {
    let mut game = speed_keys("3^4");
    game.world_mut().resource_mut::<View>().centre(Cell::U);
    game.frames(60);
    tap_holding(&mut game, &[KeyD], &[KeyI]);
    assert!(game.played().starts_with('U'), "{}", game.played());

    let mut cube = speed_keys("3^3");
    let world = cube.world_mut();
    world.query::<&mut PanOrbitCamera>().single_mut(world).unwrap().target_yaw += FRAC_PI_2;
    cube.frames(60);
    cube.tap(&[KeyH, KeyI]);
    assert_played(&cube, "R B");
}

#[test]
fn the_sets_are_switched_by_key_and_leave_shortcuts_alone() {
    let mut game = Game::new("3^4", "");
    game.tap(&[Backslash, Backslash]);
    assert_eq!(game.get::<Settings>().key_set, KeySet::Rkt);
    game.tap(&[KeyI, KeyJ, KeyH]);
    tap_holding(&mut game, &[Space], &[KeyJ]);
    assert_played(&game, "RO UO FO IU");
    tap_holding(&mut game, &[ControlLeft], &[KeyZ]);
    game.tap(&[Backslash, KeyL, KeyO]);
    assert_played(&game, "RO UO FO LO");

    let mut cube = speed_keys("3^3");
    cube.tap(&[KeyI, KeyJ, KeyK, KeyF, Semicolon, KeyV]);
    tap_holding(&mut cube, &[ShiftLeft], &[KeyI]);
    assert_played(&cube, "R U R' U' y M Rw");
}

#[test]
fn a_shortcut_on_a_key_of_the_set_is_not_offered_while_that_is_on() {
    let mut game = Game::with_settings("3^3", "R", r#"key_set: Speed, bindings: {Review: ["Shift+V", "Ctrl+E"]}"#);
    let offered = |game: &Game| game.get::<Keymap>().shortcut(Command::Review).unwrap();
    assert_eq!(offered(&game), "Ctrl+E");
    game.tap(&[Backslash]);
    game.update();
    assert_eq!(offered(&game), "Shift+V");
}

#[test]
fn at_ten_twists_a_second_none_is_lost_and_the_animation_keeps_up() {
    let mut game = speed_keys("3^4");
    for round in 0..200 {
        let cell = [KeyF, KeyE, KeyS][round % 3];
        // The fingers roll: the cell is let go before the key that turned it. Each call is a frame of 20 ms.
        for (key, state) in [(cell, Pressed), (KeyJ, Pressed), (cell, Released), (KeyJ, Released)] {
            game.key(key, state);
        }
        game.frames(1);
        assert_eq!(game.current().history.done().len(), round + 1);
        assert!(game.get::<Animation>().waiting() <= 3, "round {round}");
    }
    game.frames(25);
    assert!(game.get::<Animation>().is_idle());
}

#[test]
fn version_4_settings_open_whole() {
    let sample = include_str!("../../../tests/data/settings-v4.ron");
    let mut game = Game::with_files("3^4", "RO", &[("settings.ron", sample)]);
    let settings = game.get::<Settings>().clone();
    assert_eq!((settings.inspection_seconds, settings.twist_seconds, settings.first_colour), (15, 0.1, Some(Cell::U)));
    assert!(settings.real_pace && settings.shows_keyboard && settings.shows_splits && settings.blindfold);
    game.tap(&[KeyG, Tab]);
    tap_holding(&mut game, &[KeyV], &[KeyI]);
    assert_played(&game, "{1-2}RU2");
    assert_eq!(game.get::<FilterSteps>().0.as_ref().unwrap().sequence.name, "My \"own\" way");
    game.tap(&[F5]);
    game.frames(60);
    assert!(game.get::<View>().is_centred(Cell::O));
    assert_eq!(game.get::<Settings>().eye_distance, 4.0);

    let mut imported = Settings::default();
    imported.merge(&settings);
    imported.merge(&settings);
    assert_eq!((imported.filter_sequences, imported.views), (settings.filter_sequences, settings.views));
}

#[test]
fn a_view_preset_that_is_no_view_is_named_and_left_as_it_is() {
    let sample = include_str!("../../../tests/data/settings-v4.ron").replace("yaw: 1.0", "yaw: NaN");
    let mut game = Game::with_files("3^4", "", &[("settings.ron", &sample)]);
    game.tap(&[F5]);
    game.frames(60);
    assert!(game.get::<Notices>().first_error().unwrap().contains("From outside"));
    assert_eq!(std::fs::read_to_string(game.end().path().join("settings.ron")).unwrap(), sample);
}

#[test]
fn a_kept_view_comes_back_with_its_key() {
    let mut game = Game::new("3^4", "");
    game.world_mut().resource_mut::<View>().centre(Cell::F);
    game.frames(60);
    game.send(KeepView);
    game.command(Command::ResetView);
    game.frames(60);
    assert!(game.get::<View>().is_centred(Cell::I));
    tap_holding(&mut game, &[ControlLeft], &[Digit1]);
    game.frames(60);
    assert!(game.get::<View>().is_centred(Cell::F));
}
