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

/// The twists, and the warnings in one text.
fn read(puzzle: &str, text: &str, niss: bool) -> (String, String) {
    let puzzle = puzzle.parse().unwrap();
    let mut reader = Reader::new(niss);
    let twists = reader.twists(puzzle, text).unwrap_or_else(|error| panic!("{text}: {error}"));
    (format(puzzle, &twists), reader.warnings.iter().map(Located::to_string).collect())
}

#[test]
fn other_programs_notation_is_read_with_no_warning() {
    for (puzzle, text, expected) in [
        ("3^3", "F@0 D'@130 L2@410,B@655", "F D' L2 B"),
        ("3^3", "F D' @0.8s L2 @90ms (B)2", "F D' L2 B B"),
        ("3^3", "F @2031-04-09 10:00:00 PM\nD @9 April 2031\nL @2031-04-09T10:00:00.000Z", "F D L"),
        ("3^3", "F @2031-04-09 10:00:00 // R U\nD @2031-04-09 10:00 EST (PB)\nL @2031-04-09 10:00 B", "F D L B"),
        ("3^3", "twizzle.net/edit/?alg=R&experimental-setup-alg=F", "F R"),
        ("3^3", "* R/U/F\nFull F2L, 2x2x2: D", "R U F D"),
        ("4^3", "Bb: r U r'", "Rw U Rw'"),
        ("4^3", "RrU2", "Rw U2"),
        ("3^3", "FD%27L2B", "F D' L2 B"),
        ("3^3", "%5BR%2C+U%E2%80%99%5D // 50%25", "R U' R' U"),
        ("3^3", "https://alg.cubing.net/?setup=F2&alg=L_D-_%2F%2F_cross%0AU&title=R", "F2 L D' U"),
        ("5^3", "<alg.cubing.net/?puzzle=5x5x5&amp;alg=2%26%2345%3B3r-_Rw_l>", "2-3Rw' Rw Lw"),
        ("3^3", "https://alpha.twizzle.net/edit/?alg=R+U%27&setup-alg=F", "F R U'"),
        ("3^3", "[D/L U L']", "D L U L' D2 L U' L' D"),
        ("3^3", "[F: U / M]", "F U M U2 M' U F'"),
        ("3^3", "[D: L U L', D2]", "D L U L' D2 L U' L' D2 D'"),
        ("3^3", "[R: U: F] [[R, U]: D]", "R U F U' R' R U R' U' D U R U' R'"),
        ("3^3", "L (EO) D (red pair) F (yellow) (R E D)", "L D F R E D"),
        ("3^3", "R (U D') // EOCross\n(U D) L // EO", "R U D' U D L"),
        ("3^3", "L D * F\nInsert U R U' at * to cancel two", "L D U R U' F"),
        ("3^3", "[\"F@0 D'@130\",\"333\"]", "F D'"),
        ("3^3", "https://cubedb.net/?puzzle=3x3&scramble=L_F-&alg=B2_%2F%2F_cross", "L F' B2"),
        ("3^3", "L D (switch) F' B2 (switch) U", "L D U B2 F"),
        ("3^3", "L D ^(F' B2) U^(R)", "L D U R' B2 F"),
        ("3^3", "Skeleton: L D * F' B2\nInsert at *: U R U'", "L D U R U' F' B2"),
        ("3^3", "L @1 D ** F\n** = R + R\nInsert at @1: U\n+: B", "L U D R B R F"),
        ("4^3", "(Ll)2 F (Dd)' Rr", "Lw Lw F Dw' Rw"),
        ("4^3", "r U l' // Rr or Rw", "Rw U Lw'"),
        ("3^4", "Ix RO Iy2 Iz'", "IR RO IU2 IB"),
        ("3^4", "L D' M2 Rw {1,3}F", "LO DI 2RO2 {1-2}RO {1,3}FO"),
        ("3^4", "{1-2}Ozx2 {1-2}Oz (Ix) Iz'x2z Ix4", "{1-2}OUR {1-2}OB IR IU2"),
    ] {
        assert_eq!(read(puzzle, text, false), (expected.into(), String::new()), "{text}");
    }
    let attempt = "L D // first step (2/2)\n(F' B2) // on the inverse\nU (4)";
    assert_eq!(read("3^3", attempt, true), ("L D U B2 F".into(), String::new()));
}

