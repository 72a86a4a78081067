use std::path::Path;

use bevy::{prelude::*, window::WindowCloseRequested};

use super::harness::Game;
use crate::{
    formats::{
        self,
        player::{macros::Macros, recent, store::Store},
    },
    game::{
        play::{
            command::Command,
            current::{Load, Previous},
            notice::Notices,
            paste::Pasted,
            replay::Seek,
            scramble::ScrambleChoice,
            settings::Settings,
        },
        storage::{
            autosave::{Autosave, DeleteGame},
            campaign::Levels,
            files::FileRequest,
            records::SavedRecords,
        },
    },
    notation,
    puzzle::Puzzle,
    session::{Records, Session},
};

/// The twists of each recent game, in the order of the alphabet.
fn lines(home: &Path) -> Vec<String> {
    let games =
        recent::list(&home.join("games")).map(|entry| formats::open(&entry.path, None, &mut default()).unwrap());
    let mut lines: Vec<_> = games.map(|game| notation::format(game.puzzle(), &game.history.line().twists)).collect();
    lines.sort();
    lines
}

/// The same, once the saves that are due have been made.
pub fn kept(game: &mut Game) -> Vec<String> {
    game.world_mut().resource_mut::<Autosave>().ask(|_| ()).unwrap().wait().unwrap();
    game.update();
    lines(game.home.path())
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
fn a_deleted_game_does_not_come_back_though_it_was_open() {
    let mut game = Game::new("3^3", "F");
    game.twist("R");
    assert_eq!(kept(&mut game), ["R"]);
    game.send(DeleteGame(recent::list(&game.home.path().join("games")).next().unwrap().path));
    game.until(|game| !game.current().is_open());
    game.command(Command::Undo);
    game.command(Command::Redo);
    assert!(game.current().is_blank() && lines(game.end().path()).is_empty());
}

#[test]
fn a_notice_goes_with_escape_or_with_its_game_unless_it_is_about_saving() {
    let mut game = Game::with_files("3^3", "F", &[("games", "a file in the way")]);
    game.until(|game| !game.get::<Notices>().troubles.is_empty());
    for command in [Command::Cancel, Command::Reset] {
        game.send(Pasted("R Q".into()));
        assert_eq!(game.get::<Notices>().errors.len(), 1);
        game.command(command);
        assert!(game.get::<Notices>().errors.is_empty());
        assert!(matches!(&game.get::<Notices>().troubles[..], [only] if only.contains("not being saved")));
    }
}

#[test]
fn continue_passes_over_a_damaged_game_and_leaves_it_alone() {
    let mut game = Game::new("3^4", "");
    let games = game.home.path().join("games");
    std::fs::create_dir(&games).unwrap();
    std::fs::write(games.join("a.ron"), include_str!("../../../tests/data/save-v1.ron")).unwrap();
    std::fs::write(games.join("b.ron"), "(version: 9, puzzle: Torus)").unwrap();
    game.send(FileRequest::Continue);
    game.until(|game| !game.current().is_blank());
    assert_eq!((game.played().as_str(), game.current().history.ahead().len()), ("D F2", 2));
    assert!(game.current().tally.time.as_secs() == 12 && game.get::<Notices>().errors[0].contains("version 9"));
    let _home = game.end();
    assert_eq!(std::fs::read_to_string(games.join("b.ron")).unwrap(), "(version: 9, puzzle: Torus)");
}

#[test]
fn a_folder_that_cannot_be_written_is_reported_once_and_tried_again() {
    let mut game = Game::with_files("3^3", "F", &[("games", "a file in the way")]);
    game.until(|game| !game.get::<Notices>().troubles.is_empty());
    game.twist("R");
    assert!(kept(&mut game).is_empty());
    assert!(matches!(&game.get::<Notices>().troubles[..], [only] if only.contains("not being saved")));
    std::fs::remove_file(game.home.path().join("games")).unwrap();
    game.until(|game| lines(game.home.path()) == ["R"] && game.get::<Notices>().troubles.is_empty());
}

#[test]
fn a_game_that_was_left_while_saving_failed_is_saved_later() {
    let mut game = Game::with_files("3^3", "F", &[("games", "a file in the way")]);
    game.twist("R");
    game.command(Command::Reset);
    assert!(kept(&mut game).is_empty());
    std::fs::remove_file(game.home.path().join("games")).unwrap();
    assert_eq!(lines(game.end().path()), ["R"]);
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
    game.until(|game| game.current().puzzle() == Puzzle::HYPERCUBE);
}

#[test]
fn a_paste_warns_of_a_guess_and_reads_links_and_short_forms() {
    let mut game = Game::new("3^4", "RO");
    game.send(Pasted("R U Ix {1-2}Ozx2".into()));
    assert_eq!(game.played(), "RO UO IR {1-2}OUR");
    game.send(Pasted("https://alg.cubing.net/?setup=F2&alg=L_D-".into()));
    assert_eq!((game.current().puzzle(), game.played().as_str()), (Puzzle::CUBE, "L D'"));
    assert!(game.get::<Notices>().warnings.is_empty());
    game.send(Pasted("R (red)".into()));
    assert!(game.get::<Notices>().warnings[0].contains("\"(red)\": this word in brackets was skipped"));
    game.send(Pasted("U".into()));
    assert!(game.get::<Notices>().warnings.is_empty());
}

#[test]
fn swapping_lines_keeps_each_long_one_once() {
    let mut game = Game::new("2^3", "F");
    game.twist("(R U)5");
    game.command(Command::ToStart);
    game.twist("(D L)5");
    for _ in 0..3 {
        game.send(Seek::ShelvedLine);
    }
    game.command(Command::ToStart);
    game.twist("B");
    assert_eq!(lines(game.end().path()), ["B", "D L D L D L D L D L", "R U R U R U R U R U"]);
}

#[test]
fn a_resumed_game_is_not_replaced_by_an_older_copy_of_itself() {
    let mut game = Game::new("3^3", "F");
    game.twist("R U");
    game.command(Command::Reset);
    game.send(FileRequest::Continue);
    game.until(|game| game.played() == "R U");
    assert!(game.get::<Previous>().0.is_none());

    game.world_mut().write_message(FileRequest::Continue);
    game.twist("D");
    assert_eq!(kept(&mut game), ["R U D"]);
    game.frames(2);
    assert_eq!(game.played(), "R U D");
}

#[test]
fn everything_is_saved_when_the_game_ends_with_no_further_frame() {
    let mut game = Game::new("3^3", "F");
    for _ in 0..2 {
        game.command(Command::RecordMacro);
        game.twist("R U");
        game.command(Command::RecordMacro);
        game.command(Command::Faster);
    }
    game.send(FileRequest::Save(game.home.path().join("mine.ron")));
    let home = game.end();
    assert_eq!(lines(home.path()), ["R U R U"]);
    assert_eq!(Store::<Macros>::new(home.path().into()).load().unwrap().0.len(), 2);
    assert_eq!(Store::<Settings>::new(home.path().into()).load().unwrap().replay_speed, 12.0);
    assert!(home.path().join("mine.ron").exists());
    assert_eq!(std::fs::read_dir(home.path().join("games")).unwrap().count(), 1, "no lock is left");
}

#[test]
fn a_key_in_the_frame_of_the_close_button_is_saved() {
    let mut game = Game::new("3^3", "F");
    game.world_mut().write_message(WindowCloseRequested { window: Entity::PLACEHOLDER });
    game.key(KeyCode::KeyR, bevy::input::ButtonState::Pressed);
    game.until(|game| game.should_exit().is_some());
    assert_eq!(lines(game.end().path()), ["R"]);
}

#[test]
fn frames_and_saves_go_on_while_another_copy_holds_the_lock_on_damaged_progress() {
    let mut game =
        Game::with_files("3^3", "", &[("progress.ron", include_str!("../../../tests/data/progress-v1.ron"))]);
    let progress = game.home.path().join("progress.ron");
    std::fs::write(&progress, "(version: 1, cont").unwrap();
    let lock = std::fs::File::create(game.home.path().join(".lock")).unwrap();
    lock.lock().unwrap();

    game.send(Load(Session::of_level(game.get::<Levels>().find("last-first").unwrap())));
    game.twist("U' R'");
    let stars = |records: &Records| ["first-turn", "last-first"].map(|id| records.stars(id));
    game.until(|game| stars(game.get::<SavedRecords>()) == [3, 3]);
    assert_eq!(kept(&mut game), ["U' R'"]);
    assert_eq!(std::fs::read_to_string(&progress).unwrap(), "(version: 1, cont");

    drop(lock);
    game.until(|game| !game.get::<Notices>().troubles.is_empty());
    assert_eq!(stars(game.get::<SavedRecords>()), [3, 3]);
    assert_eq!(stars(&Store::new(game.home.path().into()).load().unwrap()), [3, 3]);
}
