use proptest::prelude::*;

use crate::{
    formats::{self, error::FormatError, text::state::parse_state},
    notation::{self, Reader},
    puzzle::{Puzzle, State, StateTextError, strategies},
    session::Start,
};

fn parse_start(puzzle: Puzzle, text: &str) -> Result<Start, FormatError> {
    formats::text::start::parse_start(puzzle, text, &mut Reader::default())
}

fn after(puzzle: Puzzle, twists: &str) -> Start {
    Start::State(State::solved(puzzle).after(&notation::parse(puzzle, twists).unwrap()).colours())
}

const CUBE: Puzzle = Puzzle::CUBE;

fn mixed() -> String {
    State::solved(CUBE).after(&notation::parse(CUBE, "R U F' L2 D B M").unwrap()).colours().to_string()
}

fn spelt(state: &str, names: [&str; 6]) -> String {
    state.chars().map(|letter| names["URFDLB".find(letter).unwrap()]).collect()
}

#[test]
fn a_state_is_read_as_people_write_it() {
    let state = mixed();
    let face = |letter| &state[9 * "URFDLB".find(letter).unwrap()..][..9];
    let rows = |letters: &'static str| {
        (0..3).map(move |row| letters.chars().map(|letter| &face(letter)[3 * row..][..3]).collect::<Vec<_>>().join(" "))
    };
    for text in [
        state.to_lowercase(),
        format!("\"{state}\""),
        spelt(&state, ["w", "r", "g", "y", "o", "b"]),
        spelt(&state, ["U ", "R ", "F ", "D ", "L ", "B "]),
        spelt(&state, ["White, ", "Red, ", "Green, ", "Yellow, ", "Orange, ", "Blue, "]),
        format!("[{}]", spelt(&state, ["'W', ", "'R', ", "'G', ", "'Y', ", "'O', ", "'B', "])),
        spelt(&state, ["0", "1", "2", "3", "4", "5"]),
        spelt(&state, ["1,", "2,", "3,", "4,", "5,", "6,"]),
        "FBUDLR".chars().map(|letter| format!("{letter}: {}\n", face(letter))).collect(),
        rows("U").chain(rows("LFRB")).chain(rows("D")).collect::<Vec<_>>().join("\n"),
        rows("U").chain(rows("LFRB")).chain(rows("D")).map(|row| format!("\"{row}\",\n")).collect(),
        rows("U").chain(rows("LFRB")).chain(rows("D")).map(|row| format!("'{row}' ")).collect(),
    ] {
        assert!(
            matches!(parse_start(CUBE, &text), Ok(Start::State(colours)) if colours.to_string() == state),
            "{text}"
        );
    }
}

#[test]
fn another_arrangement_of_the_colours_is_the_same_cube() {
    let blue_below = parse_state(CUBE, &spelt(&mixed(), ["W", "R", "G", "B", "O", "Y"])).unwrap();
    let state = mixed();
    assert!(CUBE.rotations().any(|turn| blue_below.recoloured(turn).to_string() == state));
}

#[test]
fn a_faulty_state_is_explained_and_not_taken_for_a_scramble() {
    let state = mixed();
    let refusal = |text: &str| parse_start(CUBE, text).unwrap_err().to_string();
    assert!(refusal(&state[1..]).contains("has 53"));
    assert!(refusal(&spelt(&state[1..], ["U ", "R ", "F ", "D ", "L ", "B "])).contains("has 53"));
    assert!(refusal(&spelt(&state, ["W", "R", "G", "Y", "P", "B"])).contains("'P', but the colours are WRGYOB"));
    assert!(refusal(&[0, 4, 2, 1, 5, 3].map(|face| &state[9 * face..][..9]).concat()).contains("U L F R B D"));
    assert!(matches!(parse_start(CUBE, "RUFD"), Ok(Start::Scramble(twists)) if twists.len() == 4));
}