#[test]
fn what_is_skipped_or_guessed_at_is_warned_of() {
    for (puzzle, text, expected, warning) in [
        ("3^3", "L D L' (red)", "L D L'", "column 8: this word in brackets was skipped"),
        ("3^3", "L (FR)", "L F R", "played as twists"),
        ("3^3", "L (fur)", "L Fw Uw Rw", "played as twists"),
        ("3^3", "L D (inverse)", "L D", "was not done"),
        ("3^3", "L\nPremoves: D", "L D", "line 2, column 1: these words were skipped"),
        ("3^3", "RUR'U': F", "F", "skipped as a label"),
        ("3^3", "Cross RUR': F", "F", "skipped as a label"),
        ("3^3", "R U # D B\n# = L", "R U", "skipped as a comment"),
        ("3^3", "R * F // * = L", "R F", "this mark was skipped"),
        ("3^3", "R * F\n* = L\nFinal: R L F", "R L F R L F", "line 3, column 1: a skeleton"),
        ("3^3", "F (sune) F'", "F F'", "write them out"),
        ("3^3", "R (Ub)", "R U Bw", "played as twists"),
        ("3^4", "R (old)", "RO OUR", "played as twists"),
        ("3^3", "U/M'\nD/M'", "U M' D M'", "slash"),
        ("3^3", "R then: F", "F", "skipped as a label"),
        ("3^3", "F %R U", "F", "skipped as a comment"),
        ("3^3", "#3: R U", "", "skipped as a comment"),
        ("3^3", "L (F' B2) // NISS", "L F' B2", "--niss"),
        ("3^3", "L // EO (1/1)\n(U D) // DR (2/3)", "L U D", "--niss"),
        ("3^3", "D/L U L'", "D L U L'", "slash"),
        ("3^3", "R U (x3)", "R U x'", "played as a rotation"),
        ("3^3", "Cross: 5.12", "", "no twists"),
        ("3^3", "https://alg.cubing.net/?alg=R_U&type=alg", "U' R'", "at its start"),
        ("5^3", "https://alg.cubing.net/?alg=M&puzzle=5x5x5", "2-4Rw'", "middle"),
        ("4^3", "l2 (Dd)2", "2L2 Dw Dw", "inner slice alone"),
        ("4^4", "r' U", "2RI UO", "inner slice alone"),
    ] {
        let (twists, warnings) = read(puzzle, text, false);
        assert!(twists == expected && warnings.contains(warning), "{text}: {twists}; {warnings}");
    }
}

#[test]
fn what_can_be_read_in_two_ways_is_refused_unless_it_was_stored() {
    for (puzzle, text, cause, stored) in [
        ("4^3", "r2 U2 Uw2 u2", "inner slice of old notation", "Rw2 U2 Uw2 Uw2"),
        ("5^3", "M2 m'U", "middle slice or all inner layers", "2-4Rw2 2-4Rw U"),
    ] {
        let puzzle = puzzle.parse().unwrap();
        assert!(Reader::default().twists(puzzle, text).unwrap_err().cause.contains(cause), "{text}");
        assert_eq!(format(puzzle, &Guesses::Kept.twists(puzzle, text).unwrap()), stored);
    }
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
        ("3^4", "RO I", (1, 4), "a cell and then a direction"),
        ("3^4", "r", (1, 1), "one layer or two"),
        ("3^3", "R U *3 F", (1, 5), "to repeat"),
        ("3^3", "(R U *3 F)", (1, 6), "found '*'"),
        ("3^3", "https://alpha.twizzle.net/edit/?alg=R&scramble=F", (1, 1), "field scramble"),
        ("3^3", "R%2527", (1, 2), "URL encoding"),
        ("3^3", "[R/U, F]", (1, 5), "expected ']'"),
        ("3^3", "[R, ^(U)]", (1, 5), "inside other brackets"),
        ("3^3", "R U\nInsert at *: F", (2, 1), "no such mark"),
        ("3^3", "R * U * L\nInsert at *: F", (2, 1), "more than one place"),
        ("3^3", "https://alg.cubing.net/?alg=R_Q", (1, 3), "in the link's alg"),
        ("3^3", "https://alg.cubing.net/?alg=R&puzzle=4x4x4", (1, 1), "shows a 4x4x4"),
        ("3^3", "https://alpha.twizzle.net/edit/?alg=R&puzzle=megaminx", (1, 1), "megaminx"),
        ("3^3", &format!("[{}U]", "R:".repeat(99)), (1, 1), "limit of 64"),
        ("2^4", "Ly2 Rx2 U2 Rz2", (1, 1), "physical"),
        ("2^4", "74,1,1 105,-1,1", (1, 1), "Magic Cube 4D"),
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
    fn timestamps_and_url_encoding_change_nothing(
        (puzzle, twists) in strategies::twisted(11, 1..20),
        gap in 1..5000_usize,
    ) {
        let stamped: String =
            twists.iter().zip(0..).map(|(&twist, i)| format!("{}@{} ", name(puzzle, twist), i * gap)).collect();
        let plain = format(puzzle, &twists);
        let encoded = percent_encoding::utf8_percent_encode(&plain, percent_encoding::NON_ALPHANUMERIC).to_string();
        for text in [plain, stamped, encoded] {
            let mut reader = Reader::default();
            prop_assert_eq!(&reader.twists(puzzle, &text).unwrap(), &twists);
            prop_assert_eq!(reader.warnings, []);
        }
    }

    #[test]
    fn any_text_gives_twists_or_a_place_in_it(
        text in r"([RUOIMDNFxywri0-9'’²é@.^+()\[\]{},:/*=% \n-]|\(switch\)|\n\* = | \* ){0,24}",
    ) {
        for puzzle in [Puzzle::CUBE, Puzzle::REVENGE, Puzzle::HYPERCUBE] {
            match parse(puzzle, &text) {
                Ok(twists) => prop_assert!(twists.len() <= MAX_TWISTS),
                Err(error) => prop_assert!(error.line <= text.split('\n').count()),
            }
        }
    }
}
