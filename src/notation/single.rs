//! Reads one written twist: its layers, its letters and its amount.

use super::{
    Cursor, Located,
    word::{Prefix, Word},
};
use crate::puzzle::{LayerMask, Puzzle, Twist};

pub const PRIMES: [char; 12] = ['\'', '’', '‘', '′', 'ʼ', '`', '´', '＇', 'ʹ', '‵', '‛', 'ˈ'];
pub const DASHES: [char; 4] = ['-', '–', '−', '—'];

/// Reads `text` as exactly one twist. `None` is one that comes full circle.
pub fn parse_one(puzzle: Puzzle, text: &str) -> Result<Option<Twist>, Located> {
    let mut cursor = Cursor { text, at: 0 };
    let twist = twist(puzzle, &mut cursor)?;
    cursor.peek().map_or(Ok(twist), |stray| Err(cursor.error(cursor.at, format!("unexpected {stray:?}"))))
}

pub fn twist(puzzle: Puzzle, cursor: &mut Cursor) -> Result<Option<Twist>, Located> {
    let start = cursor.at;
    let prefix = prefix(puzzle, cursor)?;
    let (letters, wide) = letters(puzzle, cursor);
    if letters.is_empty() {
        let found = cursor.peek().map_or("the end".into(), |c| format!("{c:?}"));
        return Err(cursor.error(cursor.at, format!("expected a twist but found {found}")));
    }
    let (number, after) = cursor.rest().split_at(cursor.rest().bytes().take_while(u8::is_ascii_digit).count());
    let could_be_layers = number.len() > 1 || number.len() == 1 && number != "2" && puzzle.size() > 3;
    if could_be_layers && after.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Err(cursor.error(cursor.at, "this number could belong to either twist: add a space"));
    }
    let word = Word { prefix, letters, wide, amount: amount(cursor)? };
    word.twist(puzzle).map_err(|cause| {
        cursor.error(start, format!("\"{:.20}\" is not a twist: {cause}", &cursor.text[start..cursor.at]))
    })
}

/// A twist's letters, and whether a `w` widens it. In 3D it has one letter, so twists need no spaces.
fn letters<'a>(puzzle: Puzzle, cursor: &mut Cursor<'a>) -> (&'a str, bool) {
    if puzzle.is_4d() {
        let mut letters = cursor.take_while(|c| c.is_ascii_alphabetic());
        // After capitals, a small `i` is an inverse and not the inner cell.
        if let Some(name) =
            letters.strip_suffix('i').filter(|name| name.len() > 1 && !name.contains(char::is_lowercase))
        {
            (letters, cursor.at) = (name, cursor.at - 1);
        }
        return letters.strip_suffix('w').filter(|name| name.len() > 1).map_or((letters, false), |name| (name, true));
    }
    let length = usize::from(cursor.peek().is_some_and(|c| c.is_ascii_alphabetic()));
    let letter = &cursor.rest()[..length];
    cursor.at += length;
    (letter, length == 1 && cursor.eat(&['w', 'W']).is_some())
}

fn prefix(puzzle: Puzzle, cursor: &mut Cursor) -> Result<Prefix, Located> {
    if cursor.eat(&['{']).is_some() {
        let mut layers = LayerMask::default();
        loop {
            cursor.take_while(|c| c == ' ');
            let first = layer(puzzle, cursor)?;
            layers = layers.union(range_from(first, puzzle, cursor)?.unwrap_or(LayerMask::single(first - 1)));
            cursor.take_while(|c| c == ' ');
            match cursor.eat(&[',', '}']) {
                Some('}') => return Ok(Prefix::Layers(layers)),
                Some(_) => {}
                None => return Err(cursor.error(cursor.at, "expected ',' or '}' in this list of layers")),
            }
        }
    }
    if !cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
        return Ok(Prefix::None);
    }
    let first = layer(puzzle, cursor)?;
    Ok(range_from(first, puzzle, cursor)?.map_or(Prefix::Number(first), Prefix::Layers))
}

fn range_from(first: usize, puzzle: Puzzle, cursor: &mut Cursor) -> Result<Option<LayerMask>, Located> {
    if cursor.eat(&DASHES).is_none() && !cursor.eat_text(&[".."]) {
        return Ok(None);
    }
    let last = layer(puzzle, cursor)?;
    Ok(Some(LayerMask::range(first.min(last) - 1..first.max(last))))
}

fn layer(puzzle: Puzzle, cursor: &mut Cursor) -> Result<usize, Located> {
    let start = cursor.at;
    let layer = cursor.digits().parse().ok().filter(|layer| (1..=puzzle.size()).contains(layer));
    layer.ok_or_else(|| {
        cursor.error(start, format!("expected a layer, and a {puzzle} has layers 1 to {}", puzzle.size()))
    })
}

/// A count and an inverse, as in `2'`, `^-2` and `²`. Also `'2`, unless that number starts the next twist.
pub fn amount(cursor: &mut Cursor) -> Result<i64, Located> {
    if cursor.rest().strip_prefix(' ').is_some_and(|next| next.starts_with(|c: char| c.is_ascii_uppercase())) {
        return Ok(1);
    }
    let start = cursor.at;
    let is_braced = cursor.eat_text(&["^{"]);
    let is_power = is_braced || cursor.eat(&['^']).is_some();
    let mut written = count(cursor);
    let sign = if inverse(cursor, is_power) { -1 } else { 1 };
    let after_digits = cursor.rest().trim_start_matches(|c: char| c.is_ascii_digit());
    if written.is_empty() && (is_power || !after_digits.starts_with(|c: char| c.is_ascii_alphabetic() || c == '-')) {
        written = count(cursor);
    }
    if is_power && written.is_empty() || is_braced && cursor.eat(&['}']).is_none() {
        return Err(cursor.error(start, "expected a power such as ^2 or ^-1"));
    }
    if written.is_empty() {
        // `R+` is clockwise where `R-` is not.
        if sign == 1 && !cursor.rest().starts_with("++") {
            cursor.eat(&['+']);
        }
        return Ok(sign);
    }
    let too_many = |_| cursor.error(start, "this count is far over the limit of 1,000,000 twists");
    Ok(sign * written.parse::<i64>().map_err(too_many)?)
}

fn count<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    match cursor.eat(&['¹', '²', '³']) {
        Some('¹') => "1",
        Some('²') => "2",
        Some(_) => "3",
        None => cursor.digits(),
    }
}

fn inverse(cursor: &mut Cursor, is_power: bool) -> bool {
    if cursor.eat(&PRIMES).is_some() || cursor.eat_text(&["⁻", "prime", "_prime", " prime", " inverse", "i"]) {
        return true;
    }
    let rest = cursor.rest();
    if let Some(after) = rest.strip_prefix(' ').and_then(|rest| rest.strip_prefix(PRIMES)) {
        // Before a letter it may as well open a quotation.
        let is_prime = !after.starts_with(char::is_alphanumeric);
        cursor.at += if is_prime { rest.len() - after.len() } else { 0 };
        return is_prime;
    }
    // A dash that runs on into another twist may only part the two.
    let runs_on = |after: &str| {
        let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
        after.starts_with(|c: char| c.is_alphabetic() || "([{>".contains(c) || DASHES.contains(&c))
    };
    rest.strip_prefix(DASHES).is_some_and(|after| is_power || !runs_on(after)) && cursor.eat(&DASHES).is_some()
}
