use std::{fs, sync::Arc};

use proptest::prelude::*;

use crate::{
    coach::{ColourNames, Drill, MethodName, Step, methods_of},
    formats::native::{campaign::Campaign, level, save},
    notation,
    puzzle::{Cell, Metric, Puzzle, Scrambler, strategies},
    session::{Advice, HintRequest, Level, Session, Tally, advise},
    solve::Monitor,
};

const LEVEL_V1: &str = include_str!("../../../tests/data/level-v1.ron");
const LEVEL_V2: &str = include_str!("../../../tests/data/level-v2.ron");
const LEVEL_V3: &str = include_str!("../../../tests/data/level-v3.ron");

fn sample() -> Session {
    Session::of_level(&Arc::new(level::read(LEVEL_V1).unwrap()))
}

fn play(session: &mut Session, text: &str) {
    for twist in notation::parse(session.puzzle(), text).unwrap() {
        session.history.play(twist);
    }
}

/// Follows one step of advice at a time, as a player at the command line would, and checks the limits.
fn follow_hints(mut session: Session) -> Session {
    let level = session.level.clone().unwrap();
    for _ in 0..200 {
        let twists = match advise(&session, &HintRequest::default(), &Monitor::default()) {
            Some(Advice::Coached(_, step)) => step.twists(),
            Some(Advice::Steps(steps)) => steps[0].twists(),
            Some(Advice::Undo(moves)) => {
                session.history.seek(session.history.done().len() - moves);
                continue;
            }
            None => break,
        };
        for twist in twists {
            assert_eq!(level.limits.objection(level.puzzle, session.history.done(), twist), None, "{}", level.id);
            session.history.play(twist);
        }
    }
    assert!(level.goal.is_met(&session.colours()), "{}", level.id);
    session
}

#[test]
fn every_level_is_won_within_par_by_its_solution_or_its_coach() {
    let campaign = Campaign::load(None);
    assert!(campaign.errors.is_empty(), "{:#?}", campaign.errors);
    assert!(campaign.levels.len() >= 40);
    assert_eq!(campaign.levels.chunk_by(|a, b| a.chapter == b.chapter).count(), 10);
    for level in &campaign.levels {
        let mut session = Session::of_level(level);
        assert!(!level.lesson.is_empty() && !session.is_at_goal(), "{}", level.id);
        for twist in level.solution_twists() {
            assert_eq!(level.limits.objection(level.puzzle, session.history.done(), twist), None, "{}", level.id);
            session.history.play(twist);
        }
        if level.solution.is_empty() {
            assert!(level.leading_coach().is_some(), "{}", level.id);
            session = follow_hints(session);
        }
        let length = session.length(Metric::Stm);
        assert!(session.is_at_goal() && length <= level.par, "{}: {length}", level.id);
    }
}

#[test]
fn lessons_print_their_methods_own_sequences() {
    let campaign = Campaign::load(None);
    for method in Puzzle::all().flat_map(methods_of).filter(|method| method.name == MethodName::Beginner) {
        for sequence in &method.sequences {
            let twists = notation::format(method.puzzle, &sequence.twists);
            let is_taught = |level: &Arc<Level>| {
                let of_solution = notation::format(level.puzzle, &level.solution_twists());
                level.sequences.iter().any(|known| known.name == sequence.name)
                    && (level.lesson.contains(&twists) || of_solution == twists)
            };
            assert!(campaign.levels.iter().any(is_taught), "{method:?}: {}", sequence.name);
        }
    }
}

