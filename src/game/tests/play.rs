use bevy::{input::ButtonState::*, prelude::*};

use super::harness::Game;
use crate::{
    game::{
        play::{command::Command, current::Previous, notice::Notices, scramble::ScrambleChoice, twists::TwistMessage},
        scene::{
            animation::Animation,
            area::PuzzleArea,
            grip::Grip,
            hit::Hover,
            lens::Lens,
            pieces::{PieceId, Position4},
            projection::Scene,
            spin::{Spin, matrix, vector},
            view::View,
        },
        storage::files::FileRequest,
    },
    notation,
    puzzle::{Axis, Cell, LayerMask, Puzzle, Twist},
};

/// The corner of the U cell nearest the camera, which nothing hides.
const TOP_CORNER: [i8; 4] = [2, 2, 2, 2];

#[test]
fn a_click_twists_the_cell_and_the_pieces_turn_rigidly_through_4d() {
    let mut game = Game::new("3^4", "");
    let at = game.sticker(Cell::U, TOP_CORNER);
    game.gesture(MouseButton::Right, &[at]);
    assert_eq!(game.played(), "UFRO");

    let geometry = Puzzle::HYPERCUBE.geometry();
    let positions = |game: &mut Game| -> Vec<_> {
        let world = game.world_mut();
        world.query::<(&PieceId, &Position4)>().iter(world).map(|(id, position)| (id.0, 3.0 * position.0)).collect()
    };
    game.frames(6);
    let midway = positions(&mut game);
    assert!(midway.iter().all(|&(piece, at)| (at.length() - vector(geometry.point(piece)).length()).abs() < 1e-4));
    // The cell's 27 pieces, but for the three on the axis.
    assert_eq!(midway.iter().filter(|&&(piece, at)| at.distance(vector(geometry.point(piece))) > 0.1).count(), 24);

    game.settle();
    for (piece, at) in positions(&mut game) {
        assert!(at.distance(vector(geometry.point(game.current().state().place(piece)))) < 1e-4);
    }
}

#[test]
fn left_click_is_the_inverse_and_digits_choose_layers() {
    let mut game = Game::new("3^4", "");
    let at = game.sticker(Cell::U, TOP_CORNER);
    game.point_at(at);
    assert_eq!(game.get::<Hover>().hit.map(|hit| hit.slot.cell), Some(Cell::U));
    game.key(KeyCode::Digit1, Pressed);
    game.key(KeyCode::Digit2, Pressed);
    game.gesture(MouseButton::Left, &[at]);
    assert_eq!(game.played(), "{1-2}UBLI");
}

#[test]
fn orbiting_from_a_sticker_and_back_never_twists() {
    let mut game = Game::new("3^4", "");
    let at = game.sticker(Cell::U, TOP_CORNER);
    let eye = game.get::<Lens>().eye;
    game.gesture(MouseButton::Left, &[at, at + Vec2::X * 60.0, at]);
    game.gesture(MouseButton::Left, &[at, at + Vec2::X * 60.0]);
    assert_eq!(game.played(), "");
    assert_ne!(game.get::<Lens>().eye, eye);
}

#[test]
fn dragging_a_cubes_sticker_turns_its_layer_once() {
    for (from, to, expected) in
        [([2, -2, 2, 0], [2, 2, 2, 0], "R"), ([0, 2, 2, 0], [0, -2, 2, 0], "M"), ([2, 2, 2, 0], [-2, 2, 2, 0], "U")]
    {
        let mut game = Game::new("3^3", "");
        let [from, to] = [from, to].map(|point| game.sticker(Cell::F, point));
        game.gesture(MouseButton::Left, &[from, from.midpoint(to), to]);
        assert_eq!(game.played(), expected);
    }
}

#[test]
fn the_view_turns_through_4d_and_leaves_the_puzzle_alone() {
    let mut game = Game::new("3^4", "");
    let at = game.sticker(Cell::U, TOP_CORNER);
    game.key(KeyCode::ControlLeft, Pressed);
    game.gesture(MouseButton::Left, &[at]);
    game.key(KeyCode::ControlLeft, Released);
    game.frames(40);
    assert!(game.get::<View>().is_centred(Cell::U));
    assert!(game.get::<Scene>().tiles.iter().all(|tile| tile.colour != Cell::D));

    game.key(KeyCode::ShiftLeft, Pressed);
    game.gesture(MouseButton::Left, &[at, at + Vec2::X * 90.0]);
    assert!(!game.get::<View>().is_centred(Cell::U));
    assert_eq!(game.played(), "");
}

#[test]
fn typing_and_clicks_on_the_interface_do_not_reach_the_puzzle() {
    let mut game = Game::new("3^4", "");
    let at = game.sticker(Cell::U, TOP_CORNER);
    game.gesture(MouseButton::Right, &[at]);
    game.insert_resource(PuzzleArea {
        is_typing: true,
        covers: vec![Rect::from_center_size(at, Vec2::splat(9.0))],
        ..default()
    });
    game.gesture(MouseButton::Right, &[at]);
    game.key(KeyCode::ArrowLeft, Pressed);
    game.settle();
    assert_eq!(game.played(), "UFRO");

    game.insert_resource(PuzzleArea::default());
    game.key(KeyCode::ArrowLeft, Pressed);
    game.settle();
    assert_eq!(game.played(), "");
}

#[test]
fn a_seed_gives_one_scramble_the_same_each_time_and_keeps_the_game_that_it_replaces() {
    let mut game = Game::new("4^3", "");
    game.send(TwistMessage::by_player(notation::parse(game.current().puzzle(), "Rw").unwrap()[0]));
    let [first, second, unseeded] = [true, true, false].map(|is_seeded| {
        if is_seeded {
            game.insert_resource(ScrambleChoice { twists: Some(9), seed: "7".into() });
        }
        game.command(Command::Scramble);
        game.current().position().clone()
    });
    assert!(!first.is_solved() && first == second && first != unseeded && game.get::<Animation>().is_idle());
    assert_eq!(game.get::<Previous>().0.as_ref().map(|session| session.history.done().len()), Some(1));
}

#[test]
fn a_game_is_saved_and_opened_and_a_bad_file_changes_nothing() {
    let mut game = Game::new("2^4", "RO UF");
    let path = game.home.path().join("game.ron");
    let position = game.current().position().clone();
    game.send(FileRequest::Save(path.clone()));

    game.command(Command::Reset);
    game.send(FileRequest::Open(path.clone()));
    game.until(|game| *game.current().position() == position);

    std::fs::write(&path, "MagicCube4D 3 0 0 {5,3,3} 3").unwrap();
    game.send(FileRequest::Open(path));
    game.until(|game| !game.get::<Notices>().errors.is_empty());
    assert!(game.get::<Notices>().errors[0].contains("{5,3,3}"));
    assert_eq!(*game.current().position(), position);
}

#[test]
fn every_twist_spins_to_its_rotation_and_has_a_grip() {
    for puzzle in [Puzzle::CUBE, Puzzle::HYPERCUBE] {
        let twists = |&axis: &Axis| {
            [0, 1, 2].into_iter().flat_map(move |layer| Twist::all_of(puzzle, axis, LayerMask::single(layer)))
        };
        for twist in puzzle.axes().iter().flat_map(twists) {
            assert!(Spin::of(twist.rotation()).at(1.0).abs_diff_eq(matrix(twist.rotation()), 1e-5));
            let (grip, clicks) = Grip::making(puzzle, twist.cell(puzzle), twist).next().unwrap();
            assert_eq!(grip.twist(puzzle, twist.layers_from_cell(puzzle), clicks), Some(twist));
        }
    }
}
