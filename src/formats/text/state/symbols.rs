//! A state's stickers, gathered from however they are laid out: by rows, by named faces or as a net.

use crate::puzzle::{Cell, Puzzle};

const COLOUR_WORDS: [&str; 6] = ["white", "red", "green", "yellow", "orange", "blue"];
const FACE_WORDS: [&str; 6] = ["up", "right", "front", "down", "left", "back"];
/// The faces as a net reads from top to bottom, which many programs also use for flat strings.
pub const NET_ORDER: [Cell; 6] = [Cell::U, Cell::L, Cell::F, Cell::R, Cell::B, Cell::D];

/// Symbols that are read: room for any state that is merely of the wrong puzzle.
pub const MOST: usize = 50_000;

/// A capital or digit for each sticker, in the order of state strings.
pub fn symbols(puzzle: Puzzle, text: &str) -> Vec<char> {
    let mut rows: Vec<(Option<Cell>, Vec<char>)> = Vec::new();
    let mut count = 0;
    for line in text.lines().map(|line| line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or(line))
    {
        let (label, line) = line.split_once(':').unwrap_or(("", line));
        let row = row_of(line);
        // An empty line counts too, so that no text takes long.
        count += row.len().max(1);
        let cell = cell_named(puzzle, label.trim());
        if cell.is_some() || !row.is_empty() {
            rows.push((cell, row));
        }
        if count > 2 * MOST {
            break;
        }
    }
    let arranged =
        by_labels(puzzle, &rows).or_else(|| from_net(puzzle, &rows)).or_else(|| from_quoted_net(puzzle, text));
    let symbols = arranged.unwrap_or_else(|| rows.into_iter().flat_map(|(_, row)| row).collect());
    symbols.iter().map(char::to_ascii_uppercase).collect()
}

fn row_of(line: &str) -> Vec<char> {
    words(line).flat_map(|word| colour_letter(word).unwrap_or(word).chars()).take(MOST).collect()
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_separator = |c: char| c.is_whitespace() || ",;/|[]()\"*+-_=\u{200b}\u{feff}".contains(c);
    // A prime that is not a quotation mark stays, and shows that these are twists.
    let words = text
        .split(is_separator)
        .map(|word| word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')).unwrap_or(word));
    words.filter(|word| !word.is_empty())
}

/// Whether people name its stickers by the usual colours, as they do on a real cube.
pub fn has_colour_names(puzzle: Puzzle) -> bool {
    puzzle.cells().len() == COLOUR_WORDS.len()
}

fn colour_letter(word: &str) -> Option<&'static str> {
    COLOUR_WORDS.iter().find(|colour| colour.eq_ignore_ascii_case(word)).map(|colour| &colour[..1])
}

pub fn cell_named(puzzle: Puzzle, name: &str) -> Option<Cell> {
    let is_name = name.len() == 1 || FACE_WORDS.iter().any(|word| word.eq_ignore_ascii_case(name));
    Cell::from_letter(name.chars().next()?.to_ascii_uppercase()).filter(|cell| is_name && puzzle.cells().contains(cell))
}

pub fn in_order<'a>(puzzle: Puzzle, parts: impl Iterator<Item = (Cell, &'a [char])>) -> Vec<char> {
    let mut parts: Vec<_> = parts.collect();
    parts.sort_by_key(|(cell, _)| puzzle.cells().iter().position(|known| known == cell));
    parts.into_iter().flat_map(|(_, part)| part).copied().collect()
}

/// A row with no label goes on from the one above.
fn by_labels(puzzle: Puzzle, rows: &[(Option<Cell>, Vec<char>)]) -> Option<Vec<char>> {
    let mut cell = rows.first()?.0?;
    let mut labelled = Vec::new();
    for (label, row) in rows {
        cell = label.unwrap_or(cell);
        labelled.push((cell, &row[..]));
    }
    Some(in_order(puzzle, labelled.into_iter()))
}

fn from_net(puzzle: Puzzle, rows: &[(Option<Cell>, Vec<char>)]) -> Option<Vec<char>> {
    let size = puzzle.size();
    let bands = [&NET_ORDER[..1], &NET_ORDER[1..5], &NET_ORDER[5..]];
    let faces = bands.into_iter().flat_map(|band| std::iter::repeat_n(band, size));
    let fits = rows.iter().map(|(_, row)| row.len()).eq(faces.clone().map(|band| band.len() * size));
    let parts = faces.zip(rows).flat_map(|(band, (_, row))| band.iter().copied().zip(row.chunks(size)));
    (fits && puzzle.net().is_some()).then(|| in_order(puzzle, parts))
}

/// As a program's source or a chat has a net: each row in quotation marks, on a line of its own or not.
fn from_quoted_net(puzzle: Puzzle, text: &str) -> Option<Vec<char>> {
    let is_quote = |c: char| "\"'`“”‘’".contains(c);
    let quoted = text.trim_start_matches(|c: char| c.is_whitespace() || "[(".contains(c)).strip_prefix(is_quote)?;
    let rows = quoted.split(is_quote).step_by(2).map(|row| (None, row_of(row.trim_end_matches("\\n"))));
    from_net(puzzle, &rows.take(3 * puzzle.size() + 1).collect::<Vec<_>>())
}
