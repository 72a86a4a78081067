use std::time::Duration;

use super::harness::{FRAME, Game};
use crate::{
    game::{
        assist::goal::FindAnswers,
        play::{
            command::Command,
            paste::Pasted,
            replay::{Playback, Seek},
            scramble::ScrambleChoice,
            splits::Splits,
        },
        scene::emphasis::{Emphasis, Look},
        storage::records::SavedRecords,
    },
    notation,
    puzzle::{Cell, Puzzle, inverted},
    session::{Category, Solve, Start},
};

fn scrambled(puzzle: &str, settings: &str) -> Game {
    let mut game = Game::with_settings(puzzle, "", settings);
    game.insert_resource(ScrambleChoice { twists: None, seed: "1".into() });
    game.command(Command::Scramble);
    game.until(|game| !game.current().is_won());
    game
}

fn way_back(game: &Game) -> String {
    let Start::Scramble(scramble) = game.current().start() else { panic!("no scramble") };
    notation::format(game.current().puzzle(), &inverted(scramble))
}

fn solves(game: &Game) -> Vec<&Solve> {
    game.get::<SavedRecords>().solves().collect()
}

fn is_grey(game: &Game) -> bool {
    let piece = Puzzle::POCKET.geometry().place_at([1, 1, 1, 0]);
    game.get::<Emphasis>().sticker_look(game.current().state(), piece, Cell::U) == Look::Hidden
}

#[test]
fn the_clock_waits_for_the_inspection_or_the_first_twist() {
    let mut game = scrambled("2^3", "inspection_seconds: 1");
    game.frames(40);
    assert!(game.current().tally.is_inspecting() && game.current().tally.time.is_zero());
    game.frames(60);
    assert!(game.current().tally.time.abs_diff(Duration::from_secs(1)) <= 2 * FRAME);

    let mut eager = scrambled("2^3", "inspection_seconds: 15");
    eager.twist("y");
    assert!(eager.current().tally.is_inspecting());
    eager.twist("R");
    eager.frames(10);
    assert_eq!(eager.current().tally.time, 10 * FRAME);
}

#[test]
fn a_blindfold_hides_the_colours_from_the_first_twist_until_the_last() {
    let mut game = scrambled("2^3", "blindfold: true");
    game.frames(50);
    assert!(!is_grey(&game));
    game.twist("R");
    assert!(is_grey(&game));
    // Undoing is no way to look again.
    game.command(Command::Undo);
    assert!(is_grey(&game));
    game.twist(&way_back(&game));
    game.settle();
    assert!(!is_grey(&game));
    let [solve] = solves(&game)[..] else { panic!("not one solve") };
    assert!(solve.category() == Category::Blindfolded && solve.time() >= 50 * FRAME);
    game.twist("U");
    assert!(!is_grey(&game));
}

#[test]
fn asking_for_help_takes_the_blindfold_off() {
    let ways: [fn(&mut Game); 3] =
        [|game| game.command(Command::Review), |game| game.command(Command::Hint), |game| game.send(FindAnswers)];
    for ask in ways {
        let mut game = scrambled("2^3", "blindfold: true");
        game.twist("R");
        ask(&mut game);
        assert!(!is_grey(&game) && !game.current().tally.is_blindfolded);
    }
}

#[test]
fn a_solution_that_comes_as_text_sets_no_best_time() {
    let mut at_once = scrambled("2^3", "");
    at_once.send(Pasted(way_back(&at_once)));
    at_once.frames(2);
    assert!(at_once.current().is_won() && solves(&at_once).is_empty());

    let mut game = scrambled("2^3", "");
    game.twist("R");
    game.frames(5);
    game.send(Pasted(format!("R' {}", way_back(&game))));
    game.frames(2);
    assert!(matches!(solves(&game)[..], [only] if only.category() == Category::Assisted));
}

#[test]
fn splits_follow_the_twists_and_add_up_to_the_recorded_time() {
    let mut game = scrambled("3^3", "shows_splits: true");
    let found = |game: &Game| game.get::<Splits>().finder().unwrap().found().len();
    let way = way_back(&game);
    let (first, last) = way.rsplit_once(' ').unwrap();
    for twist in first.split(' ') {
        game.twist(twist);
        game.frames(4);
    }
    let before = found(&game);
    game.twist(last);
    let [solve] = solves(&game)[..] else { panic!("not one solve") };
    assert_eq!(solve.splits.len(), found(&game));
    assert_eq!(solve.splits.iter().map(|split| split.1).sum::<u64>(), solve.milliseconds);
    game.command(Command::Undo);
    assert_eq!(found(&game), before);
}

#[test]
fn a_replay_keeps_the_pauses_and_leaves_the_clock_alone() {
    let mut game = Game::with_settings("3^3", "R U F L", "real_pace: true");
    let gaps = [5, 100, 15];
    game.twist("L'");
    for (twist, gap) in ["F'", "U'", "R'"].into_iter().zip(gaps) {
        game.frames(gap - 1);
        game.twist(twist);
    }
    let time = game.current().tally.time;
    for pace in [1, 2] {
        game.send(Seek::PlayFrom(0));
        let mut frames_at = [0_usize; 4];
        while *game.get::<Playback>() != Playback::Paused {
            frames_at[game.current().history.done().len()] += 1;
            game.frames(1);
        }
        assert!(frames_at[1..].iter().zip(gaps).all(|(frames, gap)| frames.abs_diff(gap / pace) <= 1), "{frames_at:?}");
        game.command(Command::Faster);
    }
    assert_eq!(game.current().tally.time, time);
}
