//! Painting a real cube, and playing one that is not fully painted.

use super::harness::Game;
use crate::{
    game::{
        assist::solver::Solving,
        play::{
            command::{Command, Diverted},
            current::Load,
            easel::Easel,
            notice::{NEEDS_EVERY_STICKER, Notices},
            settings::Settings,
        },
        scene::emphasis::{Emphasis, Look},
        storage::files::FileRequest,
    },
    puzzle::{Cell, Pattern, Puzzle},
    session::{Launch, Purpose, Session, Start, spelt},
};

const POCKET: Puzzle = Puzzle::POCKET;

fn painted(game: &Game) -> String {
    spelt(&game.get::<Easel>().open(POCKET).unwrap().painting.stickers)
}

fn paint(game: &mut Game, whites: usize, begins_stroke: bool) {
    let stickers = (0..24).map(|slot| (slot < whites).then_some(Cell::U)).collect();
    game.world_mut().resource_mut::<Easel>().paint(POCKET, stickers, begins_stroke);
    game.update();
}

fn restarted(game: Game) -> Game {
    let mut game = Game::launch(Launch::Position(Box::new(Session::solved(Puzzle::CUBE))), game.end());
    game.send(FileRequest::Continue);
    game.frames(2);
    game
}

#[test]
fn undo_takes_back_strokes_and_a_blank_start_but_never_the_game_and_the_painting_is_kept() {
    let mut game = Game::new("3^3", "F");
    game.twist("R");
    game.send(Load(Session::solved(POCKET)));
    let solved = game.current().known_stickers();
    game.world_mut().resource_mut::<Easel>().begin(POCKET, solved.clone(), Purpose::Start);
    game.world_mut().resource_mut::<Diverted>().to_painting = true;
    for (whites, begins_stroke) in [(1, true), (2, false), (0, true)] {
        paint(&mut game, whites, begins_stroke);
    }
    let two = format!("UU{}", "?".repeat(22));
    let seen = [Command::Undo, Command::Undo, Command::Undo, Command::Redo].map(|command| {
        game.command(command);
        painted(&game)
    });
    assert_eq!(seen, [two.clone(), spelt(&solved), spelt(&solved), two.clone()]);
    game.twist("R");
    assert!(game.current().puzzle() == POCKET && game.current().is_blank());

    // A goal has its own place on the easel.
    game.world_mut().resource_mut::<Easel>().begin(POCKET, solved, Purpose::Goal);
    paint(&mut game, 3, true);
    let mut game = restarted(game);
    game.until(|game| game.current().puzzle() == POCKET);
    assert!(
        painted(&game).starts_with("UUU?") && game.world_mut().resource_mut::<Easel>().resume(POCKET, Purpose::Start)
    );
    assert_eq!(painted(&game), two);
}

#[test]
fn a_version_1_painting_opens_whole() {
    let game = Game::with_files("2^3", "", &[("paintings.ron", include_str!("../../../tests/data/paintings-v1.ron"))]);
    assert_eq!(painted(&game), "UUUUU???F???????????????");
}

#[test]
fn unpainted_stickers_stay_grey_after_a_restart_get_no_hint_and_are_not_solved() {
    let mut game = Game::new("3^3", "R U F D2 L B' R2 U' F L2 D B");
    let geometry = Puzzle::CUBE.geometry();
    let colours = game.current().position().clone();
    let is_painted = |place| {
        let stickers = geometry.cells(place).count();
        stickers == 1 || stickers == 2 && geometry.cells(place).any(|cell| colours.at(place, cell) == Cell::D)
    };
    let slots = geometry.slots().iter().zip(colours.stickers());
    let painted: Vec<_> = slots.map(|(slot, &colour)| is_painted(slot.place).then_some(colour)).collect();
    let start = Start::of_pattern(&Pattern::of_stickers(Puzzle::CUBE, &painted).unwrap());
    // File times are too coarse to order two saves that are made at once.
    game.send(Load(Session::new(Puzzle::CUBE, start)));
    std::thread::sleep(std::time::Duration::from_millis(30));
    game.twist("U U'");

    let mut game = restarted(game);
    game.until(|game| game.current().unknown().is_some());
    game.settle();
    assert_eq!(game.current().known_stickers(), painted);
    let stickers = geometry.pieces().flat_map(|piece| geometry.cells(piece).map(move |colour| (piece, colour)));
    let look = |(piece, colour)| game.get::<Emphasis>().sticker_look(game.current().state(), piece, colour);
    assert_eq!(stickers.map(look).filter(|&look| look == Look::Hidden).count(), 54 - 14);

    game.command(Command::Hint);
    assert_eq!(game.get::<Notices>().news.as_ref().unwrap().0, NEEDS_EVERY_STICKER);
    assert_eq!(game.current().tally.hints, 0);

    game.insert_resource(Settings { replay_speed: 50.0, solve_seconds: 60.0, ..Settings::default() });
    game.command(Command::Solve);
    game.until(|game| game.get::<Solving>().0.is_none() && game.current().is_won());
    assert!(game.current().stm() <= 8 && !game.current().position().is_solved());
}
