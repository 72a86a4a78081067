//! Twists spelt on the keyboard.

use bevy::{
    input::{ButtonState::*, keyboard::Key},
    prelude::*,
};

use super::harness::Game;
use crate::{
    game::{
        input::Spelling,
        play::{command::Command, notice::Notices, replay::Playback},
    },
    notation,
    puzzle::{LayerMask, Twist, merged},
};

impl Game {
    /// Taps a key for each character. A `<` is Backspace.
    fn type_keys(&mut self, text: &str) {
        for character in text.chars() {
            let place = match character {
                ' ' => KeyCode::Space,
                '\n' => KeyCode::Enter,
                '<' => KeyCode::Backspace,
                '2' => KeyCode::Digit2,
                '\'' => KeyCode::Quote,
                _ => KeyCode::KeyA,
            };
            let printed = if character == '<' { Key::Backspace } else { Key::Character(character.to_string().into()) };
            self.printed_key(place, printed, Pressed);
            self.key(place, Released);
        }
    }

    fn typed(&self) -> Option<String> {
        self.get::<Spelling>().unfinished().map(|name| name.text())
    }
}

#[test]
fn a_name_that_could_go_on_is_shown_and_waits() {
    let mut game = Game::new("3^4", "");
    game.type_keys("UF");
    game.frames(500);
    assert_eq!((game.typed().as_deref(), game.played().as_str()), (Some("UF"), ""));
    game.type_keys("L<R\n");
    assert_eq!((game.typed(), game.played().as_str()), (None, "UFR"));
}

#[test]
fn every_twist_is_typed_as_it_is_written() {
    for name in ["3^3", "2^4", "3^4"] {
        let mut game = Game::new(name, "");
        let puzzle = game.current().puzzle();
        let masks = [0, puzzle.size() - 1].map(LayerMask::single);
        let twists = puzzle.axes().iter().flat_map(|&axis| masks.map(|layers| Twist::all_of(puzzle, axis, layers)));
        for twist in twists.flatten() {
            let done = game.current().history.done().len();
            game.type_keys(&format!("{} ", notation::name(puzzle, twist)));
            game.frames(1);
            assert_eq!(merged(game.current().history.done()[done..].iter().copied()), [twist], "{}", game.played());
        }
        assert!(!game.get::<Playback>().is_playing());
    }
}

#[test]
fn no_letter_is_dropped_between_twists() {
    let mut game = Game::new("3^4", "");
    game.type_keys("ROUORURDIUFRMOxyRO'");
    game.frames(1);
    let expected = notation::parse(game.current().puzzle(), "RO UO RU RDI UFR MO xy RI").unwrap();
    assert_eq!(game.current().history.done(), expected, "{}", game.played());
}

#[test]
fn a_held_two_is_a_layer_and_a_wrong_letter_is_named() {
    let mut game = Game::new("3^4", "");
    game.type_keys("RO");
    game.key(KeyCode::Digit2, Pressed);
    game.type_keys("UO");
    game.key(KeyCode::Digit2, Released);
    game.type_keys("RL");
    assert_eq!(game.played(), "RO 2UO");
    assert!(game.get::<Notices>().news.as_ref().is_some_and(|(news, _)| news.contains('L')));
    // The space after the slip is no request for a replay.
    game.type_keys(" UO");
    assert_eq!(game.played(), "RO 2UO UO");
}

#[test]
fn digits_and_primes_go_where_they_are_written() {
    for (name, text) in [("3^4", "RU 2RU RO2 2UO' IUFR2' RU2 "), ("4^3", "R2 2U R2' F' 2R2 ")] {
        let mut game = Game::new(name, "");
        game.type_keys(text);
        let expected = notation::parse(game.current().puzzle(), text).unwrap();
        assert_eq!(merged(game.current().history.done().iter().copied()), merged(expected), "{}", game.played());
    }
}

#[test]
fn an_unfinished_name_does_not_outlast_another_twist() {
    let mut game = Game::new("3^4", "");
    game.type_keys("RU");
    game.twist("FO");
    assert_eq!(game.typed(), None);
    game.type_keys("RU");
    game.command(Command::ToStart);
    assert_eq!(game.typed(), None);
}
