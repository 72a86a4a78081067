//! State strings as people have them: in colours or digits, with separators, by named faces, laid out as a net,
//! as a list of pieces, or as JSON.

mod json;
mod pieces;

use super::FormatError;
use crate::puzzle::{Cell, Colours, Puzzle, StateTextError};

/// The usual colours of U, R, F, D, L and B.
const COLOUR_LETTERS: &str = "WRGYOB";
const COLOUR_WORDS: [&str; 6] = ["white", "red", "green", "yellow", "orange", "blue"];
const FACE_WORDS: [&str; 6] = ["up", "right", "front", "down", "left", "back"];

/// The faces as a net reads from top to bottom, which many programs also use for flat strings.
const NET_ORDER: [Cell; 6] = [Cell::U, Cell::L, Cell::F, Cell::R, Cell::B, Cell::D];

/// Symbols that are read: room for any state that is merely of the wrong puzzle.
const MOST: usize = 50_000;

/// Refuses an impossible state.
pub fn parse_state(puzzle: Puzzle, text: &str) -> Result<Colours, FormatError> {
    let symbols = if json::recognises(text) {
        symbols(puzzle, &json::to_stickers(puzzle, text)?)
    } else {
        pieces::by_name(puzzle, text).unwrap_or_else(|| Ok(symbols(puzzle, text)))?
    };
    if symbols.len() >= MOST {
        return Err(FormatError::TooManyStickers);
    }
    let error = match decode(puzzle, &symbols) {
        Ok(colours) => return Ok(colours),
        Err(error) => error,
    };
    let is_impossible_cube = !puzzle.is_4d() && matches!(error, StateTextError::Impossible(_));
    let faces = || NET_ORDER.into_iter().zip(symbols.chunks(puzzle.stickers_per_cell()));
    if is_impossible_cube && decode(puzzle, &in_order(puzzle, faces())).is_ok() {
        return Err(FormatError::FaceOrder(error));
    }
    Err(error.into())
}

/// Whether `text` is meant as a state rather than as twists. One with a sticker too few must not pass for twists
/// written without spaces, so the length need only be roughly right.
pub fn looks_like_state(puzzle: Puzzle, text: &str) -> bool {
    if json::recognises(text) || pieces::by_name(puzzle, text).is_some() {
        return true;
    }
    let (symbols, count) = (symbols(puzzle, text), puzzle.sticker_count());
    if !(count / 2..MOST).contains(&symbols.len()) || !symbols.iter().all(|&c| c.is_ascii_alphanumeric() || c == '?') {
        return false;
    }
    let is_digits = symbols.iter().all(|&c| c.is_ascii_digit() || c == '?');
    let has_unknowns = symbols.contains(&'?');
    let has_amounts = symbols.iter().filter(|&&c| c.is_ascii_digit() || c == 'W').count() > 1;
    let has_colours = !puzzle.is_4d() && symbols.iter().filter(|&&c| c == 'G').count() > 1;
    let has_runs = words(text).all(|word| word.len() > puzzle.dimensions() - usize::from(!puzzle.is_4d()));
    let has_right_counts = symbols.len().abs_diff(count) <= 2
        && puzzle.cells().iter().all(|cell| {
            symbols.iter().filter(|&&c| c == cell.letter()).count().abs_diff(puzzle.stickers_per_cell()) <= 2
        })
        && (symbols.windows(2).any(|pair| pair[0] == pair[1]) || decode(puzzle, &symbols).is_ok())
        && (!puzzle.is_4d() || words(text).all(|word| word.len() == 1) || decode(puzzle, &symbols).is_ok());
    is_digits || has_colours || !has_amounts && (has_runs || has_right_counts || has_unknowns && symbols.len() == count)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_separator = |c: char| c.is_whitespace() || ",;/|[]()\"*+-_=\u{200b}\u{feff}".contains(c);
    // A prime that is not a quotation mark stays, and shows that these are twists.
    let words = text
        .split(is_separator)
        .map(|word| word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')).unwrap_or(word));
    words.filter(|word| !word.is_empty())
}

/// A capital or digit for each sticker, in the order of state strings.
fn symbols(puzzle: Puzzle, text: &str) -> Vec<char> {
    let mut rows: Vec<(Option<Cell>, Vec<char>)> = Vec::new();
    let mut count = 0;
    for line in text.lines().map(|line| line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or(line))
    {
        let (label, line) = line.split_once(':').unwrap_or(("", line));
        let row: Vec<_> = words(line).flat_map(|word| colour_letter(word).unwrap_or(word).chars()).take(MOST).collect();
        // An empty line counts too, so that no text takes long.
        count += row.len().max(1);
        rows.extend(
            Some((cell_named(puzzle, label.trim()), row)).filter(|(cell, row)| cell.is_some() || !row.is_empty()),
        );
        if count > 2 * MOST {
            break;
        }
    }
    let arranged = by_labels(puzzle, &rows).or_else(|| from_net(puzzle, &rows));
    let symbols = arranged.unwrap_or_else(|| rows.into_iter().flat_map(|(_, row)| row).collect());
    symbols.iter().map(char::to_ascii_uppercase).collect()
}

fn colour_letter(word: &str) -> Option<&'static str> {
    COLOUR_WORDS.iter().find(|colour| colour.eq_ignore_ascii_case(word)).map(|colour| &colour[..1])
}

