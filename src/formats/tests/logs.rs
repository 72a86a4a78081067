use proptest::prelude::*;

use super::{
    games::{SAVE_V1, plain, refusal, twist_times},
    read,
};
use crate::{
    formats::output::Format,
    notation::Reader,
    puzzle::{Metric, State, strategies},
    session::{Line, Session, Start},
};

const MC4D: &str = include_str!("../../../tests/data/sample.log");
const HSC1: &str = include_str!("../../../tests/data/sample-v1.hsc");
const HSC2: &str = include_str!("../../../tests/data/sample-v2.hsc");
const TIMED: &str = include_str!("../../../tests/data/timed-v2.hsc");

fn twists(text: &str) -> [String; 3] {
    plain(&read(text, None).unwrap())
}

#[test]
fn a_hyperspeedcube_2_replay_times_its_twists_without_the_time_between_sessions() {
    let times = |text: &str| twist_times(&read(text, None).unwrap());
    assert_eq!(times(TIMED), [Some(0), Some(1000), Some(2500), Some(2500), None, Some(5000)]);

    let has_no_clicks = |line: &&str| !["click", "drag"].iter().any(|event| line.trim().starts_with(event));
    let not_a_replay: Vec<_> = TIMED.lines().filter(has_no_clicks).collect();
    assert_eq!(times(&not_a_replay.join("\n")), [Some(0), None, None, None, None, Some(5000)]);

    let mut reader = Reader::default();
    let session = crate::formats::read(&TIMED.replace("2031-04-09T10:00:05.000Z", "noon"), None, &mut reader).unwrap();
    assert_eq!(twist_times(&session)[..3], [Some(0), None, Some(2500)]);
    assert!(reader.warnings[0].to_string().contains("the time \"noon\" cannot be read"));
}

#[test]
fn a_magic_cube_log_keeps_its_scramble_place_and_layers() {
    assert_eq!(twists(MC4D), ["RO 2ODBL {1-2}UF2", "{1-2}UF2 2OUFR", "RI xy"]);
    assert_eq!(twists(&MC4D.replace("m| m[ ", "m|m[").replace("c ", "c")), twists(MC4D));
}

#[test]
fn in_a_hyperspeedcube_1_log_a_small_letter_is_a_slice() {
    assert_eq!(twists(HSC1), ["2R Dw2 F'", "F Dw2 2R' x 3Uw", ""]);
    assert_eq!(twists(&HSC1.replace("\n  Rubiks3D:\n  ", " !Rubiks3D\n")), twists(HSC1));
}

#[test]
fn a_hyperspeedcube_2_log_follows_undo_and_redo_by_groups() {
    assert_eq!(twists(HSC2), ["Rw' E' F2", "F F E", "R M'"]);
    let session = read(HSC2, None).unwrap();
    assert_eq!((&session.history.line().joined, session.tally.time.as_millis()), (&[1, 4].into(), 4500));
}

#[test]
fn a_hyperspeedcube_2_log_may_set_filters_and_name_layers_beyond_the_puzzle() {
    assert_eq!(twists(&HSC2.replace("redo", "set-filters time=\"now\"\nredo\ntwists \"4R {5-9}U\"")), twists(HSC2));
    assert_eq!(twists(&HSC2.replace("{1-2}R'", "{2-99}R'"))[0], "Lw E' F2");
}

#[test]
fn a_hyperspeedcube_2_solve_is_timed_from_its_first_twist_to_its_last() {
    let milliseconds = |events| read(&HSC2.replace("end-session", events), None).unwrap().tally.time.as_millis();
    assert_eq!(milliseconds("start-solve duration=1000; end-solve duration=2000; end-solve duration=3500"), 2500);
    assert_eq!(milliseconds("start-solve duration=1000"), 3500);
}

#[test]
fn a_second_solve_is_not_passed_over_in_silence() {
    let mut reader = Reader::default();
    crate::formats::read(&format!("{HSC2}\nsolve {{}}"), None, &mut reader).unwrap();
    assert!(reader.warnings[0].cause.contains("2 solves"));
}

