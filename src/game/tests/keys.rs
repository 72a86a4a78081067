use bevy::{
    input::{ButtonState::*, keyboard::Key},
    prelude::*,
};

use super::harness::Game;
use crate::game::{input::Keymap, play::command::Command};

fn press(game: &mut Game, place: KeyCode, printed: &str) {
    game.printed_key(place, Key::Character(printed.into()), Pressed);
}

fn tap(game: &mut Game, keys: &[(KeyCode, &str)]) {
    for &(place, printed) in keys {
        press(game, place, printed);
        game.key(place, Released);
    }
}

fn with_bindings(bindings: &str) -> Game {
    Game::with_files("4^3", "", &[("settings.ron", &format!("(version: 1, contents: (bindings: {{{bindings}}}))"))])
}

#[test]
fn letters_twist_with_shift_to_invert_and_digits_for_layers() {
    let mut cube = Game::new("4^3", "");
    cube.tap(&[KeyCode::KeyR, KeyCode::KeyY]);
    cube.key(KeyCode::ShiftLeft, Pressed);
    cube.key(KeyCode::Digit2, Pressed);
    cube.tap(&[KeyCode::KeyU]);
    assert_eq!(cube.played(), "R y 2U'");

    let mut hypercube = Game::new("3^4", "");
    hypercube.tap(&[KeyCode::KeyR, KeyCode::KeyO, KeyCode::KeyU, KeyCode::Escape, KeyCode::KeyX, KeyCode::KeyW]);
    assert_eq!(hypercube.played(), "RO xw");
}

#[test]
fn a_key_that_went_down_under_cmd_comes_up_with_it() {
    let mut game = Game::new("4^3", "");
    game.printed_key(KeyCode::SuperLeft, Key::Super, Pressed);
    press(&mut game, KeyCode::Digit2, "2");
    game.printed_key(KeyCode::SuperLeft, Key::Super, Released);
    game.tap(&[KeyCode::KeyR]);
    assert_eq!(game.played(), "R");
}

#[test]
fn letters_follow_the_layout_and_a_symbol_in_their_place_does_nothing() {
    use KeyCode::*;
    let mut game = Game::new("3^3", "");
    // Dvorak, then AZERTY, then Russian.
    tap(&mut game, &[(KeyO, "r"), (KeyE, "."), (KeyZ, ";"), (Slash, "z")]);
    tap(&mut game, &[(KeyM, ","), (Semicolon, "m")]);
    tap(&mut game, &[(KeyU, "г")]);
    assert_eq!(game.played(), "R z M U");
}

#[test]
fn layers_are_held_on_an_azerty_row_and_on_the_number_pad() {
    let mut game = Game::new("7^3", "");
    for (place, printed) in [(KeyCode::Digit2, "é"), (KeyCode::Digit6, "-"), (KeyCode::Numpad3, "3")] {
        press(&mut game, place, printed);
        game.tap(&[KeyCode::KeyR]);
        game.key(place, Released);
    }
    game.printed_key(KeyCode::Numpad2, Key::ArrowDown, Pressed);
    game.tap(&[KeyCode::KeyU]);
    assert_eq!(game.played(), "2R 2L' 3R 2U");
}

#[test]
fn the_slash_is_found_wherever_the_layout_has_it() {
    for (place, needs_shift) in [(KeyCode::Slash, false), (KeyCode::BracketLeft, false), (KeyCode::Digit7, true)] {
        let mut game = Game::new("3^3", "");
        if needs_shift {
            game.key(KeyCode::ShiftLeft, Pressed);
        }
        press(&mut game, place, "/");
        assert!(game.get::<Messages<Command>>().iter_current_update_messages().eq([&Command::TypeTwists]), "{place:?}");
    }
}

#[test]
fn stored_bindings_that_name_a_place_keep_working() {
    let mut game = with_bindings(r#"Letter('U'): ["Q"], Letter('F'): ["BracketLeft"], Letter('D'): ["Numpad2"]"#);
    tap(&mut game, &[(KeyCode::KeyQ, "'"), (KeyCode::BracketLeft, "/"), (KeyCode::Numpad2, "2"), (KeyCode::KeyX, "q")]);
    assert_eq!(game.played(), "U F D U");
}

#[test]
fn caps_lock_may_be_a_control_key() {
    let mut game = Game::new("3^3", "");
    game.twist("R U");
    game.printed_key(KeyCode::CapsLock, Key::Control, Pressed);
    tap(&mut game, &[(KeyCode::KeyY, "z")]);
    assert_eq!(game.played(), "R");
}

#[test]
fn a_browsers_bindings_leave_it_its_own_keys_and_take_no_twists_letter() {
    let mut keymap = Keymap::usual();
    keymap.replace_usual(ron::from_str(include_str!("../../../assets/browser.keys.ron")).unwrap());
    for key in "D F G H J L M N P Q R T U W 0".split(' ') {
        assert_eq!(keymap.command(&format!("Ctrl+{key}")), None, "Ctrl+{key}");
    }
    for (&command, bindings) in keymap.iter() {
        for binding in bindings {
            assert_eq!(keymap.command(binding), Some(command), "{binding} is bound twice");
            let unshifted = keymap.command(binding.trim_start_matches("Shift+"));
            assert!(unshifted == Some(command) || !matches!(unshifted, Some(Command::Letter(_))), "{binding}");
        }
    }
    assert_eq!(keymap.shortcut(Command::Hint).unwrap(), "H");
    assert!(!keymap.contains_key(&Command::Quit));
}