fn hint(session: &Session) -> Step {
    match advise(session, &HintRequest::default(), &Monitor::default()) {
        Some(Advice::Coached(_, step)) => step,
        Some(Advice::Steps(mut steps)) => steps.remove(0),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_whole_puzzles_hints_begin_as_its_lesson_does() {
    let campaign = Campaign::load(None);
    for (id, stage, colour) in [
        ("whole-2x2x2", "first layer", "yellow"),
        ("whole-3x3x3", "cross", "yellow"),
        ("whole-cross", "cross", "yellow"),
        ("whole-2x2x2x2", "first cell", ""),
        ("whole-3x3x3x3", "face pieces", "purple"),
        ("cfop-cross", "cross", "purple"),
    ] {
        let step = hint(&Session::of_level(campaign.find(id).unwrap()));
        assert!(step.stage == Some(stage) && step.sentence.contains(colour), "{id}: {step:?}");
    }
}

#[test]
fn correct_work_by_another_route_is_not_taken_back() {
    // The lesson solves the green edge first.
    let with_method = Campaign::load(None).find("cross").unwrap().source.clone();
    for source in [with_method.replace("method: \"beginner\",", ""), with_method] {
        let mut session = Session::of_level(&Arc::new(level::read(&source).unwrap()));
        play(&mut session, "U2 R2 B U B'");
        let missing = |session: &Session| session.level.as_ref().unwrap().goal.missing_pieces(session.state()).unwrap();
        assert_eq!(missing(&session).len(), 1);
        for twist in hint(&session).twists() {
            session.history.play(twist);
        }
        assert!(missing(&session).is_empty() && session.history.done().len() < 10);
    }
}

#[test]
fn a_version_2_level_opens_whole() {
    let level = level::read(LEVEL_V2).unwrap();
    let problem = level.problem.unwrap();
    assert_eq!(problem.drill.key(), "beginner 3x3x3x3, edges: Bring");
    assert_eq!((level.sequences[0].name, problem.piece.is_some()), ("Edge cycle", true));
    assert_eq!(follow_hints(Session::of_level(&Arc::new(level))).history.done().len(), 1);
    for (from, to, cause) in [
        ("\"beginner\"", "\"roux\"", "no method \"roux\""),
        ("\"beginner\"", "\"shortest\"", "line 6: method"),
        ("method: \"beginner\",", "", "needs a method"),
        ("Edge cycle", "Sune", "line 7: sequences: the method has no sequence \"Sune\""),
        ("\"edges\"", "\"wings\"", "line 8: drill: the method has no stage \"wings\""),
        ("\"DFR\"", "\"UDR\"", "line 10: goal: a 3x3x3x3 has no piece \"UDR\""),
    ] {
        let error = level::read(&LEVEL_V2.replacen(from, to, 1)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_version_3_level_refuses_the_guesses_that_earlier_versions_keep() {
    assert_eq!(level::read(LEVEL_V3).unwrap().solution_twists().len(), 3);
    for (from, to, cause) in [
        ("\"2R2 U2 Uw2\"", "\"2R2 U2 Uw2 (red)\"", "line 6: start: line 1, column 12: refused as a guess"),
        ("Uw2 U2 2R2", "Uw2 U2 2R2 (red)", "line 9: solution"),
        ("Solve", "Pattern(\"(red) R4\")", "line 7: goal"),
    ] {
        let text = LEVEL_V3.replace(from, to);
        let error = level::read(&text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        let stored = level::read(&text.replace("version: 3", "version: 2")).unwrap();
        assert!(level::guess_in(&stored).is_some());
    }
}

#[test]
fn a_step_that_is_half_made_is_carried_on_with() {
    let campaign = Campaign::load(None);
    for id in ["middle-edge-drill", "corner-places-drill", "edge-any"] {
        let level = campaign.find(id).unwrap();
        let mut session = Session::of_level(level);
        let whole = hint(&session).twists();
        for made in 1..whole.len() {
            session.history.play(whole[made - 1]);
            let rest = hint(&session);
            assert!(!rest.sentence.contains("short cut"), "{id}, after {made}: {rest:?}");
            assert!(level.goal.is_met(&session.colours().after(&rest.twists())), "{id}, after {made}");
        }
    }
}

#[test]
fn a_problem_of_every_drill_is_won_by_its_hints_and_travels_in_a_save() {
    for method in Puzzle::all().flat_map(methods_of) {
        for drill in (0..method.stages.len()).flat_map(|stage| Drill::all(method, stage)) {
            let level = level::of_problem(drill, &drill.problem(7, &ColourNames::default()), 1, None).unwrap();
            let opened = super::read(&save::write(&Session::of_level(&Arc::new(level))), None).unwrap();
            assert_eq!(follow_hints(opened).drill(), Some(drill));
        }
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
    assert!(matches!(advise(&session, &HintRequest::default(), &Monitor::default()), Some(Advice::Undo(4))));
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

#[test]
fn a_players_level_keeps_an_id_that_the_campaign_has_gained() {
    let folder = tempfile::tempdir().unwrap();
    let built_in = Campaign::load(None).levels;
    for level in &built_in {
        let text = LEVEL_V1.replace("\"sample\"", &format!("{:?}", level.id.to_uppercase()));
        fs::write(folder.path().join(format!("{}.ron", level.id)), text).unwrap();
    }
    let campaign = Campaign::load(Some(folder.path()));
    let reserved = 55;
    assert_eq!((campaign.errors.len(), campaign.levels.len()), (reserved, 2 * built_in.len() - reserved));
    assert_eq!(campaign.find("two-layers").unwrap().title, sample().level.unwrap().title);
    let moved = campaign.find("two-layers-built-in").unwrap();
    assert_eq!(level::read(&moved.source).unwrap().id, moved.id);
}

#[test]
fn a_step_from_a_solved_puzzle_is_no_goal() {
    let text = r#"(version: 2, id: "a", title: "A", puzzle: "3^3", method: "cfop", start: Scramble(""), goal: OneStep, par: 5)"#;
    assert!(level::read(text).unwrap_err().to_string().contains("solved at the start"));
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
