//! State strings as people have them: in colours or digits, with separators, by named faces, laid out as a net,
//! as a list of pieces, or as JSON.

mod json;
mod pieces;
mod symbols;

use symbols::{MOST, NET_ORDER, has_colour_names, in_order, symbols, words};

use crate::{
    formats::error::FormatError,
    notation::Grammar,
    puzzle::{Colours, Pattern, Puzzle, StateTextError},
    session::Start,
};

/// The usual colours of U, R, F, D, L and B.
const COLOUR_LETTERS: &str = "WRGYOB";

/// Refuses an impossible state.
pub fn parse_state(puzzle: Puzzle, text: &str) -> Result<Colours, FormatError> {
    let symbols = stickers(puzzle, text)?;
    let error = match decode(puzzle, &symbols) {
        Ok(colours) => return Ok(colours),
        Err(error) => error,
    };
    let may_be_in_net_order = puzzle.net().is_some() && matches!(error, StateTextError::Impossible(_));
    let faces = || NET_ORDER.into_iter().zip(symbols.chunks(puzzle.stickers_per_cell()));
    if may_be_in_net_order && decode(puzzle, &in_order(puzzle, faces())).is_ok() {
        return Err(FormatError::FaceOrder(error));
    }
    Err(error.into())
}

/// As [`parse_state`], but a `?` may be a sticker for which several colours fit. Its colours are then in the usual
/// arrangement, since few of them cannot show another.
pub fn parse_pattern(puzzle: Puzzle, text: &str) -> Result<Pattern, FormatError> {
    match parse_state(puzzle, text) {
        Err(error) if error.is_partial_state() => {}
        whole => return whole.map(|colours| Pattern::of(&colours)),
    }
    let symbols = stickers(puzzle, text)?;
    let Some(alphabet) = alphabet(puzzle, &symbols) else {
        return Ok(Pattern::parse(puzzle, &String::from_iter(symbols))?);
    };
    if alphabet[0] == '1' && !alphabet.last().is_some_and(|last| symbols.contains(last)) {
        return Err(FormatError::DigitsInDoubt);
    }
    Ok(Pattern::parse(puzzle, &in_letters(puzzle, &symbols, &alphabet))?)
}

/// As [`parse_pattern`], for a game to begin at.
pub fn parse_state_start(puzzle: Puzzle, text: &str) -> Result<Start, FormatError> {
    match parse_state(puzzle, text) {
        Err(error) if error.is_partial_state() => Ok(Start::of_pattern(&parse_pattern(puzzle, text)?)),
        whole => whole.map(Start::State),
    }
}

/// Refuses a state of another puzzle, whose letters could pass for twists of this one.
pub fn refuse_other_puzzle(puzzle: Puzzle, text: &str) -> Result<(), FormatError> {
    let is_structured = json::recognises(text) || pieces::by_name(Puzzle::CUBE, text).is_some();
    let count = symbols(puzzle, text).len();
    // A few twists may have the right letters by chance, but they do not come in long runs, or singly by the fifty.
    let is_unlike_twists = words(text).all(|word| word.len() > Grammar::of(puzzle).most_letters())
        || count >= Puzzle::CUBE.sticker_count() && words(text).all(|word| word.len() == 1);
    let has_a_slip = |other| !is_structured && is_unlike_twists && has_right_counts(other, &symbols(other, text));
    let is_of = |other: Puzzle| {
        (is_structured || other.sticker_count() == count)
            && looks_like_state(other, text)
            && parse_state(other, text).map_or_else(|error| error.is_partial_state() || has_a_slip(other), |_| true)
    };
    match Puzzle::all().find(|&other| other != puzzle && is_of(other)) {
        Some(found) if !is_of(puzzle) => Err(FormatError::OtherPuzzle { found, wanted: puzzle }),
        _ => Ok(()),
    }
}

/// A symbol for each sticker, in the order of state strings.
fn stickers(puzzle: Puzzle, text: &str) -> Result<Vec<char>, FormatError> {
    let symbols = if json::recognises(text) {
        symbols(puzzle, &json::to_stickers(puzzle, text)?)
    } else {
        pieces::by_name(puzzle, text).unwrap_or_else(|| Ok(symbols(puzzle, text)))?
    };
    if symbols.len() >= MOST { Err(FormatError::TooManyStickers) } else { Ok(symbols) }
}

