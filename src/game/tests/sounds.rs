use bevy::prelude::*;

use super::harness::Game;
use crate::game::{play::settings::Settings, scene::sounds::Sound};

fn heard_after(game: &mut Game, twists: &str) -> Vec<Sound> {
    let mut cursor = game.get::<Messages<Sound>>().get_cursor_current();
    game.twist(twists);
    let mut heard = Vec::new();
    for _ in 0..40 {
        game.update();
        heard.extend(cursor.read(game.get::<Messages<Sound>>()));
    }
    heard
}

#[test]
fn a_twist_a_finished_stage_and_a_solve_each_have_a_sound() {
    let mut game = Game::new("3^3", "R U R' U R U2 R' F2");
    game.frames(10);
    assert_eq!(heard_after(&mut game, "F"), [Sound::Twist]);
    assert_eq!(heard_after(&mut game, "F"), [Sound::Twist, Sound::StageDone]);
    assert_eq!(heard_after(&mut game, "R U2 R' U' R U' R'").last(), Some(&Sound::Solved));
}

#[test]
fn version_3_settings_mute_them() {
    let mut game =
        Game::with_files("3^3", "R", &[("settings.ron", include_str!("../../../tests/data/settings-v3.ron"))]);
    assert!(game.get::<Settings>().muted && game.get::<Settings>().bindings.len() == 3);
    assert_eq!(heard_after(&mut game, "R'"), []);
}
