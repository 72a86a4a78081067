use super::{
    games::{plain, twist_times},
    read,
};
use crate::{
    formats,
    notation::Reader,
    puzzle::{Puzzle, Scrambler},
};

const CUBE: Puzzle = Puzzle::CUBE;

#[test]
fn a_reconstruction_has_a_scramble_and_a_solution() {
    let session = read("Finals, solve two\nScramble: R U\nSolution:\nU' // cross\nR'", Some(CUBE)).unwrap();
    assert_eq!(plain(&session), ["R U", "U' R'", ""]);
    assert!(read("R\n// Solution\nR Q", Some(CUBE)).unwrap_err().to_string().starts_with("line 3, column 3"));
}

#[test]
fn a_pasted_reconstruction_is_parted_as_a_reader_would() {
    for (text, parts) in [
        ("Scramble: R U F\n\nF' // cross\nU' // pair", ["R U F", "F' U'", ""]),
        ("Scramble: R U F\nF' U' R'", ["R U F", "F' U' R'", ""]),
        ("**Scramble:** R U F\n**Cross:** F'\n**Pair:** U'", ["R U F", "F' U'", ""]),
        ("Scramble:\nR U F\n\nMy solution:\nF'", ["R U F", "F'", ""]),
        ("R U F\n\nF' // cross\nU' R' // the rest", ["R U F", "F' U' R'", ""]),
        ("Scramble: R U F\ny\nF' // cross", ["R U F", "y F'", ""]),
        ("Scramble: R U F\nF' // block\nU' // skeleton\nFinal solution: F' U' R'", ["R U F", "F' U' R'", ""]),
        // With no label, a second line that solves nothing is more of the scramble.
        ("R U F\nD L", ["R U F D L", "", ""]),
    ] {
        assert_eq!(plain(&read(text, Some(CUBE)).unwrap()), parts, "{text}");
    }
    let wrapped = format!("Scramble: {0}\n{0}\n({0})2'", "Rw U Fw D L B ".repeat(4));
    assert!(read(&wrapped, Some(Puzzle::REVENGE)).unwrap_err().to_string().contains("put Solution: before"));
    assert!(
        read("Scramble: R U\nF // block\nSolution: D", Some(CUBE)).unwrap_err().to_string().contains("one of the two")
    );
    // A competition's scramble has `Rw`, and the sites write its solve with `r`.
    assert!(read("Scramble: Rw U\n\nU' r' // centres", Some(Puzzle::REVENGE)).unwrap().is_at_goal());
}

#[test]
fn a_smart_cubes_times_are_kept_however_they_are_written() {
    for text in [
        "R U F\nSolution: F'@0 U'@130 R'@1400",
        "R U F\nSolution: F'[0] U'[130] R'[1400]",
        "R U F\nSolution: F'/*0*/ U'/*130*/ R'/*1400*/",
        "R U F\nSolution: /*0*/F' /*130*/U' /*1400*/R'",
        "R U F\nSolution: F'@0 (U'@130 R'@1400)",
        "R U F\nSolution: F' @0.0s U' @0.13s R' @1.4s",
        "R U F\nSolution: F'@1933495200000 U'@1933495200130 R'@1933495201400",
        "https://alg.cubing.net/?setup=R_U_F&alg=F-%2F*0*%2F_U-%2F*130*%2F_R-%2F*1400*%2F",
        r#"{"session1": [[[0, 1400], "R U F", "", 1, ["F'@0 U'@130 R'@1400", "333"]]]}"#,
        r#"{"solves": [{"scramble": "R U F", "cube_type": "333", "smart_turns": [
            {"turn": "F'", "completedAt": "2031-04-09T10:00:00.000Z"},
            {"turn": "U'", "completedAt": "2031-04-09T10:00:00.130Z"},
            {"turn": "R'", "completedAt": "2031-04-09T10:00:01.400Z"}]}]}"#,
        "time,scramble,solution\n1.40,R U F,F'[0] U'[130] R'[1400]",
    ] {
        let game = read(text, Some(CUBE)).unwrap();
        assert!(game.colours().is_solved(), "{text}");
        assert_eq!(twist_times(&game), [0, 130, 1400].map(Some), "{text}");
    }
}

#[test]
fn numbers_that_cannot_be_times_are_not_taken_for_them() {
    for solve in ["F' /* 1 */ U' /* 2 */ R' /* 3 */", "(R@0 U@130 F@260)'"] {
        assert_eq!(twist_times(&read(&format!("R U F\nSolution: {solve}"), Some(CUBE)).unwrap()), [None; 3]);
    }
}

#[test]
fn twists_whose_letters_add_up_as_a_states_do_are_still_twists() {
    for (puzzle, text) in [
        (Puzzle::HYPERCUBE, "RU UF FR LD DB BL RF FU UR LB BD DL"),
        (CUBE, "R R U F D L B B U U F R D D L F B R U L L F D B"),
    ] {
        assert_eq!(read(text, Some(puzzle)).unwrap().start().scramble().len(), text.split(' ').count());
    }
}

#[test]
fn a_state_is_of_its_own_puzzle_whichever_is_open() {
    let state = Scrambler::new(CUBE, 1).random_state();
    let spaced: String = state.to_string().chars().flat_map(|letter| [letter, ' ']).collect();
    for text in [state.to_string(), spaced] {
        for open in [Puzzle::HYPERCUBE, Puzzle::POCKET_HYPERCUBE, Puzzle::REVENGE] {
            assert_eq!(formats::read_any(&text, open, &mut Reader::default()).unwrap().colours(), state);
            assert!(read(&text, Some(open)).unwrap_err().to_string().contains("it holds a 3x3x3"));
        }
    }
}

#[test]
fn a_link_opens_as_a_game_of_its_own_puzzle() {
    let link = "https://alpha.twizzle.net/edit/?puzzle=4x4x4&setup-alg=Rw+U&alg=U%27";
    let session = read(link, Some(Puzzle::HYPERCUBE)).unwrap();
    assert_eq!((session.puzzle(), plain(&session)), (Puzzle::REVENGE, ["Rw U", "U'", ""].map(String::from)));
    assert_eq!(plain(&read("alg.cubing.net/?alg=R_U-&type=alg\n", None).unwrap()), ["U R'", "R U'", ""]);
}

#[test]
fn warnings_name_their_line_in_the_whole_text() {
    let mut reader = Reader::default();
    formats::read("R then\nU F\nSolution:\nF' (red)", Some(CUBE), &mut reader).unwrap();
    assert_eq!(reader.warnings.iter().map(|warning| warning.line).collect::<Vec<_>>(), [1, 4]);
}

#[test]
fn a_title_that_may_matter_is_warned_of() {
    for title in ["[R,U] comm", "1. RUR' cross", "Scramble = R2U2F2", "Inverse scramble"] {
        let mut reader = Reader::default();
        formats::read(&format!("{title}\nF"), Some(CUBE), &mut reader).unwrap();
        assert!(reader.warnings[0].cause.contains("title"), "{title}");
    }
}

#[test]
fn timed_steps_are_one_solve_and_old_notation_holds_for_the_solution_too() {
    assert_eq!(plain(&read("Steps:\n1. 0.50 R U\n2. 1.20 F // csTimer", Some(CUBE)).unwrap())[0], "R U F");
    assert!(read("Scramble: Rr U\nSolution: U' r' R'", Some(Puzzle::REVENGE)).unwrap().colours().is_solved());
}
