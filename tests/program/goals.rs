//! `solve` with a goal, some twists or several answers, and `scramble` for a stage.

use crate::{Run, program, run, run_with};

const SCRAMBLE: &str = "R U F D2 L B' R2 U' F L2 D B";

fn solve(arguments: &[&str]) -> Run {
    run(&[&["solve", "-p", "3x3x3", "--time", "600", "--json"], arguments].concat())
}

fn state_after(twists: &str) -> String {
    run(&["check", "-p", "3x3x3", "--scramble", twists, "--json"]).json()[0]["state"].as_str().unwrap().into()
}

#[test]
fn several_crosses_come_shortest_first_with_their_ranks() {
    let answers = solve(&["--scramble", SCRAMBLE, "--goal", "cross", "--moves", "U D R L F B", "--count", "4"]).json();
    assert_eq!(answers.iter().map(|answer| answer["rank"].as_u64().unwrap()).collect::<Vec<_>>(), [1, 2, 3, 4]);
    assert!(answers.is_sorted_by_key(|answer| answer["length"].as_u64()) && answers[0]["optimal"] == true);
    for answer in answers {
        let state = state_after(&format!("{SCRAMBLE} {}", answer["solution"].as_str().unwrap()));
        let cross = [16, 25, 28, 30, 32, 34, 43, 52].map(|index| state.as_bytes()[index]);
        assert_eq!(&cross, b"RFDDDDLB");
    }
}

#[test]
fn a_pattern_is_reached_from_solved_when_no_position_is_given() {
    let answer = &solve(&["--goal", &state_after("R2 L2 U2 D2 F2 B2")]).json()[0];
    assert_eq!((&answer["length"], &answer["optimal"]), (&3.into(), &true.into()));
}

#[test]
fn twists_that_cannot_reach_the_goal_are_bad_input() {
    let refused = solve(&["--scramble", "F R U R' U' F'", "--moves", "R U"]);
    assert_eq!(refused.status, Some(2));
    assert!(refused.errors.contains("edge at UF") && refused.json()[0]["error"].is_string(), "{}", refused.errors);
    for flags in [["--goal", "crosss"], ["--moves", "R Q"], ["--count", "0"]] {
        let refused = solve(&[&["--scramble", "R"], &flags[..]].concat());
        assert!(refused.status == Some(2) && refused.errors.contains(flags[0]), "{}", refused.errors);
    }
}

#[test]
fn a_start_may_leave_stickers_open_also_in_a_batch_or_a_file() {
    let start: String = state_after("F R").chars().map(|colour| if colour == 'U' { colour } else { '?' }).collect();
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("start.txt");
    std::fs::write(&file, &start).unwrap();
    let file = file.to_str().unwrap();
    let batch = run_with(program(home.path()).args(["solve", "-p", "3x3x3", "--batch", "-", "--json"]), &start);
    for solved in [solve(&["--state", &start]), solve(&["--state", file]), solve(&[file]), batch] {
        assert_eq!((solved.status, &solved.json()[0]["length"]), (Some(0), &2.into()), "{}", solved.errors);
    }
    let out = home.path().join("out.txt").display().to_string();
    assert_eq!(solve(&["--state", &start, "--out", &out]).status, Some(0));
    assert_eq!(std::fs::read_to_string(out).unwrap().matches('?').count(), 44, "the centre opposite U is known too");
    assert_eq!(run(&["check", "-p", "3x3x3", "--state", &start]).status, Some(2));
}

#[test]
fn a_stage_s_scrambles_have_the_stages_before_it_solved() {
    let scrambles = run(&["scramble", "-p", "3x3x3", "--stage", "pll", "--count", "3", "--seed", "1"]).output;
    assert_eq!(scrambles.lines().count(), 3);
    for scramble in scrambles.lines() {
        assert_eq!(solve(&["--scramble", scramble, "--goal", "oll"]).json()[0]["length"], 0);
        assert_ne!(state_after(scramble), state_after(""));
    }
    let unknown = run(&["scramble", "-p", "3x3x3x3", "--stage", "dr"]);
    assert!(unknown.status == Some(2) && unknown.errors.contains("face pairs"), "{}", unknown.errors);
}
