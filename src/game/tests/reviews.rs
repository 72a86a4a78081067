use super::harness::Game;
use crate::game::{
    assist::{
        better_way::{BetterWay, WatchBetter},
        review::{ReviewAside, Reviewing, SetAside},
    },
    play::{
        command::Command,
        current::Load,
        replay::{Playback, Seek},
    },
    scene::animation::Animation,
};

fn reviewed(scramble: &str, solve: &str) -> Game {
    let mut game = Game::new("2^3", scramble);
    game.twist(solve);
    game.command(Command::Review);
    game.until(|game| game.get::<Reviewing>().progress().is_none());
    game
}

#[test]
fn a_shorter_way_is_shown_and_the_solve_stays_as_it_is() {
    let solve = "R U R' U' R U R' U' R U R' U' R U R' U' R U R' U'";
    let mut game = reviewed("R U R' U'", solve);
    let stages = game.get::<Reviewing>().review.clone().unwrap().stages;
    let [stage] = &stages[..] else { panic!("{stages:?}") };
    assert_eq!((stage.length, stage.better.as_ref().unwrap().twists.len()), (20, 4));
    game.send(WatchBetter(0));
    assert!(!game.get::<Animation>().shown().colours().is_solved());
    game.until(|game| game.get::<Animation>().is_idle());
    assert!(game.get::<Animation>().shown().colours().is_solved());

    for (command, cursor) in [(Command::Undo, 3), (Command::Undo, 2), (Command::Redo, 3), (Command::ToStart, 0)] {
        game.command(command);
        game.until(|game| game.get::<Animation>().is_idle());
        let line = &game.get::<BetterWay>().0.as_ref().unwrap().line;
        assert_eq!(line.cursor, cursor);
        assert_eq!(game.get::<Animation>().shown().colours(), stage.search.start().after(&line.twists[..cursor]));
    }
    game.command(Command::Cancel);
    game.settle();
    assert!(game.get::<BetterWay>().0.is_none());
    assert_eq!(game.played(), solve);
    assert!(!game.current().tally.is_assisted());
}

#[test]
fn a_review_outlasts_a_replay_of_one_part_but_not_a_new_twist() {
    let mut game = reviewed("R U F", "F' U' R'");
    game.send(Seek::PlayPart(1, 2));
    game.until(|game| *game.get::<Playback>() == Playback::Paused);
    game.settle();
    assert_eq!(game.played(), "F' U'");
    assert!(game.get::<Reviewing>().review.is_some());
    game.twist("D");
    assert!(!game.get::<Reviewing>().has_subject());
}

#[test]
fn a_review_waits_for_the_player_to_come_back_from_practice() {
    let mut game = reviewed("R U F", "F' U' R'");
    game.send(SetAside);
    for level in ["first-turn", "last-first"] {
        game.open_level(level);
        game.twist("U");
    }
    assert!(!game.get::<Reviewing>().has_subject());
    game.send(Load(game.get::<ReviewAside>().game().unwrap().clone()));
    assert_eq!(game.played(), "F' U' R'");
    assert!(game.get::<Reviewing>().review.as_ref().unwrap().practice().is_some());
    assert!(game.get::<ReviewAside>().game().is_none());
}

#[test]
fn a_game_with_no_scramble_is_told_why_it_has_no_review() {
    let game = reviewed("", "R");
    assert!(game.get::<Reviewing>().failure.as_ref().unwrap().contains("no scramble"));
}