#[test]
fn a_state_is_read_from_json() {
    let state = mixed();
    let face = |letter| &state[9 * "URFDLB".find(letter).unwrap()..][..9];
    let object =
        |entry: &dyn Fn(char) -> String| format!("{{{}}}", "BLDFRU".chars().map(entry).collect::<Vec<_>>().join(",\n"));
    let rows =
        |letter| face(letter).as_bytes().chunks(3).map(|row| row.iter().map(|&c| char::from(c)).collect()).collect();
    for text in [
        object(&|letter| format!("\"{letter}\": \"{}\"", face(letter))),
        object(&|letter| format!("'{}': {:?}", letter.to_lowercase(), Vec::<Vec<char>>::as_slice(&rows(letter)))),
        object(&|letter| {
            format!("\"{letter}\": [{}0]", spelt(face(letter), ["0,", "1,", "2,", "3,", "4,", "5,"]))
                .replace(",0]", "]")
        }),
        format!(r#"{{"puzzle": "3x3x3", "scramble": "R'", "state": "{state}"}}"#),
        format!("{{\"state\": {}}}", object(&|letter| format!("\"{letter}\": \"{}\"", face(letter)))),
    ] {
        assert_eq!(parse_start(CUBE, &text).unwrap(), after(CUBE, "R U F' L2 D B M"), "{text}");
    }
}

#[test]
fn a_state_is_read_from_its_pieces() {
    let corners = r#""cp": [1,5,2,3,0,4,6,7], "co": [1,2,0,0,2,1,0,0]"#;
    let edges = r#""ep": [0,9,2,3,4,8,6,7,1,5,10,11], "eo": [0,1,0,0,0,1,0,0,1,1,0,0]"#;
    for (puzzle, text, twists) in [
        (CUBE, format!("{{{corners}, {edges}}}"), "F"),
        (CUBE, format!("{{\"center\": [0,1,2,3,4,5], {corners}, {edges}}}"), "F"),
        (Puzzle::POCKET, format!("{{{corners}}}"), "F"),
        (CUBE, "UF UR UB UL DR DB DL DF FR FL BR BL UFR URB UBL ULF DBR DRF DFL DLB".into(), "D'"),
        (CUBE, "State: LF UR UB UL RF DR DB DL FU FD BR BL LFU URB UBL LDF RUF RFD DLB DBR // F".into(), "F"),
    ] {
        assert_eq!(parse_start(puzzle, &text).unwrap(), after(puzzle, twists), "{text}");
    }
    for (text, cause) in [
        (format!("{{{corners}}}"), "it holds a 2x2x2"),
        (format!("{{{corners}, {}}}", edges.replace("[0,9,", "[9,")), "\"ep\" must be 12 numbers"),
        (format!("{{{}, {edges}}}", corners.replace("[1,2", "[1,3")), "from 0 to 2"),
        (format!("{{{}, {edges}}}", corners.replace("[1,2", "[0,2")), "twisted"),
        (format!("{{{corners}, {edges}, \"turn\": 1}}"), "no key \"turn\""),
        ("URF UFL ULB UBR DFR DLF DBL DRB UR UF UL UB DR DF DL DB FR FL BL BR".into(), "in this order"),
        (r#"{"state": "U", "twists": "R"}"#.into(), "would be left out"),
        (r#"{"U": "UUUUUUUUU"}"#.into(), "R is missing"),
        (r#"{"U": "UUUUUUUU"}"#.into(), "U has 8 stickers"),
        (r#"{"U": "UUUUUUUU""#.into(), "not valid JSON"),
    ] {
        let refusal = parse_start(CUBE, &text).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn unknown_stickers_are_filled_in_only_where_one_colour_fits() {
    let hidden = |state: &str, slots: &[usize]| {
        state.chars().enumerate().map(|(slot, c)| if slots.contains(&slot) { '?' } else { c }).collect::<String>()
    };
    let state = mixed();
    let whole_corner_and_a_centre = hidden(&state, &[8, 9, 20, 4]);
    assert_eq!(parse_state(CUBE, &whole_corner_and_a_centre).unwrap().to_string(), state);
    assert_eq!(
        parse_state(CUBE, &hidden(&spelt(&state, ["W", "R", "G", "Y", "O", "B"]), &[0])).unwrap().to_string(),
        state
    );

    let fault = |text: &str| match parse_state(CUBE, text) {
        Err(FormatError::State(fault)) => fault,
        other => panic!("{other:?}"),
    };
    let two_corners = hidden(&state, &[8, 9, 20, 6, 18, 38]);
    assert!(matches!(fault(&two_corners), StateTextError::Undecided { number: 7 | 9, .. }));
    assert!(matches!(fault(&format!("?{}", "U".repeat(53))), StateTextError::NothingFits));
    let all = "?".repeat("9^4".parse::<Puzzle>().unwrap().sticker_count());
    assert!(parse_state("9^4".parse().unwrap(), &all).unwrap_err().to_string().contains("too many"));
}

#[test]
fn a_state_where_twists_were_expected_is_not_played() {
    let mut reader = Reader::default();
    assert_eq!(formats::parse_scramble(CUBE, &mixed(), &mut reader).unwrap(), after(CUBE, "R U F' L2 D B M"));
    assert!(matches!(formats::parse_twists(CUBE, &mixed(), &mut Reader::default()), Err(FormatError::StateForTwists)));
    let unspaced = formats::parse_scramble(CUBE, &"RU".repeat(20), &mut reader).unwrap();
    assert_eq!(unspaced.scramble().len(), 40);
    assert!(reader.warnings[0].cause.contains("is a state") && reader.warnings[1].cause.contains("read as twists"));
}

proptest! {
    #![proptest_config(strategies::config(128))]

    #[test]
    fn scrambles_and_states_are_told_apart((puzzle, twists) in strategies::twisted(4, 0..90)) {
        let colours = State::solved(puzzle).after(&twists).colours();
        prop_assert_eq!(parse_start(puzzle, &colours.to_string().to_lowercase()).unwrap(), Start::State(colours));
        prop_assert_eq!(parse_start(puzzle, &notation::format(puzzle, &twists)).unwrap(), Start::Scramble(twists));
    }

    #[test]
    fn any_one_sticker_may_be_unknown((puzzle, twists) in strategies::twisted(5, 0..30), slot: prop::sample::Index) {
        let colours = State::solved(puzzle).after(&twists).colours();
        let mut text = colours.to_string();
        let slot = slot.index(text.len());
        text.replace_range(slot..=slot, "?");
        prop_assert_eq!(parse_start(puzzle, &text).unwrap(), Start::State(colours));
    }
}
