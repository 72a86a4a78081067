//! Stickers whose colours are not known.

use proptest::prelude::*;

use super::read;
use crate::{
    formats::{Format, native::save, text::link},
    puzzle::{Pattern, Puzzle, Scrambler, strategies},
    session::{HintRequest, Line, Session, Start, advise, review::Attempt},
    solve::Monitor,
};

const SAVE_V3: &str = include_str!("../../../tests/data/save-v3.ron");

#[test]
fn a_version_3_save_opens_whole() {
    let session = read(SAVE_V3, None).unwrap();
    assert_eq!(session.known_stickers().iter().flatten().count(), 3);
    assert!(session.tally.used_text && session.tally.has_found && session.history.ahead().len() == 1);
    assert_eq!(save::write(&session), SAVE_V3);
}

#[test]
fn what_needs_every_sticker_is_refused() {
    let session = read(SAVE_V3, None).unwrap();
    assert!(Format::Hyperspeedcube.text(&session).unwrap_err().to_string().contains("not known"));
    assert!(advise(&session, &HintRequest::default(), &Monitor::default()).is_none());
    assert!(Attempt::of(&session).unwrap_err().to_string().contains("every sticker"));
}

proptest! {
    #![proptest_config(strategies::config(32))]

    #[test]
    fn they_stay_unknown_in_saves_texts_and_links(size in 2..=4_usize, seed: u64, painted in 1..12_usize) {
        let puzzle: Puzzle = format!("{size}^3").parse().unwrap();
        let mut scrambler = Scrambler::new(puzzle, seed);
        let mut stickers = scrambler.random_state().known_stickers();
        stickers[painted..].fill(None);
        let start = Start::of_pattern(&Pattern::of_stickers(puzzle, &stickers).unwrap());
        let game = Session::resume(puzzle, start, Line::done(scrambler.scramble(Some(4))));
        prop_assert!(game.state_string().contains('?'));

        let files = [Format::Save, Format::Text].map(|format| format.text(&game).unwrap());
        let links = [link::to_position, link::to_solve].map(|write| write("", &game).unwrap());
        for text in files.iter().chain(&links) {
            prop_assert_eq!(read(text, None).unwrap().state_string(), game.state_string(), "{}", text);
        }
    }
}
