//! Finds the notation and the cells' letters in a sentence.

use crate::puzzle::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Words(&'a str),
    /// Written between backticks.
    Notation(&'a str),
    /// A capital that stands alone.
    Cell(Cell),
    /// A capital between asterisks, such as `*B*`, which names something other than a cell.
    Symbol(char),
}

pub fn spans<'a>(text: &'a str, cells: &[Cell]) -> Vec<Span<'a>> {
    let mut spans = Vec::new();
    let mut rest = text;
    while let Some((words, notation, after)) = next_notation(rest) {
        add_words(words, cells, &mut spans);
        spans.push(Span::Notation(notation));
        rest = after;
    }
    add_words(rest, cells, &mut spans);
    spans
}

/// A backtick with no partner is text.
fn next_notation(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('`')?;
    let (notation, after) = rest.split_once('`')?;
    Some((before, notation, after))
}

fn add_words<'a>(text: &'a str, cells: &[Cell], spans: &mut Vec<Span<'a>>) {
    let mut done = 0;
    for (at, letter) in text.char_indices().filter(|(_, letter)| letter.is_ascii_uppercase()) {
        let before = &text[done.min(at)..at];
        let after = &text[at + 1..];
        let (span, margin) = match Cell::from_letter(letter).filter(|cell| cells.contains(cell)) {
            _ if before.ends_with('*') && after.starts_with('*') => (Span::Symbol(letter), 1),
            Some(cell) if stands_alone(&text[..at], after) => (Span::Cell(cell), 0),
            _ => continue,
        };
        spans.extend([Span::Words(&text[done..at - margin]), span]);
        done = at + 1 + margin;
    }
    spans.push(Span::Words(&text[done..]));
    spans.retain(|span| *span != Span::Words(""));
}

/// Not so in "Ctrl+D", "I'm" or "U perm".
fn stands_alone(before: &str, after: &str) -> bool {
    let joins = |c: char| c.is_alphanumeric() || "+'’-_/".contains(c);
    !before.ends_with(joins) && !after.starts_with(joins) && !after.starts_with(" perm")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Span::*, spans};
    use crate::puzzle::{Cell, Puzzle};

    #[test]
    fn lone_letters_are_cells_only_where_the_puzzle_has_them() {
        let hypercube = spans("Only I may twist: `IF`, or *B*.", &Cell::ALL);
        let expected = [
            Words("Only "),
            Cell(Cell::I),
            Words(" may twist: "),
            Notation("IF"),
            Words(", or "),
            Symbol('B'),
            Words("."),
        ];
        assert_eq!(hypercube, expected);
        for text in ["Only I may twist", "Ctrl+D, a U perm, RKT and one ` backtick"] {
            assert_eq!(spans(text, Puzzle::CUBE.cells()), [Words(text)]);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn no_text_is_lost(text in "[`*RIAa é+]{0,14}") {
            let written = spans(&text, &Cell::ALL).into_iter().map(|span| match span {
                Words(words) => words.into(),
                Notation(notation) => format!("`{notation}`"),
                Cell(cell) => cell.to_string(),
                Symbol(letter) => format!("*{letter}*"),
            });
            prop_assert_eq!(written.collect::<String>(), text);
        }
    }
}
