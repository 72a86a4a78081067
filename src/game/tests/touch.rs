use bevy::{
    input::touch::TouchPhase::{self, *},
    prelude::*,
    window::WindowEvent,
};

use super::harness::Game;
use crate::{
    game::{
        input::TouchControls,
        scene::{hit::Hover, lens::Lens, view::View},
    },
    puzzle::{Cell, LayerMask},
};

const BACKGROUND: Vec2 = Vec2::new(60.0, 60.0);

fn touch(game: &mut Game, id: u64, phase: TouchPhase, position: Vec2) {
    game.send(WindowEvent::TouchInput(TouchInput { phase, position, window: Entity::PLACEHOLDER, force: None, id }));
}

/// One finger comes down at the first point, and lifts at the last.
fn stroke(game: &mut Game, from: Vec2, to: Vec2) {
    for (phase, at) in [(Started, from), (Moved, to), (Ended, to)] {
        touch(game, 0, phase, at);
    }
    game.settle();
}

fn choose(game: &mut Game, change: impl FnOnce(&mut TouchControls)) {
    change(&mut game.world_mut().resource_mut::<TouchControls>());
}

fn top(game: &Game) -> Vec2 {
    game.sticker(Cell::U, [0, 2, 0, 0])
}

#[test]
fn a_tap_twists_the_chosen_layers_the_chosen_way_even_if_it_slips() {
    let mut game = Game::new("3^3", "");
    let at = top(&game);
    assert!(!game.get::<TouchControls>().is_on);
    stroke(&mut game, at, at + Vec2::X * 8.0);
    choose(&mut game, |controls| {
        controls.is_clockwise = false;
        controls.layers = LayerMask::range(0..2);
    });
    stroke(&mut game, at, at);
    assert_eq!(game.played(), "U Uw'");
    assert!(game.get::<TouchControls>().is_on);
}

#[test]
fn a_resting_finger_points_and_twists_nothing() {
    let mut game = Game::new("3^3", "");
    stroke(&mut game, BACKGROUND, BACKGROUND);
    let at = top(&game);
    touch(&mut game, 0, Started, at);
    game.frames(30);
    touch(&mut game, 0, Ended, at);
    assert_eq!((game.get::<Hover>().hit.unwrap().slot.cell, game.played().as_str()), (Cell::U, ""));
    game.twist("R");
    game.update();
    assert_eq!(game.get::<Hover>().hit, None);
}

#[test]
fn a_drag_orbits_or_rolls_through_the_fourth_dimension() {
    let mut game = Game::new("3^4", "");
    let eye = game.get::<Lens>().eye;
    stroke(&mut game, BACKGROUND, BACKGROUND + 100.0);
    assert_ne!(game.get::<Lens>().eye.rotation, eye.rotation);
    assert!(game.get::<View>().is_centred(Cell::I));
    choose(&mut game, |controls| controls.rolls = true);
    stroke(&mut game, BACKGROUND, BACKGROUND + 100.0);
    assert!(!game.get::<View>().is_centred(Cell::I));
    assert_eq!(game.played(), "");
}

#[test]
fn a_pinch_zooms_and_neither_it_nor_a_cancelled_touch_twists() {
    let mut game = Game::new("3^3", "");
    let at = top(&game);
    let size = |game: &Game| top(game).distance(game.sticker(Cell::F, [0, 0, 2, 0]));
    let before = size(&game);
    touch(&mut game, 0, Started, at);
    touch(&mut game, 1, Started, at + Vec2::X * 50.0);
    touch(&mut game, 1, Moved, at + Vec2::X * 100.0);
    touch(&mut game, 1, Ended, at + Vec2::X * 100.0);
    touch(&mut game, 0, Ended, at);
    game.frames(60);
    assert!((1.8..2.6).contains(&(size(&game) / before)), "{}", size(&game) / before);

    let at = top(&game);
    touch(&mut game, 0, Started, at);
    touch(&mut game, 0, Canceled, at);
    assert_eq!(game.played(), "");
}
