//! How a text shows which notation it uses.

use super::{
    aside,
    dialect::{Dialect, SMALL_FACES},
    error::Located,
    grammar::Grammar,
};
use crate::puzzle::Puzzle;

/// Of text that a person wrote. Comments do not count.
pub fn dialect(puzzle: Puzzle, text: &str) -> Dialect {
    if Grammar::of(puzzle) != Grammar::Singmaster || puzzle.size() < 4 || !text.contains(SMALL_FACES) {
        return Dialect::Usual;
    }
    let mut dialect = Dialect::Usual;
    for word in code(text).flat_map(|line| line.split(|c: char| !c.is_ascii_alphabetic())).map(str::as_bytes) {
        let is_pair = |pair: &[u8]| is_face(pair[0]) && pair[1] == pair[0].to_ascii_lowercase();
        if word.iter().all(|letter| is_face(letter.to_ascii_uppercase())) && word.windows(2).any(is_pair) {
            return Dialect::Old;
        }
        if matches!(*word, [face, b'w'] if is_face(face)) {
            dialect = Dialect::Mixed;
        }
    }
    dialect
}

/// Whether a big cube's text has `m`, `e` or `s`. SiGN then means only the middle slice by their capitals.
pub fn has_small_slices(puzzle: Puzzle, text: &str) -> bool {
    // A time may end in `s`.
    let words = code(text).flat_map(str::split_whitespace).filter_map(|word| word.split('@').next());
    let mut runs = words.flat_map(|word| word.split(|c: char| !c.is_ascii_alphabetic()));
    puzzle.is_solid() && puzzle.size() > 3 && runs.any(|run| matches!(run, "m" | "e" | "s"))
}

/// How plainly a text shows that its round brackets may stand for the inverse side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NissSigns {
    None,
    /// It names steps that fewest-moves solvers share with other methods.
    Weak,
    /// It speaks of NISS, or counts its moves as in `(2/4)`.
    Strong,
}

pub fn niss_signs(text: &str) -> NissSigns {
    let is_count = |word: &str| {
        let numbers = word.trim_matches(['(', ')']).split_once('/');
        word.starts_with('(')
            && numbers.is_some_and(|(own, all)| own.parse::<u8>().is_ok() && all.parse::<u8>().is_ok())
    };
    let comments = || text.lines().filter_map(|line| Some(line.split_once("//")?.1));
    if !text.contains('(') {
        NissSigns::None
    } else if ["NISS", "niss", "nverse"].iter().any(|word| text.contains(word))
        || comments().flat_map(str::split_whitespace).any(is_count)
    {
        NissSigns::Strong
    } else if comments()
        .flat_map(|comment| comment.split(|c: char| !c.is_alphabetic()))
        .any(|word| matches!(word, "EO" | "DR" | "HTR"))
    {
        NissSigns::Weak
    } else {
        NissSigns::None
    }
}

/// For a text that could not be read: names its notation, if that is one that we know and do not read.
pub fn foreign_notation(puzzle: Puzzle, text: &str) -> Option<Located> {
    let is_numbered = |word: &str| {
        word.matches(',').count() == 2
            && word.trim_end_matches('.').split(',').all(|number| number.parse::<i64>().is_ok())
    };
    let is_physical = |word: &str| matches!(word.as_bytes(), [b'R' | b'L', b'x' | b'y' | b'z', ..]);
    text.split_whitespace().find_map(|word| {
        let cause = match word {
            _ if is_numbered(word) => "these are Magic Cube 4D's numbers for twists: open its whole log instead",
            _ if puzzle == Puzzle::POCKET_HYPERCUBE && is_physical(word) => {
                "this is the notation of the physical 2x2x2x2, whose moves are not those of the virtual puzzle"
            }
            _ => return None,
        };
        Some(Located::at_part(text, word, cause))
    })
}

/// Each line, without its label and its comment.
fn code(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(|line| {
        let after_label = aside::label(line).map_or(line, |label| &line[label.len()..]);
        after_label.split("//").next()?.split(['#', '%']).next()
    })
}

fn is_face(letter: u8) -> bool {
    b"RLUDFB".contains(&letter)
}
