//! What people and programs write around twists: numbering, labels, times, counts and prose.

use super::parse_one;
use crate::puzzle::Puzzle;

/// In characters. Looking no further keeps reading linear.
const LONGEST: usize = 80;

/// Every letter that a twist can hold.
const TWIST_LETTERS: &str = "rludfboimespxyzw";

const UNITS: [&str; 14] = ["", "q", "h", "s", "f*", "q*", "htm", "ftm", "qtm", "stm", "etm", "obtm", "move", "twist"];

/// The length of the aside that `rest` starts with. `twists` is how many have been read.
pub fn length(puzzle: Puzzle, rest: &str, twists: usize) -> Option<usize> {
    match rest.bytes().next()? {
        b'0'..=b'9' => time(rest).or_else(|| numbering(rest)),
        b'D' => time(rest),
        b'(' | b'[' => time(rest).or_else(|| remark(puzzle, rest, twists)),
        // A timer's date.
        b'@' => rest[1..].starts_with(|c: char| c.is_ascii_digit()).then(|| rest.find('\n').unwrap_or(rest.len())),
        _ => None,
    }
}

/// The text before a colon at the start of a line, such as `F2L 1`.
pub fn label(line: &str) -> Option<&str> {
    let (end, _) = line.char_indices().take(LONGEST).find(|(_, c)| matches!(c, ':' | '\n' | '[' | '#' | '/' | '@'))?;
    let is_time = line[..end].ends_with(|c: char| c.is_ascii_digit()) && digits(&line[end + 1..]) > 1;
    (line[end..].starts_with(':') && !is_time).then(|| &line[..end])
}

/// Whether `text` is words, rather than twists with a slip in them.
pub fn is_prose(puzzle: Puzzle, text: &str) -> bool {
    let words = || text.split_whitespace();
    let twists = words().filter(|word| word.len() < LONGEST && parse_one(puzzle, word).is_ok());
    text.len() < 4 * LONGEST && words().any(is_plain_word) && twists.count() <= 1
}

fn is_plain_word(word: &str) -> bool {
    let letters = || word.chars().filter(|c| c.is_alphabetic());
    let foreign = || letters().filter(|c| !TWIST_LETTERS.contains(c.to_ascii_lowercase()));
    let is_stage = ["OLL", "PLL", "F2L", "AUF"].contains(&word.trim_matches(|c: char| !c.is_alphanumeric()));
    is_stage || (3..20).contains(&letters().count()) && (foreign().count() > 1 || foreign().any(char::is_lowercase))
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// `1.`, `2)` or `3:`
fn numbering(rest: &str) -> Option<usize> {
    rest[digits(rest)..].starts_with(['.', ')', ':']).then(|| digits(rest) + 1)
}

/// `12.34`, `(1:02.50+)` or `DNF(9.87)[a note]`
fn time(rest: &str) -> Option<usize> {
    let opened = rest.strip_prefix('(').unwrap_or(rest);
    let failed = opened.strip_prefix("DNF");
    let clock = failed.map_or(opened, |failed| failed.strip_prefix('(').unwrap_or(failed));
    let length = clock.bytes().take(LONGEST).take_while(|byte| b"0123456789:.".contains(byte)).count();
    if failed.is_none()
        && clock[..length].split_once('.').is_none_or(|(whole, part)| whole.is_empty() || digits(part) < 2)
    {
        return None;
    }
    let mut after = clock[length..].trim_start_matches(['+', ')']);
    if after.starts_with('[') {
        after = after[after.find([']', '\n'])? + 1..].trim_start_matches(')');
    }
    after.chars().next().is_none_or(char::is_whitespace).then(|| rest.len() - after.len())
}

/// `(20f)`, `(7/23)`, `[18 moves]` or `(first pair)`
fn remark(puzzle: Puzzle, rest: &str, twists: usize) -> Option<usize> {
    let (end, bracket) = rest.char_indices().take(LONGEST).skip(1).find(|(_, c)| "()[]\n".contains(*c))?;
    let inside = rest[1..end].trim();
    let is_count = inside[..digits(inside)].parse().is_ok_and(|count: usize| {
        let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '/').trim();
        let is_unit =
            |known: &&str| [unit, unit.trim_end_matches('s')].iter().any(|unit| unit.eq_ignore_ascii_case(known));
        // `2f` is also a wide turn.
        UNITS.iter().any(is_unit) || unit == "f" && (count == twists || count > puzzle.size())
    });
    let is_words =
        || is_prose(puzzle, inside) && inside.split_whitespace().all(|word| parse_one(puzzle, word).is_err());
    (matches!(bracket, ')' | ']') && (is_count || is_words())).then_some(end + 1)
}
