use super::harness::Game;
use crate::game::{
    play::{command::Command, current::Load},
    scene::{
        filter::{Hidden, StageFilter},
        filter_steps::FilterSteps,
    },
};
use crate::{puzzle::Puzzle, session::Session};

/// The step's name, and how many pieces are shown.
fn step(game: &mut Game) -> (Option<String>, Option<usize>) {
    game.settle();
    let stepping = game.get::<FilterSteps>().0.as_ref();
    (stepping.and_then(|stepping| Some(stepping.step()?.name.clone())), game.get::<Hidden>().shown())
}

#[test]
fn a_methods_sequence_goes_on_when_a_stage_is_finished_or_by_key() {
    let mut game = Game::with_settings("3^3", "R U R' U F U F' L' U L B U2 B' D R L' F B", "method: \"cfop\"");
    game.command(Command::NextFilter);
    assert_eq!(step(&mut game), (Some("Cross".into()), Some(6 + 4)));
    game.twist("B' F' L R' D'");
    assert_eq!(step(&mut game), (Some("First two layers".into()), Some(6 + 12)));

    // A step that is done already waits for the key.
    game.command(Command::PreviousFilter);
    game.twist("U");
    assert_eq!(step(&mut game).0.unwrap(), "Cross");
    game.command(Command::ShowAll);
    assert_eq!(step(&mut game).1, None);
    game.command(Command::NextFilter);
    assert_eq!(step(&mut game), (Some("First two layers".into()), Some(6 + 12)));
}

#[test]
fn the_players_own_sequence_comes_first_and_ends_with_its_puzzle() {
    let steps = r#"(name: "a", shows: [(stickers: [3])]), (name: "b", shows: [(with: [U])], until: Key)"#;
    let own = format!(r#"filter_sequences: [(name: "Mine", puzzle: "3x3x3", steps: [{steps}])]"#);
    let mut game = Game::with_settings("3^3", "M2 U M2 U2 M2 U M2 R", &own);
    game.command(Command::NextFilter);
    assert_eq!(step(&mut game), (Some("a".into()), Some(6 + 8)));
    game.twist("R'");
    assert_eq!(step(&mut game), (Some("b".into()), Some(6 + 8)));
    game.command(Command::NextFilter);
    assert_eq!(step(&mut game), (None, None));
    game.send(Load(Session::solved(Puzzle::REVENGE)));
    assert!(game.get::<FilterSteps>().0.is_none());
}

#[test]
fn following_the_stage_ends_a_sequence_and_leaves_no_filter_behind() {
    let mut game = Game::new("3^3", "R U F L D B");
    game.command(Command::NextFilter);
    for is_on in [true, false] {
        game.insert_resource(StageFilter { is_on });
        game.frames(2);
    }
    assert_eq!(step(&mut game), (None, None));
}
