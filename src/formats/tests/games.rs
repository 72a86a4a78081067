use std::time::Duration;

use proptest::prelude::*;

use crate::formats::*;
use crate::{
    notation,
    puzzle::{State, strategies},
    session::{Line, Span, Start, Tally},
};

const SAVE_V1: &str = include_str!("../../../tests/data/save-v1.ron");
const LOG: &str = include_str!("../../../tests/data/sample.log");

fn plain(session: &Session) -> [String; 3] {
    let Start::Scramble(scramble) = session.start() else { panic!("no scramble") };
    [scramble, session.history.done(), session.history.ahead()].map(|twists| notation::format(session.puzzle(), twists))
}

fn refusal(text: &str) -> String {
    read(text, None).unwrap_err().to_string()
}

#[test]
fn a_version_1_save_opens_whole() {
    let session = read(SAVE_V1, None).unwrap();
    assert_eq!(plain(&session), ["R U F2 D'", "D F2", "U' R'"]);
    assert_eq!(session.history.line().stages, [Span { name: "Undo stray twists".into(), twists: 1..4 }]);
    assert_eq!(session.history.line().joined, [1].into());
    assert_eq!(
        session.tally,
        Tally { time: Duration::from_millis(12_500), hints: 1, used_solver: true, is_timed: true }
    );
}

#[test]
fn a_bad_save_names_its_fault() {
    assert!(refusal(&SAVE_V1.replace("version: 1", "version: 99, colour: Red")).contains("version 99"));
    assert!(refusal(&SAVE_V1.replace("D F2", "D Q")).starts_with("line 5: history: line 1, column 3"));
    assert!(refusal(&SAVE_V1.replace("history", "histroy")).contains("line 5"));
    assert!(refusal(&SAVE_V1.replace("12.5", "-1.0")).contains(": seconds: "));
    assert!(refusal(&SAVE_V1.replace("1, 4", "1, 5")).contains(": stages: "));
}

#[test]
fn a_log_keeps_its_scramble_place_and_layers() {
    let session = read(LOG, None).unwrap();
    assert_eq!(plain(&session), ["RO 2ODBL {1-2}UF2", "{1-2}UF2 2OUFR", "RI xy"]);
}

#[test]
fn a_bad_log_names_its_fault() {
    assert!(refusal(&LOG.replace("{4,3,3}", "{5,3,3}")).contains("{5,3,3}"));
    assert!(refusal(&LOG.replace("4D 3", "4D 1")).contains("version 1"));
    assert!(refusal(&LOG.replace("0,1,2", "26,1,2")).starts_with("line 7, column 9"));
    assert!(refusal(&LOG.replace("0,1,2", "0,1.5,2")).contains("whole numbers"));
    assert!(refusal(LOG.trim_end().trim_end_matches('.')).contains("cut short"));
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let text = "R’ U\r\nF";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        &[b"\xef\xbb\xbf", text.as_bytes()].concat(),
        &[b"\xff\xfe", &utf16[..]].concat(),
        &utf16,
        &b"R\x92 U\rF".to_vec(),
    ] {
        assert_eq!(read_text_from(&bytes[..]).unwrap(), "R’ U\nF");
    }
    assert!(matches!(read_text_from(std::io::repeat(b'R')), Err(FormatError::TooLarge)));
}

#[test]
fn a_state_with_a_sticker_missing_is_not_taken_for_a_scramble() {
    let state = State::solved(Puzzle::CUBE).colours().to_string();
    assert!(parse_start(Puzzle::CUBE, &state[1..]).unwrap_err().to_string().contains("has 53"));
    assert!(matches!(parse_start(Puzzle::CUBE, "RUFD"), Ok(Start::Scramble(twists)) if twists.len() == 4));
}

#[test]
fn a_failed_write_names_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let error = write(&folder.path().join("missing/game.ron"), &Session::solved(Puzzle::CUBE)).unwrap_err();
    assert!(error.to_string().contains("game.ron: "), "{error}");
}

proptest! {
    #![proptest_config(strategies::config(128))]

    #[test]
    fn saves_round_trip((puzzle, twists) in strategies::twisted(11, 1..30), cursor in 0..30_usize, name in any::<String>(), from_state: bool) {
        let start = if from_state { Start::State(State::solved(puzzle).after(&twists).colours()) } else { Start::Scramble(twists.clone()) };
        let session = Session::resume(puzzle, start, Line { cursor, stages: vec![Span { name, twists: 0..1 }], joined: (1..twists.len()).step_by(3).collect(), twists });
        let opened = read(&save::write(&session), None).unwrap();
        prop_assert_eq!((opened.start(), opened.history.line(), opened.state()), (session.start(), session.history.line(), session.state()));
    }

    #[test]
    fn a_damaged_file_is_read_or_explained(at in 0..400_usize, junk in r#"[0-9,.*()"mc| é-]{0,4}"#, cut in 0..6_usize) {
        for sample in [SAVE_V1, LOG] {
            let at = at % (sample.len() - cut);
            if let Err(error) = read(&format!("{}{junk}{}", &sample[..at], &sample[at + cut..]), None) {
                prop_assert!(error.to_string().len() > 10);
            }
        }
    }
}
