//! Reads one written twist: its layers, its letters and its amount.

use super::{
    cursor::Cursor,
    dialect::Dialect,
    error::Located,
    grammar::Grammar,
    word::{Prefix, Word, axis_named, clockwise},
};
use crate::puzzle::{Cell, LayerMask, Puzzle, Rotation, Twist};

pub const PRIMES: [char; 12] = ['\'', '’', '‘', '′', 'ʼ', '`', '´', '＇', 'ʹ', '‵', '‛', 'ˈ'];
pub const DASHES: [char; 4] = ['-', '–', '−', '—'];

/// Reads `text` as exactly one twist. `None` is one that comes full circle.
pub fn parse_one(puzzle: Puzzle, dialect: Dialect, text: &str) -> Result<Option<Twist>, Located> {
    let mut cursor = Cursor { text, at: 0 };
    let twist = twist(puzzle, dialect, &mut cursor)?;
    cursor.peek().map_or(Ok(twist), |stray| Err(cursor.error(cursor.at, format!("unexpected {stray:?}"))))
}

pub fn twist(puzzle: Puzzle, dialect: Dialect, cursor: &mut Cursor) -> Result<Option<Twist>, Located> {
    let start = cursor.at;
    let prefix = prefix(puzzle, dialect, cursor)?;
    let has_short_forms = Grammar::of(puzzle) == Grammar::Hypercubing && dialect.has_short_forms();
    if has_short_forms && let Some(twist) = cube_rotations(puzzle, prefix, cursor)? {
        return Ok(twist);
    }
    let (letters, wide) = match Grammar::of(puzzle) {
        Grammar::Singmaster => one_letter(dialect, cursor),
        Grammar::Hypercubing => cell_and_direction(cursor),
    };
    if letters.is_empty() {
        let found = cursor.peek().map_or("the end".into(), |c| format!("{c:?}"));
        return Err(cursor.error(cursor.at, format!("expected a twist but found {found}")));
    }
    let word = Word { prefix, letters, wide, amount: own_amount(puzzle, cursor)? };
    word.twist(puzzle, dialect).map_err(|cause| {
        cursor.error(start, format!("\"{:.20}\" is not a twist: {cause}", &cursor.text[start..cursor.at]))
    })
}

/// The amount after a twist's letters, unless it could be the layer of the next twist.
fn own_amount(puzzle: Puzzle, cursor: &mut Cursor) -> Result<i64, Located> {
    let (number, after) = cursor.rest().split_at(cursor.rest().bytes().take_while(u8::is_ascii_digit).count());
    let could_be_layers = number.len() > 1 || number.len() == 1 && number != "2" && puzzle.size() > 3;
    if could_be_layers && after.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Err(cursor.error(cursor.at, "this number could belong to either twist: add a space"));
    }
    amount(cursor)
}

/// Reads a short form such as `Ix` or `Ozx2`, if one comes next: I or O, turned as those rotations turn a cube.
fn cube_rotations(puzzle: Puzzle, prefix: Prefix, cursor: &mut Cursor) -> Result<Option<Option<Twist>>, Located> {
    const AXES: [char; 6] = ['x', 'y', 'z', 'X', 'Y', 'Z'];
    let mut letters = cursor.rest().chars();
    let cell = letters.next().and_then(|letter| Cell::from_letter(letter.to_ascii_uppercase()));
    let Some(cell @ (Cell::I | Cell::O)) = cell.filter(|_| letters.as_str().starts_with(AXES)) else { return Ok(None) };
    cursor.at += 1;
    let mut rotation = Rotation::IDENTITY;
    while let Some(axis) = cursor.eat(&AXES).and_then(axis_named) {
        let quarter = clockwise(axis.positive(), Cell::O.vector()).unwrap_or_default();
        rotation = quarter.pow(own_amount(puzzle, cursor)?) * rotation;
    }
    Ok(Some((rotation != Rotation::IDENTITY).then(|| Twist::new(puzzle, cell, prefix.layers(false), rotation))))
}

/// A twist's letters, and whether a `w` widens it.
fn cell_and_direction<'a>(cursor: &mut Cursor<'a>) -> (&'a str, bool) {
    let mut letters = cursor.take_while(|c| c.is_ascii_alphabetic());
    // After capitals, a small `i` is an inverse and not the inner cell.
    if let Some(name) = letters.strip_suffix('i').filter(|name| name.len() > 1 && !name.contains(char::is_lowercase)) {
        letters = name;
        cursor.at -= 1;
    }
    // In `xw`, the `w` is an axis.
    let is_cell = |name: &&str| name.len() > 1 || name.chars().any(|letter| Cell::from_letter(letter).is_some());
    letters.strip_suffix('w').filter(is_cell).map_or((letters, false), |name| (name, true))
}

/// The same where a twist has one letter, so that twists need no spaces between them.
fn one_letter<'a>(dialect: Dialect, cursor: &mut Cursor<'a>) -> (&'a str, bool) {
    let Some(first) = cursor.peek().filter(char::is_ascii_alphabetic) else { return ("", false) };
    let letter = &cursor.rest()[..1];
    cursor.at += 1;
    let is_old_face = dialect == Dialect::Old && Cell::from_letter(first).is_some();
    let is_wide =
        cursor.eat(&['w', 'W']).is_some() || is_old_face && cursor.eat(&[first.to_ascii_lowercase()]).is_some();
    (letter, is_wide)
}

fn prefix(puzzle: Puzzle, dialect: Dialect, cursor: &mut Cursor) -> Result<Prefix, Located> {
    if cursor.eat(&['{']).is_some() {
        let mut layers = LayerMask::default();
        loop {
            cursor.take_while(|c| c == ' ');
            let first = layer(puzzle, dialect, cursor)?;
            layers = layers.union(range_from(first, puzzle, dialect, cursor)?.unwrap_or(LayerMask::single(first - 1)));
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
    let first = layer(puzzle, dialect, cursor)?;
    Ok(range_from(first, puzzle, dialect, cursor)?.map_or(Prefix::Number(first), Prefix::Layers))
}

fn range_from(
    first: usize,
    puzzle: Puzzle,
    dialect: Dialect,
    cursor: &mut Cursor,
) -> Result<Option<LayerMask>, Located> {
    if cursor.eat(&DASHES).is_none() && !cursor.eat_text(&[".."]) {
        return Ok(None);
    }
    let last = layer(puzzle, dialect, cursor)?;
    Ok(Some(LayerMask::range(first.min(last) - 1..first.max(last))))
}

fn layer(puzzle: Puzzle, dialect: Dialect, cursor: &mut Cursor) -> Result<usize, Located> {
    let start = cursor.at;
    let layer = match cursor.digits().parse::<usize>() {
        // One layer too many stands for them all, until the twist leaves it out.
        Ok(layer @ 1..) if dialect == Dialect::Hsc2 => Some(layer.min(puzzle.size() + 1)),
        written => written.ok().filter(|layer| (1..=puzzle.size()).contains(layer)),
    };
    layer.ok_or_else(|| {
        cursor.error(start, format!("expected a layer, and a {puzzle} has layers 1 to {}", puzzle.size()))
    })
}

/// A count and an inverse, as in `2'`, `^-2` and `²`. Also `'2`, unless that number starts the next twist.
pub fn amount(cursor: &mut Cursor) -> Result<i64, Located> {
    if cursor.rest().strip_prefix(' ').is_some_and(|next| next.starts_with(|c: char| c.is_ascii_uppercase())) {
        return Ok(1);
    }
    // That is the inverse side of NISS, not a power.
    if cursor.rest().starts_with("^(") {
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
