//! How a text shows which dialect it uses.

use super::{
    aside,
    dialect::{Dialect, SMALL_FACES},
    grammar::Grammar,
};
use crate::puzzle::Puzzle;

/// Of text that a person wrote. Comments do not count.
pub fn dialect(puzzle: Puzzle, text: &str) -> Dialect {
    if Grammar::of(puzzle) != Grammar::Singmaster || puzzle.size() < 4 || !text.contains(SMALL_FACES) {
        return Dialect::Usual;
    }
    let code = text.lines().filter_map(|line| {
        let after_label = aside::label(line).map_or(line, |label| &line[label.len()..]);
        after_label.split("//").next()?.split(['#', '%']).next()
    });
    let mut dialect = Dialect::Usual;
    for word in code.flat_map(|line| line.split(|c: char| !c.is_ascii_alphabetic())).map(str::as_bytes) {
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

fn is_face(letter: u8) -> bool {
    b"RLUDFB".contains(&letter)
}
