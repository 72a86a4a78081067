use proptest::prelude::*;

use super::read;
use crate::{
    formats::{
        is_link, parse_scramble,
        text::{cases::cases, link},
    },
    notation::{self, Reader},
    puzzle::{Puzzle, Scrambler, strategies},
    session::{Line, Session, Start},
};

const SITE: &str = "https://example.org/a/b/";

fn refusal(fields: &str) -> String {
    read(&format!("{SITE}#{fields}"), None).unwrap_err().to_string()
}

#[test]
fn a_link_is_read_however_it_was_passed_on() {
    for text in [
        "https://example.org/#puzzle=3x3x3&scramble=R+U&twists=U%27+R%27",
        "http://localhost:8000/index.html?from=chat#twists=U'%20R'&scramble=R%20U&puzzle=3%5E3\n",
        "<example.org/#puzzle=3x3x3&amp;scramble=R U&amp;twists=U%E2%80%99 R%E2%80%99&>",
        "#puzzle=3x3x3&scramble=R+U&twists=(R+U)'",
    ] {
        let game = read(text, None).unwrap();
        assert_eq!(notation::format(game.puzzle(), game.history.done()), "U' R'", "{text}");
        assert!(is_link(text) && game.colours().is_solved() && game.start().scramble().len() == 2, "{text}");
    }
    assert_eq!(read("#level=first-turn", None).unwrap().level_id(), Some("first-turn"));
}

#[test]
fn a_comment_above_twists_is_no_link() {
    assert_eq!(read("#puzzle=4x4x4\nR U", Some(Puzzle::CUBE)).unwrap().start().scramble().len(), 2);
    assert!(!is_link("R U #level=3") && !is_link("# twists"));
}

#[test]
fn a_bad_link_is_refused_with_its_cause() {
    let deep = format!("puzzle=3x3x3&scramble={}R{}", "(".repeat(65), ")".repeat(65));
    let twisted = "puzzle=2x2x2&state=UUUFURRRFRFFDDDDLLLLBBBB";
    for (fields, cause) in [
        ("scramble=R", "names no puzzle"),
        ("puzzle=12x12x12", "the puzzle \"12x12x12\""),
        ("level=nowhere", "the level \"nowhere\""),
        ("level=first-turn&twists=R", "both a level and a twists"),
        ("puzzle=3x3x3&scramble=R&state=U", "both a scramble and a state"),
        ("puzzle=3x3x3&twists=R&twists=U", "twists field twice"),
        ("puzzle=3x3x3&scramble=R+U%2", "cut short"),
        ("puzzle=3x3x3&twists=R+Q", "in the link's twists: line 1, column 3"),
        (twisted, "in the link's state: impossible"),
        ("puzzle=3x3x3&scramble=((R+U)1000)1000", "1,000,000"),
        ("puzzle=3x3x3&scramble=((R+U)1000)300&twists=((R+U)1000)300", "1,000,000"),
        (&deep, "64"),
    ] {
        assert!(refusal(fields).contains(cause), "{fields}: {}", refusal(fields));
    }
    assert!(refusal(&format!("level={}", "x".repeat(9999))).len() < 200);
}

#[test]
fn an_unknown_field_is_warned_of() {
    let mut reader = Reader::default();
    link::read("#puzzle=3x3x3&scrambel=R", &mut reader).unwrap();
    assert!(reader.warnings[0].cause.contains("\"scrambel\""));
}

#[test]
fn where_a_start_is_expected_a_link_stands_for_its_end() {
    let text = format!("{SITE}#puzzle=3x3x3&scramble=R&twists=U");
    let expected = Start::Scramble(notation::parse(Puzzle::CUBE, "R U").unwrap());
    assert_eq!(parse_scramble(Puzzle::CUBE, &text, &mut Reader::default()).unwrap(), expected);
    let list = format!("{text}\nF");
    let first = cases(Puzzle::CUBE, &list).unwrap().next().unwrap();
    assert_eq!(first.start(Puzzle::CUBE, &mut Reader::default()).unwrap(), expected);
    let other = parse_scramble(Puzzle::POCKET, &text, &mut Reader::default()).unwrap_err();
    assert_eq!(other.to_string(), "it holds a 3x3x3, not a 2x2x2");
}

#[test]
fn a_solve_that_is_being_replayed_is_linked_to_at_its_place_with_the_rest_to_redo() {
    let mut game = read("#puzzle=3x3x3&scramble=R+U&twists=U'+R'", None).unwrap();
    game.history.undo();
    let written = link::to_solve("", &game).unwrap();
    assert_eq!(written, "#puzzle=3x3x3&scramble=R+U&twists=U%27&redo=R%27");
    assert_eq!(read(&written, None).unwrap().history.line(), game.history.line());
}

#[test]
fn a_game_too_long_for_an_address_gets_no_link() {
    let twists = notation::parse(Puzzle::CUBE, "((R' U')1000)250").unwrap();
    let game = Session::resume(Puzzle::CUBE, Start::Scramble(Vec::new()), Line::done(twists));
    assert!(link::to_solve(SITE, &game).unwrap_err().to_string().contains("2,000,000"));
}

proptest! {
    #![proptest_config(strategies::config(60))]

    #[test]
    fn a_link_opens_what_it_was_made_from(index in 0..Puzzle::COUNT, seed: u64, undone in 0..=6_usize) {
        let puzzle = Puzzle::all().nth(index).unwrap();
        let mut scrambler = Scrambler::new(puzzle, seed);
        let start = Start::Scramble(scrambler.scramble(Some(5)));
        let twists = scrambler.scramble(Some(6));
        let mut game = Session::resume(puzzle, start, Line::done(twists));
        game.history.seek(6 - undone);

        let [position, solve] = [link::to_position, link::to_solve].map(|write| write(SITE, &game).unwrap());
        prop_assert!(solve[SITE.len()..].chars().all(|c| c.is_ascii_alphanumeric() || "#&=+%-".contains(c)));
        prop_assert_eq!(read(&position, None).unwrap().colours(), game.colours());
        let opened = read(&solve, None).unwrap();
        prop_assert_eq!((opened.start(), opened.history.done()), (game.start(), game.history.done()));
        prop_assert_eq!(opened.history.ahead(), []);
    }

    #[test]
    fn an_id_stays_text_in_a_link(id in "\\PC{1,12}") {
        let target = link::read(&link::to_level(SITE, &id).unwrap(), &mut Reader::default()).unwrap();
        prop_assert!(matches!(target, link::Target::Level(read) if read == id));
    }

    #[test]
    fn no_fields_cause_a_panic(fields in "((puzzle|scramble|state|twists|level|é)=?(3x3|2\\^4|[RU%2é+'(\\[]{0,6})&?){0,4}") {
        if let Err(error) = link::read(&format!("#{fields}"), &mut Reader::default()) {
            prop_assert!(error.to_string().contains("link"), "{}", error);
        }
    }
}
