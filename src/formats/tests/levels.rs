use std::{fs, sync::Arc};

use proptest::prelude::*;

use crate::{
    formats::{
        native::{level, save},
        player::campaign::Campaign,
    },
    notation,
    puzzle::{Cell, Metric, Puzzle, Scrambler, strategies},
    session::{Advice, Session, Tally, advise},
    solve::Monitor,
};

const LEVEL_V1: &str = include_str!("../../../tests/data/level-v1.ron");

fn sample() -> Session {
    Session::of_level(&Arc::new(level::read(LEVEL_V1).unwrap()))
}

fn play(session: &mut Session, text: &str) {
    for twist in notation::parse(session.puzzle(), text).unwrap() {
        session.history.play(twist);
    }
}

/// Follows one step of advice at a time, as a player at the command line would, and checks the limits.
fn follow_hints(mut session: Session) {
    let level = session.level.clone().unwrap();
    for _ in 0..200 {
        match advise(&session, None, &Monitor::default()) {
            Some(Advice::Steps(steps)) => {
                for &twist in &steps[0].twists {
                    assert_eq!(
                        level.limits.objection(level.puzzle, session.history.done(), twist),
                        None,
                        "{}",
                        level.id
                    );
                    session.history.play(twist);
                }
            }
            Some(Advice::Undo(moves)) => session.history.seek(session.history.done().len() - moves),
            None => break,
        }
    }
    assert!(level.goal.is_met(&session.colours()), "{}", level.id);
}

#[test]
fn every_level_is_won_within_par_by_its_solution() {
    let campaign = Campaign::load(None);
    assert!(campaign.errors.is_empty(), "{:#?}", campaign.errors);
    assert!(campaign.levels.len() >= 40);
    assert_eq!(campaign.levels.chunk_by(|a, b| a.chapter == b.chapter).count(), 9);
    for level in &campaign.levels {
        let mut session = Session::of_level(level);
        assert!(!level.lesson.is_empty() && !session.is_goal(&session.colours()), "{}", level.id);
        for twist in level.solution_twists() {
            assert_eq!(level.limits.objection(level.puzzle, session.history.done(), twist), None, "{}", level.id);
            session.history.play(twist);
        }
        assert!(session.is_goal(&session.colours()) && session.length(Metric::Stm) <= level.par, "{}", level.id);
    }
}

#[test]
fn hints_win_every_level_after_the_player_has_strayed() {
    for (level, seed) in Campaign::load(None).levels.iter().zip(0..) {
        let mut session = Session::of_level(level);
        let strays = Scrambler::new(level.puzzle, seed).scramble(Some(if seed % 2 == 0 { 3 } else { 9 }));
        for twist in strays {
            if level.limits.objection(level.puzzle, session.history.done(), twist).is_none() {
                session.history.play(twist);
            }
        }
        follow_hints(session);
    }
}

#[test]
fn hints_ask_for_an_undo_when_too_few_twists_are_left() {
    let mut session = sample();
    play(&mut session, "F U F' U");
    assert!(matches!(advise(&session, None, &Monitor::default()), Some(Advice::Undo(4))));
    follow_hints(session);
}

#[test]
fn a_version_1_level_opens_whole_and_travels_in_a_save() {
    let mut session = sample();
    play(&mut session, "U");
    let opened = super::read(&save::write(&session), None).unwrap();
    let level = opened.level.unwrap();
    assert_eq!((level.id.as_str(), level.chapter.as_str(), level.par, level.flat_view), ("sample", "Samples", 2, true));
    assert_eq!((level.limits.twists, &level.limits.cells[..]), (Some(4), &[Cell::U, Cell::F][..]));
    assert_eq!(level.lesson, "Line the edge up, and swing it down.\nTry `U` first.");
    assert_eq!((level.filter.0[1].solved, level.solution.len(), opened.history.done().len()), (Some(false), 2, 1));
}

#[test]
fn stars_fall_with_twists_and_hints() {
    let level = sample().level.unwrap();
    let stars = |twists, hints, used_solver| level.stars(twists, &Tally { hints, used_solver, ..Tally::default() });
    assert_eq!([stars(2, 0, false), stars(3, 0, false), stars(2, 1, false)], [3, 2, 2]);
    assert_eq!([stars(7, 0, false), stars(2, 4, false), stars(2, 0, true)], [1, 1, 1]);
}

#[test]
fn a_bad_file_is_named_with_its_line_and_the_rest_load() {
    let folder = tempfile::tempdir().unwrap();
    let faults = [
        ("par: 2,", "par: 2", "line 1"),
        ("F2 U'", "F2 Q", "line 7: start"),
        ("\"UF\"", "\"UO\"", "line 11: cells"),
        ("(\"F2\",", "(\"F\",", "line 21: solution: it does not reach the goal"),
        ("\"sample\"", "\"first-turn\"", "line 3: id"),
        ("version: 1", "version: 7", "version 7"),
    ];
    for (index, (from, to, _)) in faults.iter().enumerate() {
        fs::write(folder.path().join(format!("bad-{index}.ron")), LEVEL_V1.replace(from, to)).unwrap();
    }
    fs::write(folder.path().join("good.RON"), LEVEL_V1).unwrap();
    let campaign = Campaign::load(Some(folder.path()));
    assert_eq!((campaign.levels.last().unwrap().id.as_str(), campaign.errors.len()), ("sample", faults.len()));
    for (index, (error, (.., expected))) in campaign.errors.iter().map(ToString::to_string).zip(faults).enumerate() {
        assert!(error.contains(&format!("bad-{index}.ron")) && error.contains(expected), "{error}");
    }
}

proptest! {
    #![proptest_config(strategies::config(12))]

    #[test]
    fn hints_reach_a_pattern_with_no_solution_given(
        twists in proptest::collection::vec(strategies::twist(Puzzle::CUBE), 12),
    ) {
        let level = level::read(r#"(version: 1, id: "a", title: "A", puzzle: "3^3", start: Scramble(""), goal: Pattern("M2 E2 S2 R U"), par: 5)"#).unwrap();
        let mut session = Session::of_level(&Arc::new(level));
        for twist in twists {
            session.history.play(twist);
        }
        follow_hints(session);
    }
}