#[test]
fn a_macro_stays_one_step_and_is_counted_as_magic_cube_4d_counts() {
    let body = "0,1,1 m| m[ 20,1,1 20,1,1 47,1,1 m] 20,1,7 c m[ 0,1,1 47,1,1 m]";
    let session = read(&format!("MagicCube4D 3 0 0 {{4,3,3}} 3\n*\n{body}."), None).unwrap();
    assert_eq!(session.history.line().joined, [1, 2, 5].into());
    let written = Format::MagicCube4d.text(&session).unwrap();
    assert!(written.starts_with("MagicCube4D 3 1 3 "), "{written}");
    // Magic Cube 4D would play the twists to redo, and open at another position.
    let opened = read(&written, None).unwrap();
    assert_eq!(
        (&opened.history.line().twists[..], &opened.history.line().joined),
        (session.history.done(), &[1, 2].into())
    );
    assert!(read(MC4D, None).unwrap().history.line().joined.is_empty(), "its bracket is never closed");

    let half_turn = read("// Puzzle: 3^4\n// Solution\nRO2 xy UF", None).unwrap();
    assert!(Format::MagicCube4d.text(&half_turn).unwrap().starts_with("MagicCube4D 3 0 3 "));
}

#[test]
fn files_that_we_do_not_read_are_refused_by_name() {
    for (text, name) in [
        ("MagicCube4D 2\n@pair@@{4,3,3} 3@(g 1 2 3) 20,1,1.", "Magic Cube 4D macro file"),
        ("MagicCube4D 2 0 0 {4,3,3} 3\n*\n20,1,1.", "Magic Cube 4D log version 2"),
        ("MPUltimate v1 3^4 2 1 2\nPuzzle 3^4\n", "Magic Puzzle Ultimate"),
        ("My solve\nMC7D 5 3 0 0 0\n", "Magic Cube 7D"),
        ("<?xml version=\"1.0\"?>\n<MagicTileLog/>", "MagicTile"),
        ("000111\n114:5 m| 316:2.\n", "Magic Cube 4D log with no header"),
        ("20,1,1 47,-1,1.", "Magic Cube 4D log with no header"),
    ] {
        for puzzle in [None, Some(crate::puzzle::Puzzle::HYPERCUBE)] {
            let refusal = read(text, puzzle).unwrap_err().to_string();
            assert!(refusal.contains(name), "{refusal}");
        }
    }
}

#[test]
fn a_title_and_blank_lines_do_not_matter() {
    for sample in [SAVE_V1, MC4D, HSC1, HSC2] {
        for title in ["My best solve", "MagicCube4D export, 3 May"] {
            assert_eq!(twists(&format!("\n{title}\n\n{}", sample.replace('\n', "\n\n"))), twists(sample));
        }
    }
}

#[test]
fn a_bad_log_names_its_fault() {
    for (sample, from, to, expected) in [
        (MC4D, "{4,3,3}", "{5,3,3}", "{5,3,3}"),
        (MC4D, "4D 3", "4D 1", "version 1"),
        (MC4D, "0,1,2", "26,1,2", "line 7, column 9"),
        (MC4D, "0,1,2", "0,1.5,2", "whole numbers"),
        (MC4D, "-1.", "-1", "cut short"),
        (HSC1, "version: 1", "version: 2", "line 3: version: version 2"),
        (HSC1, "Rubiks3D", "Megaminx", "Megaminx"),
        (HSC1, "4,1,1", "4,1,16", "line 13, column 3: cannot read the twist 4,1,16"),
        (HSC1, " x ", " Q ", "line 15, column 13"),
        (HSC1, "twists: >\n  F", "twists:\n  - F", "cannot read the twist [...]"),
        (HSC1, "state: 1", "twists: R", "twists is given twice"),
        (HSC1, "state: 1", "a: &a [R, R]\nb: [*a, *a]", "aliases"),
        (HSC2, "version 2", "version 4", "version 4"),
        (HSC2, "ft_cube:3", "ft_dodecahedron:1", "ft_dodecahedron:1"),
        (HSC2, "twists D'", "twists Q'", "line 14, column 9: cannot read the twist Q'"),
        (HSC2, "ft_cube:3", "ft_hypercube:3", "cannot read the twist {1-2}R'"),
        (HSC2, "twists D'", "twists D U", "quotation marks"),
        (HSC2, "redo", "macro", "\"macro\""),
        (HSC2, "    }\n}", "", "cut short"),
    ] {
        let refusal = refusal(&sample.replace(from, to));
        assert!(refusal.contains(expected), "{to}: {refusal}");
    }
}

