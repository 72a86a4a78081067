use super::{games::plain, read};
use crate::{formats, notation::Reader, puzzle::Puzzle};

const CUBE: Puzzle = Puzzle::CUBE;

#[test]
fn a_reconstruction_has_a_scramble_and_a_solution() {
    let session = read("Finals, solve two\nScramble: R U\nSolution:\nU' // cross\nR'", Some(CUBE)).unwrap();
    assert_eq!(plain(&session), ["R U", "U' R'", ""]);
    assert!(read("R\n// Solution\nR Q", Some(CUBE)).unwrap_err().to_string().starts_with("line 3, column 3"));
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