/// Whether `text` is meant as a state rather than as twists. One with a sticker too few must not pass for twists
/// written without spaces, so the length need only be roughly right.
pub fn looks_like_state(puzzle: Puzzle, text: &str) -> bool {
    if json::recognises(text) || pieces::by_name(puzzle, text).is_some() {
        return true;
    }
    let symbols = symbols(puzzle, text);
    let count = puzzle.sticker_count();
    if !(count / 2..MOST).contains(&symbols.len()) || !symbols.iter().all(|&c| c.is_ascii_alphanumeric() || c == '?') {
        return false;
    }
    let is_digits = symbols.iter().all(|&c| c.is_ascii_digit() || c == '?');
    let has_unknowns = symbols.contains(&'?');
    let has_amounts = symbols.iter().filter(|&&c| c.is_ascii_digit() || c == 'W').count() > 1;
    let has_colours = has_colour_names(puzzle) && symbols.iter().filter(|&&c| c == 'G').count() > 1;
    let grammar = Grammar::of(puzzle);
    let has_runs = words(text).all(|word| word.len() > grammar.most_letters());
    let is_balanced = has_right_counts(puzzle, &symbols)
        && (grammar == Grammar::Singmaster
            || words(text).all(|word| word.len() == 1)
            || decode(puzzle, &symbols).is_ok());
    is_digits || has_colours || !has_amounts && (has_runs || is_balanced || has_unknowns && symbols.len() == count)
}

/// Whether each cell's letter comes about as often as it should, and not as in twists, where no letter comes twice running.
fn has_right_counts(puzzle: Puzzle, symbols: &[char]) -> bool {
    symbols.len().abs_diff(puzzle.sticker_count()) <= 2
        && puzzle.cells().iter().all(|cell| {
            symbols.iter().filter(|&&c| c == cell.letter()).count().abs_diff(puzzle.stickers_per_cell()) <= 2
        })
        && (symbols.windows(2).any(|pair| pair[0] == pair[1]) || decode(puzzle, symbols).is_ok())
}

/// The symbol of each cell, unless they are the cells' own letters.
fn alphabet(puzzle: Puzzle, symbols: &[char]) -> Option<Vec<char>> {
    let count = |letters: &str| symbols.iter().filter(|&&symbol| letters.contains(symbol)).count();
    match puzzle.cells().len() {
        cells if 2 * count("012345678") > symbols.len() - count("?") => {
            Some(('0'..).skip(usize::from(count("0") == 0)).take(cells).collect())
        }
        6 if count("WYGO") > count("UDFL") => Some(COLOUR_LETTERS.chars().collect()),
        _ => None,
    }
}

fn in_letters(puzzle: Puzzle, symbols: &[char], alphabet: &[char]) -> String {
    let letter = |symbol: &char| {
        let index = alphabet.iter().position(|known| known == symbol);
        index.map_or('?', |index| puzzle.cells()[index].letter())
    };
    symbols.iter().map(letter).collect()
}

fn decode(puzzle: Puzzle, symbols: &[char]) -> Result<Colours, StateTextError> {
    let Some(alphabet) = alphabet(puzzle, symbols) else { return Colours::parse(puzzle, &String::from_iter(symbols)) };
    if let Some(index) = symbols.iter().position(|symbol| !alphabet.contains(symbol) && *symbol != '?') {
        return Err(StateTextError::Letter {
            number: index + 1,
            found: symbols[index],
            colours: String::from_iter(alphabet),
        });
    }
    let with = |scheme: &[char]| Colours::parse(puzzle, &in_letters(puzzle, symbols, scheme));
    // A real cube's colours may be arranged in another way than the usual one.
    with(&alphabet).or_else(|error| {
        let is_impossible = matches!(error, StateTextError::Impossible(_) | StateTextError::NothingFits);
        let mut schemes = orders(&alphabet[1..6]).into_iter().filter(|_| is_impossible && has_colour_names(puzzle));
        schemes.find_map(|rest| with(&[&alphabet[..1], &rest].concat()).ok()).ok_or(error)
    })
}

fn orders(items: &[char]) -> Vec<Vec<char>> {
    let Some((&first, rest)) = items.split_first() else { return vec![Vec::new()] };
    let insertions =
        |order: Vec<char>| (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat());
    orders(rest).into_iter().flat_map(insertions).collect()
}
