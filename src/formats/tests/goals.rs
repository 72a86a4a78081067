use proptest::prelude::*;

use crate::{
    formats::{parse_goal, parse_pattern, parse_twist_set},
    notation::{self, Reader},
    puzzle::{Pattern, Puzzle, State, strategies::*},
};

const CROSS: &str = "????U???? ????R??R? ????F??F? ?D?DDD?D? ????L??L? ????B??B?";

fn goal(text: &str) -> Result<Pattern, String> {
    parse_goal(Puzzle::CUBE, text, &mut Reader::default()).map_err(|error| error.to_string())
}

fn twist_set(puzzle: Puzzle, text: &str) -> Result<String, String> {
    let set = parse_twist_set(puzzle, text).map_err(|error| error.to_string())?;
    Ok(notation::format(puzzle, set.twists()))
}

#[test]
fn a_goal_is_a_name_or_stickers_or_twists() {
    let in_colours = CROSS.replace('U', "W").replace('F', "G").replace('D', "Y").replace('L', "O");
    assert_eq!(goal(" Cross\n").unwrap(), goal(CROSS).unwrap());
    assert_eq!(goal(&in_colours).unwrap(), goal(CROSS).unwrap());
    assert_eq!(goal("first_two-layers").unwrap(), goal("F2L").unwrap());
    let checkerboard = State::solved(Puzzle::CUBE).after(&notation::parse(Puzzle::CUBE, "M2 E2 S2").unwrap()).colours();
    assert_eq!(goal("M2 E2 S2").unwrap(), Pattern::of(&checkerboard));
    assert_eq!(goal(&checkerboard.to_string()).unwrap(), Pattern::of(&checkerboard));
    assert!(goal("F2 L").unwrap().is_complete());
}

#[test]
fn a_bad_goal_is_refused_with_its_cause() {
    for typo in ["crosss", "first layers", "f2k", "f2b", "lse", "f2l-1", "2x2x4 block", "yellow cross"] {
        assert!(goal(typo).is_err_and(|error| error.contains("has no stage")), "{typo}: {:?}", goal(typo).err());
    }
    assert!(parse_goal(Puzzle::REVENGE, "DR", &mut Reader::default()).is_err());
    let mut reader = Reader::default();
    assert!(parse_goal(Puzzle::CUBE, "LSE", &mut reader).is_ok() && reader.warnings[0].cause.contains("twists L S E"));
    assert_eq!(goal(" ").unwrap_err(), "it is empty");
    assert!(goal(&CROSS[1..]).unwrap_err().contains("this one has 53"));
    // Five edges cannot all have the colour D.
    assert!(goal(&CROSS.replacen("??", "?D", 1)).unwrap_err().starts_with("impossible state"));
    assert!(goal(&format!("?1?{}", "?".repeat(51))).unwrap_err().contains("from 0 or from 1"));
}

#[test]
fn a_list_of_twists_gains_their_powers_and_products() {
    for text in ["R U2", "<R, U2>", "R,U2", "⟨R U2 R⟩"] {
        assert_eq!(twist_set(Puzzle::CUBE, text).unwrap(), "R U2 R2 R'");
    }
    assert_eq!(twist_set(Puzzle::PROFESSOR, "{1,3}R2, U2").unwrap(), "{1,3}R2 U2");
    assert_eq!(twist_set(Puzzle::HYPERCUBE, "IF IR").unwrap().split(' ').count(), 23);
    assert_eq!(twist_set(Puzzle::CUBE, " ").unwrap_err(), "it names no twist");
    assert!(twist_set(Puzzle::CUBE, "R U Q").unwrap_err().starts_with("line 1, column 5"));
    assert!(twist_set(Puzzle::CUBE, "R and U").unwrap_err().starts_with("line 1, column 3"));
    assert!(twist_set(Puzzle::CUBE, "R y").unwrap_err().contains("whole puzzle"));
    let many: Vec<_> = (2..10)
        .flat_map(|last| (1..last).map(move |first| format!("{{{first},{last}}}RO {{{first},{last}}}RU")))
        .collect();
    let many = [many.join(" "), many.join(" ").replace('R', "F")].join(" ");
    assert!(twist_set("9^4".parse().unwrap(), &many).unwrap_err().contains("1,500"));
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_state_fits_itself_with_any_stickers_left_out((puzzle, twists) in twisted(5, 0..30), gap in 2..9_usize) {
        let colours = State::solved(puzzle).after(&twists).colours();
        let text: String = colours.to_string().chars().enumerate().map(|(at, c)| if at % gap == 0 { c } else { '?' }).collect();
        let pattern = parse_pattern(puzzle, &text).unwrap();
        prop_assert!(Pattern::of(&colours).fits(&pattern) && pattern.example().is_possible());
        let example = pattern.example().to_string();
        prop_assert!(text.chars().zip(example.chars()).all(|(given, filled)| given == '?' || given == filled));
    }

    #[test]
    fn any_text_is_read_or_refused(text in "[RUFDx2'{},? 1-3a-z]{0,60}") {
        if let Ok(pattern) = goal(&text) {
            prop_assert!(pattern.example().is_possible());
        }
        prop_assert!(twist_set(Puzzle::CUBE, &text) != Ok(String::new()));
    }
}