fn cell_named(puzzle: Puzzle, name: &str) -> Option<Cell> {
    let is_name = name.len() == 1 || FACE_WORDS.iter().any(|word| word.eq_ignore_ascii_case(name));
    Cell::from_letter(name.chars().next()?.to_ascii_uppercase()).filter(|cell| is_name && puzzle.cells().contains(cell))
}

fn in_order<'a>(puzzle: Puzzle, parts: impl Iterator<Item = (Cell, &'a [char])>) -> Vec<char> {
    let mut parts: Vec<_> = parts.collect();
    parts.sort_by_key(|(cell, _)| puzzle.cells().iter().position(|known| known == cell));
    parts.into_iter().flat_map(|(_, part)| part).copied().collect()
}

/// A row with no label goes on from the one above.
fn by_labels(puzzle: Puzzle, rows: &[(Option<Cell>, Vec<char>)]) -> Option<Vec<char>> {
    let labelled = rows.iter().scan(rows.first()?.0?, |cell, (label, row)| {
        *cell = label.unwrap_or(*cell);
        Some((*cell, &row[..]))
    });
    Some(in_order(puzzle, labelled))
}

fn from_net(puzzle: Puzzle, rows: &[(Option<Cell>, Vec<char>)]) -> Option<Vec<char>> {
    let (size, bands) = (puzzle.size(), [&NET_ORDER[..1], &NET_ORDER[1..5], &NET_ORDER[5..]]);
    let faces = bands.into_iter().flat_map(|band| std::iter::repeat_n(band, size));
    let fits = rows.iter().map(|(_, row)| row.len()).eq(faces.clone().map(|band| band.len() * size));
    let parts = faces.zip(rows).flat_map(|(band, (_, row))| band.iter().copied().zip(row.chunks(size)));
    (fits && !puzzle.is_4d()).then(|| in_order(puzzle, parts))
}

fn decode(puzzle: Puzzle, symbols: &[char]) -> Result<Colours, StateTextError> {
    let count = |letters: &str| symbols.iter().filter(|&&symbol| letters.contains(symbol)).count();
    let alphabet: Vec<_> = match puzzle.cells().len() {
        cells if 2 * count("012345678") > symbols.len() - count("?") => {
            ('0'..).skip(usize::from(count("0") == 0)).take(cells).collect()
        }
        6 if count("WYGO") > count("UDFL") => COLOUR_LETTERS.chars().collect(),
        _ => return Colours::parse(puzzle, &String::from_iter(symbols)),
    };
    if let Some(index) = symbols.iter().position(|symbol| !alphabet.contains(symbol) && *symbol != '?') {
        return Err(StateTextError::Letter {
            number: index + 1,
            found: symbols[index],
            colours: String::from_iter(alphabet),
        });
    }
    let with = |scheme: &[char]| {
        let letter = |symbol: &char| {
            let index = scheme.iter().position(|known| known == symbol);
            index.map_or('?', |index| puzzle.cells()[index].letter())
        };
        Colours::parse(puzzle, &symbols.iter().map(letter).collect::<String>())
    };
    // A real cube's colours may be arranged in another way than the usual one.
    with(&alphabet).or_else(|error| {
        let is_impossible = matches!(error, StateTextError::Impossible(_) | StateTextError::NothingFits);
        let mut schemes = orders(&alphabet[1..6]).into_iter().filter(|_| is_impossible && !puzzle.is_4d());
        schemes.find_map(|rest| with(&[&alphabet[..1], &rest].concat()).ok()).ok_or(error)
    })
}

fn orders(items: &[char]) -> Vec<Vec<char>> {
    let Some((&first, rest)) = items.split_first() else { return vec![Vec::new()] };
    let insertions =
        |order: Vec<char>| (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat());
    orders(rest).into_iter().flat_map(insertions).collect()
}
