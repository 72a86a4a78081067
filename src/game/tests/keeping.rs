use bevy::prelude::*;

use super::harness::Game;
use crate::{
    formats::{self, recent},
    game::{
        autosave::Autosave,
        command::Command,
        current::Load,
        files::{FileRequest, Pasted},
        notice::Notices,
        scramble::ScrambleChoice,
    },
    notation,
    puzzle::Puzzle,
    session::Session,
};

/// The twists of each recent game after a second, in the order of the alphabet.
fn kept(game: &mut Game) -> Vec<String> {
    for _ in 0..2 {
        game.get::<Autosave>().flush();
        game.frames(26);
    }
    game.get::<Autosave>().flush();
    let games = recent::list(&game.home.path().join("games")).map(|entry| formats::open(&entry.path, None).unwrap());
    let mut lines: Vec<_> = games.map(|game| notation::format(game.puzzle(), &game.history.line().twists)).collect();
    lines.sort();
    lines
}

#[test]
fn a_scramble_a_reset_and_another_puzzle_are_undone_and_keep_the_game() {
    let mut game = Game::new("3^3", "F");
    game.insert_resource(ScrambleChoice { twists: Some(5), seed: "7".into() });
    game.twist("R U");
    let slips: [fn(&mut Game); 3] = [
        |game| game.command(Command::Scramble),
        |game| game.command(Command::Reset),
        |game| game.send(Load(Session::solved(Puzzle::HYPERCUBE))),
    ];
    for slip in slips {
        slip(&mut game);
        assert_eq!(game.played(), "");
        game.command(Command::Undo);
        assert_eq!(game.played(), "R U");
    }
    game.twist("D");
    assert_eq!(kept(&mut game), ["", "R U D"]);
}

#[test]
fn a_replaced_line_and_an_attempt_before_the_solver_become_games() {
    let mut game = Game::new("2^3", "F");
    game.twist("(R U)5");
    game.command(Command::ToStart);
    game.twist("D");
    assert_eq!(kept(&mut game), ["D", "R U R U R U R U R U"]);
    game.command(Command::Solve);
    game.until(|game| game.current().is_won());
    let games = kept(&mut game);
    assert!(games.len() == 3 && games[0] == "D" && games[1].len() > 3, "{games:?}");
}

#[test]
fn continue_passes_over_a_damaged_game_and_leaves_it_alone() {
    let mut game = Game::new("3^4", "");
    let games = game.home.path().join("games");
    std::fs::create_dir(&games).unwrap();
    std::fs::write(games.join("a.ron"), include_str!("../../../tests/data/save-v1.ron")).unwrap();
    std::fs::write(games.join("b.ron"), "(version: 9, puzzle: Torus)").unwrap();
    game.send(FileRequest::Continue);
    assert_eq!((game.played().as_str(), game.current().history.ahead().len()), ("D F2", 2));
    assert!(game.current().tally.time.as_secs() == 12 && game.get::<Notices>().errors[0].contains("version 9"));
    game.get::<Autosave>().flush();
    assert_eq!(std::fs::read_to_string(games.join("b.ron")).unwrap(), "(version: 9, puzzle: Torus)");
}

#[test]
fn a_folder_that_cannot_be_written_is_reported_once_and_tried_again() {
    let mut game = Game::with_files("3^3", "F", &[("games", "a file in the way")]);
    game.until(|game| !game.get::<Notices>().errors.is_empty());
    game.twist("R");
    assert!(kept(&mut game).is_empty());
    assert!(matches!(&game.get::<Notices>().errors[..], [only] if only.contains("not being saved")));
    std::fs::remove_file(game.home.path().join("games")).unwrap();
    game.frames(260);
    assert_eq!(kept(&mut game), ["R"]);
}

#[test]
fn pasted_text_is_a_scramble_then_twists_and_a_dropped_log_opens() {
    let mut game = Game::new("3^3", "");
    game.send(Pasted("1. R U’".into()));
    assert_eq!((game.current().start().scramble().len(), game.played().as_str()), (2, ""));
    game.send(Pasted("[F, D]".into()));
    assert_eq!(game.played(), "F D F' D'");
    game.send(Pasted("R Q".into()));
    assert!(game.get::<Notices>().errors[0].contains("column 3"));
    game.command(Command::Undo);
    assert_eq!(game.played(), "");
    game.send(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: "tests/data/sample.log".into() });
    assert_eq!(game.current().puzzle(), Puzzle::HYPERCUBE);
}
