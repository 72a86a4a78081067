use std::time::Duration;

use proptest::prelude::*;

use super::read;
use crate::{
    formats::{native::save, *},
    notation,
    puzzle::{Puzzle, State, strategies},
    session::{Line, Session, Span, Start, Tally, TwistTimes},
};

pub const SAVE_V1: &str = include_str!("../../../tests/data/save-v1.ron");
pub const SAVE_V2: &str = include_str!("../../../tests/data/save-v2.ron");

pub fn plain(session: &Session) -> [String; 3] {
    let Start::Scramble(scramble) = session.start() else { panic!("no scramble") };
    [scramble, session.history.done(), session.history.ahead()].map(|twists| notation::format(session.puzzle(), twists))
}

/// In milliseconds.
pub fn twist_times(session: &Session) -> Vec<Option<u128>> {
    let line = session.history.line();
    (0..line.twists.len()).map(|index| Some(line.times.get(index)?.as_millis())).collect()
}

pub fn refusal(text: &str) -> String {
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
        Tally { time: Duration::from_millis(12_500), hints: 1, used_solver: true, is_timed: true, ..Tally::default() }
    );
}

#[test]
fn a_version_2_save_opens_whole() {
    let session = read(SAVE_V2, None).unwrap();
    assert_eq!(plain(&session), ["R U F2 D'", "D F2", "U' R'"]);
    assert_eq!(twist_times(&session), [Some(1500), Some(1750), None, Some(4000)]);
    assert_eq!((session.tally.inspection, session.tally.is_blindfolded), (Some(Duration::ZERO), true));
    assert_eq!(save::write(&session), SAVE_V2.replace("version: 2", "version: 3"));
    assert!(refusal(&SAVE_V2.replace("250 -", "0.25 -")).contains("times: \"0.25\" is neither"));
    assert!(refusal(&SAVE_V2.replace("250 -", "250 - 3")).contains("times: there are more than the game's 4 twists"));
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
    assert_eq!(read_text_from(&b"```text\nR U\n```\n"[..]).unwrap(), "\nR U\n");
    assert!(matches!(read_text_from(std::io::repeat(b'R')), Err(FormatError::TooLarge)));
}

#[test]
fn a_failed_write_names_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let error = write(&folder.path().join("missing/game.ron"), &Session::solved(Puzzle::CUBE)).unwrap_err();
    assert!(error.to_string().contains("game.ron: "), "{error}");
}

#[test]
fn a_newer_or_read_only_file_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("game.ron");
    let newer = SAVE_V1.replace("version: 1", "version: 9");
    for (text, is_read_only, cause) in [(newer.as_str(), false, "version 9"), (SAVE_V1, true, "read-only")] {
        std::fs::write(&path, text).unwrap();
        let mut permissions = path.metadata().unwrap().permissions();
        permissions.set_readonly(is_read_only);
        std::fs::set_permissions(&path, permissions).unwrap();
        assert!(write(&path, &Session::solved(Puzzle::CUBE)).unwrap_err().to_string().contains(cause));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    }
}

proptest! {
    #![proptest_config(strategies::config(128))]

    #[test]
    fn saves_round_trip(
        (puzzle, twists) in strategies::twisted(11, 1..30),
        cursor in 0..30_usize,
        name in any::<String>(),
        from_state: bool,
        gaps in proptest::collection::vec(proptest::option::of(0..100_000_u64), 0..30),
    ) {
        let mut times = TwistTimes::default();
        for (index, gap) in gaps.into_iter().enumerate().take(twists.len()) {
            if let Some(gap) = gap {
                times.set(index, times.last().unwrap_or_default() + Duration::from_millis(gap));
            }
        }
        let start = if from_state {
            Start::State(State::solved(puzzle).after(&twists).colours())
        } else {
            Start::Scramble(twists.clone())
        };
        let session = Session::resume(
            puzzle,
            start,
            Line {
                cursor,
                stages: vec![Span { name, twists: 0..1 }],
                joined: (1..twists.len()).step_by(3).collect(),
                times,
                twists,
            },
        );
        let opened = read(&save::write(&session), None).unwrap();
        prop_assert_eq!(
            (opened.start(), opened.history.line(), opened.state()),
            (session.start(), session.history.line(), session.state())
        );
    }
}