#[test]
fn every_reader_names_the_limit_that_is_passed() {
    let many = |word: &str| word.repeat(1_000_000);
    for (text, limit) in [
        (SAVE_V1.replace("D F2", "(R U)400000").replace("U' R'", "(R U)400000"), "1,000,000"),
        (MC4D.replace("mS", &many("0,1,1 ")), "1,000,000"),
        (HSC1.replace(" x ", &many(" x")), "1,000,000"),
        (HSC2.replace("F2", &many("F ")), "1,000,000"),
        (HSC1.replace("state: 1", &format!("state: {}", "[".repeat(65))), "limit of 64"),
        (HSC1.replace("state: 1", &format!("state:\n [\"]\",{}]", many("a,"))), "limit of 1 MiB"),
        (SAVE_V1.replace("version: 1", &format!("version: 1, a: {}", "(".repeat(999))), "limit of 64"),
        (HSC1.replace("state: 1", &format!("state:\n {}", many("- "))), "limit of 64"),
        (HSC2.replace("replay #true", &many("a{")), "limit of 64"),
    ] {
        assert!(refusal(&text).contains(limit), "{}", refusal(&text));
    }
}

proptest! {
    #![proptest_config(strategies::config(128))]

    #[test]
    fn every_format_round_trips(
        (puzzle, twists) in strategies::twisted(11, 0..30),
        split in 0..30_usize,
        cursor in 0..30_usize,
    ) {
        let (scramble, rest) = twists.split_at(split.min(twists.len()));
        let session = Session::resume(
            puzzle,
            Start::Scramble(scramble.into()),
            Line { twists: rest.into(), cursor, ..Line::default() },
        );
        for format in Format::ALL.into_iter().filter(|format| format.holding(&session).is_ok()) {
            let opened = read(&format.text(&session).unwrap(), None).unwrap();
            let ends = |session: &Session| {
                [
                    session.start().state(puzzle),
                    session.state().clone(),
                    session.state().clone().after(session.history.ahead()),
                ]
            };
            let kept = if format.omission(&session).is_some() { 2 } else { 3 };
            prop_assert_eq!(&ends(&opened)[..kept], &ends(&session)[..kept]);
            prop_assert_eq!(opened.length(Metric::Stm), session.length(Metric::Stm));
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_explained(
        at in 0..900_usize,
        junk in r##"[0-9,.*(){}"mc|#\\/:&\n é-]{0,4}"##,
        cut in 0..6_usize,
    ) {
        for sample in [SAVE_V1, MC4D, HSC1, HSC2] {
            let at = at % (sample.len() - cut);
            match read(&format!("{}{junk}{}", &sample[..at], &sample[at + cut..]), None) {
                Ok(session) => prop_assert!(session.colours().is_possible()),
                Err(error) => prop_assert!(error.to_string().len() > 10),
            }
        }
    }
}

proptest! {
    #![proptest_config(strategies::config(24))]

    #[test]
    fn a_game_that_starts_from_a_state_keeps_its_colours((puzzle, twists) in strategies::twisted(4, 0..20)) {
        let session = Session::new(puzzle, Start::State(State::solved(puzzle).after(&twists).colours()));
        for format in Format::ALL.into_iter().filter(|format| format.holding(&session).is_ok()) {
            prop_assert_eq!(read(&format.text(&session).unwrap(), None).unwrap().colours(), session.colours());
        }
    }
}
