use proptest::prelude::*;

use super::*;
use crate::puzzle::{LayerMask, Puzzle, Twist, strategies};

fn plain(puzzle: &str, text: &str) -> String {
    let puzzle = puzzle.parse().unwrap();
    format(puzzle, &parse(puzzle, text).unwrap())
}

#[test]
fn every_twist_round_trips() {
    for puzzle in Puzzle::all().filter(|puzzle| puzzle.size() <= 6) {
        for &axis in puzzle.axes() {
            for bits in 1..=LayerMask::all(puzzle).bits() {
                for twist in Twist::all_of(puzzle, axis, LayerMask::from_bits(bits)) {
                    assert_eq!(parse(puzzle, &name(puzzle, twist)), Ok(vec![twist]));
                }
            }
        }
    }
}

#[test]
fn pasted_forms_equal_their_plain_forms() {
    for (puzzle, text, expected) in [
        ("3^3", "(R U)2", "R U R U"),
        ("3^3", "(R U2)'", "U2 R'"),
        ("3^3", "(R U)2'", "U' R' U' R'"),
        ("3^3", "[R, U]", "R U R' U'"),
        ("3^3", "[F: [R, U]]", "F R U R' U' F'"),
        ("3^3", "[R U, D]'", "D R U D' U' R'"),
        ("3^3", "RUR’U′ // sexy\r\n/* then */ F2, B'2 # done", "R U R' U' F2 B2"),
        ("3^3", "r M' R4 R3 X", "Rw M' R' x"),
        ("5^3", "3r 2-3Lw2 {1, 3}U 5R E", "3Rw 2-3Lw2 {1,3}U L' 2-4Uw'"),
        ("3^4", "IRFU RO' [RO: UF] MO wx2 ro", "IUFR RI RO UF RI 2RI xw2 RO"),
    ] {
        assert_eq!(plain(puzzle, text), expected, "{text}");
    }
}

#[test]
fn twists_are_read_as_sites_timers_and_solvers_write_them() {
    for text in [
        "R U' F2",
        "R\u{a0}U＇\u{200b}F2",
        "R U ' F²",
        "R Ui F2i",
        "R+ U- F2",
        "R U^-1 F^2",
        "R U^{-1} F2",
        "R U⁻¹ F2",
        "R U-1 F2",
        "R U prime F2",
        "R1 U3 F2 (3f)",
        "R  U' .  F2 (3f*)",
        "R U' F2 [3 moves]",
        "R_U-_F2",
        "R-U'-F2",
        "R - U' / F2",
        "R -> U' | F2",
        "\"R U' F2\"",
        "1. R 2. U' 3) F2",
        "Scramble: R U' F2",
        "Cross: R (1/1)\nF2L 1: U' (first pair)\n- F2 % done",
        "1. (8.99)   R U' F2   @2031-04-09 10:00:00",
        "12. DNF(1:02.50)[pop] R U' F2",
        "3. 1:02.50+ R U' F2",
    ] {
        assert_eq!(plain("3^3", text), "R U' F2", "{text}");
    }
    for text in ["(R U)x3", "(R U) x3", "(R U) x 3", "(R U)*3", "(R U) × 3", "(R U)^3", "3(R U)", "(R U)³"] {
        assert_eq!(plain("3^3", text), "R U R U R U", "{text}");
    }
    assert_eq!(plain("3^3", "(R U) x2 (2f) (F)x'"), "R U x2 Fw F x'");
    assert_eq!(plain("3^4", "RUi ri {1..2}RO-"), "RD RI {1-2}RI");
}

#[test]
fn errors_give_the_place_and_cause() {
    let deep = "(".repeat(65);
    for (puzzle, text, place, cause) in [
        ("3^3", "R U\n  Q", (2, 3), "no face Q"),
        ("3^3", "R (U", (1, 3), "never closed"),
        ("3^3", "R U)", (1, 4), "no opening bracket"),
        ("3^3", "[R, U, F]", (1, 6), "expected ']'"),
        ("3^3", "4R", (1, 1), "layers 1 to 3"),
        ("3^3", "R-U-F", (1, 2), "this dash"),
        ("3^3", "(R U)x2", (1, 6), "repeat the group or turn"),
        ("3^3", "R U: [F, D]", (1, 4), "conjugate"),
        ("3^3", "R [u']", (1, 3), "wide turn or a rotation"),
        ("3^3", "(R Q)", (1, 4), "no face Q"),
        ("3^3", "R++ D--", (1, 2), "found '+'"),
        ("3^3", "https://example.com/?alg=R_U", (1, 1), "a link"),
        ("2^3", "M", (1, 1), "no inner layers"),
        ("5^3", "R3Uw", (1, 2), "add a space"),
        ("3^4", "RO R", (1, 4), "a cell and then a direction"),
        ("3^4", "RL", (1, 1), "x axis twice"),
        ("3^4", "x", (1, 1), "two axes"),
        ("3^3", "((R U)9999)9999", (1, 1), "1,000,000"),
        ("3^3", &deep, (1, 65), "limit of 64"),
    ] {
        let error = parse(puzzle.parse().unwrap(), text).unwrap_err();
        assert_eq!((error.line, error.column), place, "{text}: {error}");
        assert!(error.cause.contains(cause), "{text}: {error}");
    }
}

proptest! {
    #![proptest_config(strategies::config(512))]

    #[test]
    fn sequences_round_trip((puzzle, twists) in strategies::twisted(11, 0..20)) {
        prop_assert_eq!(parse(puzzle, &format(puzzle, &twists)), Ok(twists));
    }

    #[test]
    fn any_text_gives_twists_or_a_place_in_it(text in r"[RUOIMDNFxywri0-9'’²é@.^+()\[\]{},:/* \n-]{0,24}") {
        for puzzle in [Puzzle::CUBE, Puzzle::HYPERCUBE] {
            match parse(puzzle, &text) {
                Ok(twists) => prop_assert!(twists.len() <= MAX_TWISTS),
                Err(error) => prop_assert!(error.line <= text.split('\n').count()),
            }
        }
    }
}
