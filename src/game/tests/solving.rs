use super::harness::{FRAME, Game};
use crate::{
    game::{
        assist::{
            hint::{HintDepth, HintState, Hints},
            solver::Solving,
        },
        play::{
            command::Command,
            replay::{Playback, Seek},
            settings::Settings,
        },
        scene::celebration::Celebration,
    },
    notation,
    puzzle::{Puzzle, Scrambler},
};

fn mixed(name: &str) -> Game {
    let puzzle: Puzzle = name.parse().unwrap();
    Game::new(name, &notation::format(puzzle, &Scrambler::new(puzzle, 1).scramble(None)))
}

/// Asks for a solve, and takes the first answer.
fn replaying(name: &str, replay_speed: f32) -> Game {
    let mut game = mixed(name);
    game.insert_resource(Settings { replay_speed, solve_seconds: 2.0, ..Settings::default() });
    game.command(Command::Solve);
    game.until(|game| {
        game.get::<Solving>().0.as_ref().is_none_or(|job| job.monitor().progress().best_length.is_some())
    });
    game.command(Command::Accept);
    game.until(|game| game.get::<Playback>().is_playing());
    game
}

#[test]
fn the_solver_plays_its_answer_at_many_twists_a_frame_and_triumphs() {
    let mut game = replaying("3^4", 5.0 / FRAME.as_secs_f32());
    game.frames(3);
    assert!((10..=11).contains(&game.current().history.done().len()));
    game.until(|game| matches!(game.get::<Celebration>(), Celebration::Showing(_)));
    game.settle();
    assert!(game.current().is_won() && game.current().tally.used_solver);
}

#[test]
fn the_slowest_replay_takes_four_seconds_a_twist() {
    let mut game = replaying("3^3", 0.25);
    game.frames(195);
    assert_eq!(game.current().history.done().len(), 1);
    game.frames(10);
    assert_eq!(game.current().history.done().len(), 2);
}

#[test]
fn a_twist_during_replay_pauses_it_and_the_solution_can_be_had_back() {
    let mut game = replaying("4^3", 50.0);
    game.frames(5);
    game.twist("{1,3}R2");
    assert_eq!(*game.get::<Playback>(), Playback::Paused);
    game.settle();
    assert!(game.played().ends_with("{1,3}R2") && game.current().history.ahead().is_empty());

    game.send(Seek::ShelvedLine);
    game.command(Command::ToEnd);
    game.settle();
    assert!(game.current().is_won());
    game.command(Command::Undo);
    game.settle();
    assert!(!game.current().is_won());
}

#[test]
fn a_search_is_dropped_when_cancelled_or_when_the_position_changes() {
    let mut game = mixed("6^4");
    game.command(Command::Solve);
    assert!(game.get::<Solving>().0.is_some());
    game.command(Command::Cancel);
    assert!(game.get::<Solving>().0.is_none());
    game.command(Command::Solve);
    game.twist("RO");
    assert!(game.get::<Solving>().0.is_none() && game.current().history.ahead().is_empty());
}

#[test]
fn following_hints_leads_home_even_after_straying() {
    let mut game = mixed("3^3");
    let mut has_strayed = false;
    for _ in 0..600 {
        if !game.current().is_won() {
            if !has_strayed && game.current().stm() > 8 && game.get::<Hints>().state() == HintState::Following {
                game.twist("{1,3}F2");
                has_strayed = true;
            } else {
                game.command(Command::Hint);
            }
            game.until(|game| game.get::<Hints>().state() != HintState::Thinking || game.current().is_won());
        }
    }
    assert!(has_strayed);
    assert!(
        game.current().is_won() && game.get::<Hints>().depth() == HintDepth::Closed && game.current().tally.hints > 4
    );
}
