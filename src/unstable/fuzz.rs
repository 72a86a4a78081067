//! What the targets in `fuzz/` run. Each takes any bytes, and panics only on a fault of ours.
//!
//! Where a target needs a puzzle, the first byte chooses it: the digit 1 is a 3x3x3, and 6 a 3x3x3x3.

use crate::{
    formats::{self, Format, syntax::kdl, text::cases},
    notation::{self, MAX_DEPTH, Reader},
    puzzle::{Pattern, Puzzle},
    session::{Session, Start},
};

/// Of each kind that the readers tell apart. The largest would only be slower.
const PUZZLES: [&str; 8] = ["2^3", "3^3", "4^3", "5^3", "11^3", "2^4", "3^4", "4^4"];

/// A few brackets expand to a million twists, and writing those again finds nothing new.
const MOST_TWISTS: usize = 500;

/// Twists that are read print as plain notation, which reads as the same twists.
pub fn check_notation(bytes: &[u8]) {
    let Some((puzzle, text)) = puzzle_and_text(bytes) else { return };
    for niss in [false, true] {
        match Reader::new(niss).twists(puzzle, &text) {
            Ok(twists) if twists.len() <= MOST_TWISTS => {
                assert_eq!(notation::parse(puzzle, &notation::format(puzzle, &twists)).ok(), Some(twists));
            }
            Ok(_) => {}
            Err(error) => assert!(error.line >= 1 && error.column >= 1 && !error.cause.is_empty()),
        }
    }
}

/// A state or a goal that is read can be reached, and a state's string reads as the same state.
pub fn check_state(bytes: &[u8]) {
    let Some((puzzle, text)) = puzzle_and_text(bytes) else { return };
    if let Ok(goal) = formats::parse_goal(puzzle, &text, &mut Reader::default()) {
        assert!(goal.example().is_possible() && Pattern::of(&goal.example()).fits(&goal));
    }
    let Ok(colours) = formats::parse_state(puzzle, &text) else { return };
    assert_eq!(colours.to_state().colours(), colours);
    assert_eq!(formats::parse_state(puzzle, &colours.to_string()).ok(), Some(colours));
}

/// Nodes come in the order of the text, each within the limit on depth.
pub fn check_kdl(bytes: &[u8]) {
    let Ok(text) = formats::read_text_from(bytes) else { return };
    let mut last = None;
    let walked = kdl::walk(&text, |node| {
        assert!(Some(node.at) > last && text.is_char_boundary(node.at));
        assert!((1..=MAX_DEPTH + 1).contains(&node.path.len()));
        last = Some(node.at);
        Ok(())
    });
    if let Err(error) = walked {
        assert!(error.line >= 1 && error.column >= 1 && !error.cause.is_empty());
    }
}

/// A log, a save, a level or bare text. A game that is read keeps its position in every format that holds it.
pub fn check_game(bytes: &[u8]) {
    let Some((puzzle, text)) = puzzle_and_text(bytes) else { return };
    let Ok(session) = formats::read(&text, Some(puzzle), &mut Reader::default()) else { return };
    if session.start().scramble().len() + session.history.line().twists.len() > MOST_TWISTS {
        return;
    }
    for format in Format::ALL.into_iter().filter(|&format| is_quick_to_write(&session, format)) {
        let written = format.text(&session).expect("a short game can be written");
        match formats::read(&written, None, &mut Reader::default()) {
            Ok(again) => assert_eq!(again.state_string(), session.state_string(), "{written}"),
            Err(error) => panic!("{error}, in:\n{written}"),
        }
    }
}

/// A list of positions, or a timer's export. Each case is a possible position, or an error that names its place.
pub fn check_cases(bytes: &[u8]) {
    let Some((puzzle, text)) = puzzle_and_text(bytes) else { return };
    let Ok(cases) = cases::cases(puzzle, &text) else { return };
    for case in cases {
        match case.start(puzzle, &mut Reader::default()) {
            Ok(start) if start.scramble().len() <= MOST_TWISTS => assert!(start.state(puzzle).colours().is_possible()),
            Ok(_) => {}
            Err(error) => assert!(error.to_string().starts_with(&case.place.to_string()), "{error}"),
        }
    }
}

/// A log of a game that starts from a state needs a search for its scramble.
fn is_quick_to_write(session: &Session, format: Format) -> bool {
    let needs_scramble = matches!(format, Format::Hyperspeedcube | Format::MagicCube4d);
    format.holding(session).is_ok() && !(needs_scramble && matches!(session.start(), Start::State(_)))
}

fn puzzle_and_text(bytes: &[u8]) -> Option<(Puzzle, String)> {
    let (&choice, rest) = bytes.split_first()?;
    let puzzle = PUZZLES[usize::from(choice) % PUZZLES.len()].parse().expect("these are puzzles");
    Some((puzzle, formats::read_text_from(rest).ok()?))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::puzzle::strategies;

    const SAMPLES: [&str; 8] = [
        "[R: [U, F2]] (M' U)4 x // cross\n^(R U)",
        "RO IUFR' {1-2}Ozx2 xy",
        "UUUUUUUUURRRRRRRRRFFFFFFFFFDDDDDDDDDLLLLLLLLLBBBBBBBBB",
        include_str!("../../tests/data/sample.log"),
        include_str!("../../tests/data/sample-v1.hsc"),
        include_str!("../../tests/data/sample-v2.hsc"),
        include_str!("../../tests/data/save-v1.ron"),
        include_str!("../../tests/data/level-v1.ron"),
    ];

    proptest! {
        #![proptest_config(strategies::config(300))]

        #[test]
        fn the_checks_hold_for_samples_with_a_byte_changed(
            sample in prop::sample::select(&SAMPLES[..]),
            puzzle in prop::sample::select(&b"16"[..]),
            place: prop::sample::Index,
            byte in b' '..b'~',
        ) {
            let mut text = sample.as_bytes().to_vec();
            *place.get_mut(&mut text) = byte;
            check_kdl(&text);
            text.insert(0, puzzle);
            for check in [check_notation, check_state, check_game, check_cases] {
                check(&text);
            }
        }
    }
}
