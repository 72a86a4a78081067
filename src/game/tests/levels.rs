//! Going into levels and coming back to them.

use bevy::prelude::NextState;

use super::harness::Game;
use crate::{
    game::{
        assist::hint::Hints,
        play::{command::Command, current::Load},
        scene::{
            animation::{Animation, Demonstration},
            celebration::Celebration,
            filter::Hidden,
            paint::Paint,
        },
        schedule::Screen,
        storage::{files::FileRequest, opening::Resumed, records::SavedRecords},
    },
    notation,
    puzzle::Puzzle,
    session::{Launch, Session},
};

impl Game {
    /// File times are too coarse to order two saves that are made at once.
    fn leave_for(&mut self, id: &str) {
        self.open_level(id);
        std::thread::sleep(std::time::Duration::from_millis(30));
    }

    fn is_resumed(&self) -> bool {
        self.get::<Resumed>().0 == Some(self.current().id)
    }
}

#[test]
fn a_half_done_level_is_resumed_until_it_is_started_again_or_won() {
    let mut game = Game::new("3^3", "");
    game.open_level("last-first");
    assert!(!game.is_resumed());
    game.twist("U'");
    game.leave_for("first-turn");
    game.open_level("last-first");
    assert!(game.played() == "U'" && game.is_resumed());

    game.command(Command::Reset);
    game.leave_for("first-turn");
    game.open_level("last-first");
    assert!(game.played().is_empty() && !game.is_resumed());

    game.twist("U' R'");
    game.leave_for("first-turn");
    game.open_level("last-first");
    assert_eq!(game.played(), "");
}

#[test]
fn a_level_is_resumed_in_the_next_run_and_from_the_command_line() {
    let mut game = Game::new("3^3", "");
    game.open_level("last-first");
    let level = game.current().level.clone().unwrap();
    game.twist("U'");
    let game = Game::launch(Launch::Level(level), game.end());
    assert!(game.played() == "U'" && game.is_resumed());
}

#[test]
fn a_won_level_shows_its_way_on_in_the_next_run() {
    let mut game = Game::new("3^3", "");
    game.open_level("first-turn");
    game.twist("R");
    let mut game = Game::launch(Launch::Position(Box::new(Session::solved(Puzzle::CUBE))), game.end());
    game.send(FileRequest::Continue);
    game.until(|game| game.current().level_id() == Some("first-turn"));
    game.command(Command::Cancel);
    assert!(matches!(game.get::<Celebration>(), Celebration::Showing(_)));
    game.command(Command::Accept);
    game.until(|game| game.current().level_id() == Some("look-around"));
}

#[test]
fn undo_at_no_twists_takes_back_a_restart_but_never_leaves_the_level() {
    let mut game = Game::new("3^3", "");
    game.open_level("first-turn");
    game.twist("R");
    game.open_level("last-first");
    for commands in [&[Command::Undo][..], &[Command::Reset, Command::Undo]] {
        for &command in commands {
            game.command(command);
        }
        assert_eq!(game.current().level_id(), Some("last-first"));
    }
    game.twist("U'");
    game.command(Command::Reset);
    game.command(Command::Undo);
    assert_eq!(game.played(), "U'");

    // A stray scramble is still one Undo from the level.
    game.command(Command::Scramble);
    game.until(|game| game.current().level.is_none());
    game.command(Command::Undo);
    assert_eq!((game.current().level_id(), game.played().as_str()), (Some("last-first"), "U'"));

    let free_play = Session::solved(game.current().puzzle());
    game.send(Load(free_play));
    game.command(Command::Undo);
    assert_eq!(game.current().level_id(), None);
}

#[test]
fn watching_a_lessons_notation_leaves_the_game_as_it_is() {
    let mut game = Game::new("3^3", "F");
    let start = game.current().state().clone();
    let twists = notation::parse(start.puzzle(), "R U").unwrap();
    let mut animation = game.world_mut().resource_mut::<Animation>();
    animation.demonstrate(Demonstration::Notation("R U".into()), start.clone(), &twists);
    game.until(|game| game.get::<Animation>().is_idle());
    assert_eq!(*game.get::<Animation>().shown(), start.after(&twists));
    game.until(|game| game.get::<Animation>().demonstration().is_none());
    game.settle();
    assert_eq!(game.played(), "");
}

#[test]
fn undoing_a_twist_too_many_shows_the_way_on_again() {
    let mut game = Game::new("3^3", "");
    game.open_level("first-turn");
    game.twist("R");
    game.twist("U");
    game.command(Command::Undo);
    game.command(Command::Accept);
    game.until(|game| game.current().level_id() == Some("look-around"));
    assert_eq!(game.get::<SavedRecords>().stars("first-turn"), 3);
}

#[test]
fn a_levels_filter_stays_out_of_the_lab() {
    let mut game = Game::new("3^3", "");
    game.open_level("four-colours");
    let shown_on = |game: &mut Game, screen| {
        game.world_mut().resource_mut::<NextState<Screen>>().set(screen);
        game.frames(2);
        game.get::<Hidden>().shown()
    };
    assert_eq!(shown_on(&mut game, Screen::Lab), None);
    // The corner, and the eight centres.
    assert_eq!(shown_on(&mut game, Screen::Playing), Some(9));
}

#[test]
fn a_level_that_was_wound_back_is_resumed_with_its_twists_to_redo() {
    let mut game = Game::new("3^3", "");
    game.open_level("whole-3x3x3");
    game.twist("R U F");
    game.command(Command::ToStart);
    game.leave_for("first-turn");
    game.open_level("whole-3x3x3");
    assert_eq!(game.current().history.ahead().len(), 3);
}

#[test]
fn a_level_that_was_left_after_its_sequence_can_still_undo_its_set_up() {
    let mut game = Game::new("3^3", "");
    game.open_level("set-up");
    game.twist("FU RO UO RI UI");
    game.leave_for("first-turn");
    game.open_level("set-up");
    game.command(Command::UndoSetUp);
    assert!(game.current().is_won(), "{}", game.played());
}

#[test]
fn a_levels_hint_marks_only_the_missing_piece_that_its_step_moves() {
    let mut game = Game::new("3^3", "");
    game.open_level("inner-faces");
    game.command(Command::Hint);
    game.until(|game| game.get::<Hints>().step().is_some());
    let marked = &game.get::<Hints>().step().unwrap().pieces;
    let names: Vec<_> =
        marked.iter().map(|&piece| game.get::<Paint>().names.colours(game.current().puzzle(), piece)).collect();
    assert_eq!(names, ["green and purple"]);
}
