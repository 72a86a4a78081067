use super::{harness::Game, keeping::kept};
use crate::{
    game::{
        play::{command::Command, notice::Notices, paste::Pasted, settings::Settings},
        storage::{backup::ExportProgress, files::FileRequest, macros::SavedMacros, records::SavedRecords},
    },
    puzzle::Puzzle,
};

fn open(game: &mut Game, link: &str) {
    game.send(Pasted(link.into()));
    game.frames(3);
}

#[test]
fn a_links_game_is_saved_only_once_the_player_changes_it() {
    let mut game = Game::new("3^3", "F");
    game.twist("R U");
    open(&mut game, "https://example.org/#puzzle=2x2x2&scramble=L&twists=B+D");
    assert_eq!((game.current().puzzle(), game.played().as_str()), (Puzzle::POCKET, "B D"));
    game.command(Command::Undo);
    assert_eq!(kept(&mut game), ["R U"]);
    game.twist("F");
    assert_eq!(kept(&mut game), ["B F", "R U"]);
}

#[test]
fn continue_leads_past_a_link_to_the_players_own_game() {
    let mut game = Game::new("3^3", "F");
    game.twist("R U");
    open(&mut game, "#puzzle=2x2x2&scramble=L&twists=B");
    game.send(FileRequest::Continue);
    game.until(|game| game.current().puzzle() == Puzzle::CUBE);
    assert_eq!((game.played(), kept(&mut game)), ("R U".into(), vec!["R U".into()]));
}

#[test]
fn a_link_to_a_half_done_level_goes_on_with_it() {
    let mut game = Game::new("3^3", "");
    game.open_level("cross");
    game.twist("L");
    open(&mut game, "#puzzle=2x2x2");
    open(&mut game, "#level=cross");
    game.until(|game| game.current().level_id() == Some("cross"));
    game.twist("B");
    assert_eq!(kept(&mut game), ["L B"]);
}

#[test]
fn a_bad_link_leaves_the_game_as_it_is() {
    let mut game = Game::new("3^3", "F");
    game.twist("R");
    for (link, cause) in [("#level=nowhere", "\"nowhere\""), ("#puzzle=3x3x3&scramble=Q", "scramble")] {
        open(&mut game, link);
        assert!(game.get::<Notices>().errors[0].contains(cause), "{link}");
        assert_eq!(game.played(), "R");
    }
}

#[test]
fn progress_is_carried_to_another_copy_and_adds_to_what_is_there() {
    let mut first = Game::with_files("3^3", "F", &[("macros.ron", include_str!("../../../tests/data/macros-v1.ron"))]);
    first.twist("R U");
    first.open_level("letters");
    first.twist("U2");
    first.insert_resource(Settings { symbols: true, replay_speed: 9.0, ..Settings::default() });
    let path = first.home.path().join("all.ron");
    first.send(ExportProgress(path.clone()));
    first.until(|_| path.exists());

    let mut second = Game::new("2^3", "F");
    second.twist("L");
    second.insert_resource(Settings { replay_speed: 1.0, ..Settings::default() });
    second.send(FileRequest::Open(path));
    second.until(|game| game.get::<SavedRecords>().stars("letters") == 3);
    assert_eq!((second.played(), kept(&mut second)), ("L".into(), ["L", "R U", "U2"].map(String::from).into()));
    assert_eq!(second.get::<Settings>(), &Settings { symbols: true, replay_speed: 1.0, ..Settings::default() });
    let macros = |game: &Game| {
        Puzzle::all().flat_map(|puzzle| game.get::<SavedMacros>().of(puzzle)).cloned().collect::<Vec<_>>()
    };
    assert!(!macros(&first).is_empty());
    assert_eq!(macros(&second), macros(&first));
}
