use super::harness::Game;
use crate::{
    coach::find_stage,
    game::{
        assist::goal::{Answers, ChosenGoal, FindAnswers, GoalChoice, PlayAnswer},
        play::{replay::Playback, settings::Settings},
        scene::filter::{Filter, Hidden},
    },
    puzzle::{Cell, Pattern, Puzzle},
    session::{GalleryPattern, Rule, Selection},
};

const SCRAMBLE: &str = "R U F D2 L B' R2 U' F L2 D B";

fn searched(game: &mut Game, goal: ChosenGoal, twists: &str, count: usize) {
    game.insert_resource(Settings { replay_speed: 50.0, solve_seconds: 60.0, ..Settings::default() });
    let mut choice = game.world_mut().resource_mut::<GoalChoice>();
    choice.goal = goal;
    choice.twists = twists.into();
    choice.count = count;
    game.send(FindAnswers);
    game.until(|game| game.get::<Answers>().progress().is_none());
}

fn play_out(game: &mut Game) {
    game.frames(2);
    game.until(|game| !game.get::<Playback>().is_playing());
    game.settle();
}

fn has_cross(game: &Game) -> bool {
    Pattern::of(game.current().position()).fits(&find_stage(Puzzle::CUBE, "cross").unwrap().goal())
}

#[test]
fn each_answer_plays_from_where_the_search_began() {
    let mut game = Game::new("3^3", SCRAMBLE);
    game.twist("U R");
    searched(&mut game, ChosenGoal::Stage("cross"), "", 3);
    let found = game.get::<Answers>().found.clone();
    assert!(found.len() == 3 && game.current().history.ahead().is_empty());
    for number in [2, 0] {
        game.send(PlayAnswer(number));
        play_out(&mut game);
        assert!(has_cross(&game) && game.current().tally.used_solver);
        assert_eq!(&game.current().history.done()[2..], found[number].twists());
    }
    assert!(game.current().history.shelved().is_none());

    game.twist("F");
    game.frames(2);
    assert!(game.get::<Answers>().found.is_empty());
}

#[test]
fn answers_go_when_the_question_changes() {
    let mut game = Game::new("3^3", SCRAMBLE);
    searched(&mut game, ChosenGoal::Stage("cross"), "", 2);
    assert_eq!(game.get::<Answers>().outside.as_ref().and_then(Hidden::shown), Some(10));
    game.world_mut().resource_mut::<GoalChoice>().goal = ChosenGoal::Stage("f2l");
    game.frames(1);
    assert!(game.get::<Answers>().found.is_empty());
}

#[test]
fn what_the_filter_shows_is_solved_and_a_lone_answer_plays_at_once() {
    let mut game = Game::new("3^3", SCRAMBLE);
    game.insert_resource(Filter(Selection(vec![Rule { stickers: vec![2], with: vec![Cell::D], ..Rule::default() }])));
    searched(&mut game, ChosenGoal::Filter, "", 1);
    play_out(&mut game);
    assert!(has_cross(&game) && !game.current().is_won() && game.current().stm() <= 8);
}

#[test]
fn a_pattern_of_the_gallery_is_reached_from_solved() {
    let mut game = Game::new("3^4", "");
    let pattern = GalleryPattern::all(Puzzle::HYPERCUBE)[0];
    searched(&mut game, ChosenGoal::Gallery(pattern), "", 1);
    play_out(&mut game);
    assert!(Pattern::of(game.current().position()).fits(&Pattern::of(&pattern.colours(Puzzle::HYPERCUBE))));
}

#[test]
fn twists_that_cannot_reach_the_goal_leave_the_game_alone() {
    let mut game = Game::new("3^3", "F");
    searched(&mut game, ChosenGoal::Solved, "R U", 3);
    assert!(
        game.get::<Answers>().failure.as_ref().unwrap().starts_with("The allowed twists cannot reach the goal: they")
    );
    assert!(game.current().is_untouched() && !game.current().tally.used_solver);
}

#[test]
fn reading_answers_counts_as_help_and_a_guess_at_a_goal_is_refused() {
    let mut game = Game::new("3^3", SCRAMBLE);
    game.world_mut().resource_mut::<GoalChoice>().typed = "R U (red)".into();
    searched(&mut game, ChosenGoal::Typed, "", 1);
    assert!(game.get::<Answers>().failure.as_ref().unwrap().contains("refused as a guess"));
    assert!(!game.current().tally.is_assisted());
    searched(&mut game, ChosenGoal::Stage("cross"), "", 2);
    assert!(game.current().tally.is_assisted() && game.current().is_untouched());
}
