//! What people and programs write around twists: numbering, labels, times, counts and prose.

use super::{Cursor, Dialect, doubt::Doubt, single};
use crate::puzzle::{Cell, Puzzle};

/// In characters. Looking no further keeps reading linear.
const LONGEST: usize = 80;

/// Every letter that a twist can hold.
const TWIST_LETTERS: &str = "rludfboimespxyzw";

const UNITS: [&str; 14] = ["", "q", "h", "s", "f*", "q*", "htm", "ftm", "qtm", "stm", "etm", "obtm", "move", "twist"];

/// Stages whose names could pass for twists, or for a slip in them.
const STAGES: [&str; 16] =
    ["OLL", "PLL", "F2L", "AUF", "EO", "CO", "EP", "CP", "LL", "LSE", "L6E", "ELL", "CLL", "COLL", "ZBLL", "EPLL"];

/// The beginnings of words that tell the reader to do something with the twists.
const INSTRUCTIONS: [&str; 12] = [
    "inver", "niss", "switch", "premove", "pre-move", "insert", "mirror", "revers", "undo", "repeat", "twice", "times",
];

#[derive(Clone, Copy)]
pub enum Aside {
    Plain,
    Doubtful(Doubt),
    /// A smart cube's `@130`, or a timer's date.
    Timestamp,
    /// `(switch)`, to the other side of NISS.
    Switch,
}

/// The aside that `rest` starts with, and its length. `twists` is how many have been read.
pub fn at_start(puzzle: Puzzle, rest: &str, twists: usize) -> Option<(Aside, usize)> {
    let plain = |length| (Aside::Plain, length);
    match rest.bytes().next()? {
        b'0'..=b'9' => time(rest).or_else(|| numbering(rest)).map(plain),
        b'D' => time(rest).map(plain),
        b'(' | b'[' => time(rest).map(plain).or_else(|| remark(puzzle, rest, twists)),
        b'@' => timestamp(rest).map(|length| (Aside::Timestamp, length)),
        _ => None,
    }
}

/// The text before a colon at the start of a line, such as `F2L 1`.
pub fn label(line: &str) -> Option<&str> {
    let (end, _) = line.char_indices().take(LONGEST).find(|(_, c)| matches!(c, ':' | '\n' | '[' | '#' | '/' | '@'))?;
    let is_time = line[..end].ends_with(|c: char| c.is_ascii_digit()) && digits(&line[end + 1..]) > 1;
    (line[end..].starts_with(':') && !is_time).then(|| &line[..end])
}

fn is_twist(puzzle: Puzzle, word: &str) -> bool {
    word.len() < LONGEST && single::parse_one(puzzle, Dialect::Usual, word).is_ok()
}

/// Whether `word` is one twist or several with no space between, such as `RUR'`.
fn is_run_of_twists(puzzle: Puzzle, word: &str) -> bool {
    let mut cursor = Cursor { text: word, at: 0 };
    while single::twist(puzzle, Dialect::Usual, &mut cursor).is_ok() {
        if cursor.rest().is_empty() {
            return true;
        }
    }
    false
}

/// Whether any word of `text` is a twist.
pub fn has_twists(puzzle: Puzzle, text: &str) -> bool {
    text.split_whitespace().any(|word| is_twist(puzzle, word))
}

/// Whether `text` has a twist, or starts with several that no space parts.
pub fn may_hold_twists(puzzle: Puzzle, text: &str) -> bool {
    has_twists(puzzle, text) || starts_with_twists(puzzle, text)
}

pub fn is_only_twists(puzzle: Puzzle, text: &str) -> bool {
    text.split_whitespace().all(|word| is_twist(puzzle, word)) && has_twists(puzzle, text)
}

/// `R then` and `RUR'` do, but not the names `FR` and `F2L`.
pub fn starts_with_twists(puzzle: Puzzle, text: &str) -> bool {
    let Some(first) = text.split_whitespace().next() else { return false };
    let is_name = first.len() <= 3 && first.chars().all(char::is_alphabetic) || is_stage(first) || is_spelt_out(first);
    is_twist(puzzle, first) || !is_name && is_run_of_twists(puzzle, first)
}

/// Whether `text` is words, rather than twists with a slip in them.
pub fn is_prose(puzzle: Puzzle, text: &str) -> bool {
    let words = || text.split_whitespace();
    let twists = words().filter(|word| is_twist(puzzle, word));
    text.len() < 4 * LONGEST && words().any(is_plain_word) && twists.count() <= 1
}

pub fn is_instruction(text: &str) -> bool {
    let text = text.to_lowercase();
    text.split_whitespace().any(|word| INSTRUCTIONS.iter().any(|start| word.starts_with(start)))
}

fn is_stage(word: &str) -> bool {
    STAGES.contains(&word.trim_matches(|c: char| !c.is_alphanumeric()))
}

fn is_plain_word(word: &str) -> bool {
    let letters = || word.chars().filter(|c| c.is_alphabetic());
    let foreign = || letters().filter(|c| !TWIST_LETTERS.contains(c.to_ascii_lowercase()));
    is_stage(word)
        || (3..20).contains(&letters().count()) && (foreign().count() > 1 || foreign().any(char::is_lowercase))
}

/// A word such as `red`, `Blue` or `yellow`, whose letters are all ones that twists use. Nobody writes the slice `e`
/// between small letters, and no cube has an `o`.
fn is_spelt_out(word: &str) -> bool {
    let word = word.trim_end_matches(',');
    let is_word = word.len() >= 3 && word.chars().skip(1).all(|c| c.is_ascii_lowercase() || c == '-' || c == '/');
    is_word && word.contains(['e', 'o']) || ["RED", "BLUE", "YELLOW"].contains(&word)
}

/// Whether twists that were `written` alone in brackets could also be a piece's name, as `FR`, or a word, as `fur`.
pub fn may_be_a_name(puzzle: Puzzle, written: &str) -> bool {
    let axes = written.chars().take(4).map(|letter| Cell::from_letter(letter).map(Cell::axis));
    let axes: Option<std::collections::BTreeSet<_>> = axes.collect();
    let is_piece = axes.is_some_and(|axes| axes.len() == written.len());
    let is_word = written.len() >= 3 && written.chars().all(|c| c.is_ascii_lowercase());
    !puzzle.is_4d() && (is_piece || is_word)
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// `1.`, `2)` or `3:`
fn numbering(rest: &str) -> Option<usize> {
    rest[digits(rest)..].starts_with(['.', ')', ':']).then(|| digits(rest) + 1)
}

/// The length of the time that `rest` starts with: `12.34`, `(1:02.50+)`, `DNF(9.87)[a note]` or `5.12=2.00+3.12`.
pub fn time(rest: &str) -> Option<usize> {
    let run_of =
        |text: &str, bytes: &[u8]| text.bytes().take(4 * LONGEST).take_while(|byte| bytes.contains(byte)).count();
    let opened = rest.strip_prefix('(').unwrap_or(rest);
    let failed = opened.strip_prefix("DNF");
    let clock = failed.map_or(opened, |failed| failed.strip_prefix('(').unwrap_or(failed));
    let length = run_of(clock, b"0123456789:.");
    if failed.is_none()
        && clock[..length].split_once('.').is_none_or(|(whole, part)| whole.is_empty() || digits(part) < 2)
    {
        return None;
    }
    let mut after = clock[length..].trim_start_matches(['+', ')']);
    if let Some(phases) = after.strip_prefix('=') {
        after = phases[run_of(phases, b"0123456789:.+")..].trim_start_matches(')');
    }
    if after.starts_with('[') {
        after = after[after.find([']', '\n'])? + 1..].trim_start_matches(')');
    }
    after.chars().next().is_none_or(char::is_whitespace).then(|| rest.len() - after.len())
}

/// `@130`, `@0.8s`, `@2031-04-09 10:00:00` or `@9 April 2031`. Twists may follow it.
fn timestamp(rest: &str) -> Option<usize> {
    let mut cursor = Cursor { text: rest, at: 1 };
    if digits(cursor.rest()) == 0 {
        return None;
    }
    let number = cursor.take_while(|c| c.is_ascii_digit() || ".:-/".contains(c));
    cursor.at -= number.len() - number.trim_end_matches(|c: char| !c.is_ascii_digit()).len();
    cursor.eat_text(&["ms", "s"]);

    // The rest of a date has nothing that could be a twist.
    let window = &cursor.rest()[..cursor.rest().floor_char_boundary(LONGEST)];
    let line = window.split('\n').next().unwrap_or(window);
    let is_part_of_date = |word: &str| {
        let clock = word.trim_start_matches(['T', 'Z']).trim_start_matches("UTC").trim_start_matches("GMT");
        let is_number = clock.trim_end_matches('Z').chars().all(|c| c.is_ascii_digit() || ".,:+-/".contains(c));
        // These months and hours have too few other letters to pass for words.
        let is_named = ["AM", "PM", "am", "pm", "Feb", "Apr", "Jul", "Sep"].iter().any(|name| word.starts_with(name));
        is_number || is_named || is_plain_word(word)
    };
    let is_whole_line = line.len() < window.len() || window.len() == cursor.rest().len();
    if is_whole_line && !line.contains(['@', '(', '[', ')', ']', '\'']) && line.split_whitespace().all(is_part_of_date)
    {
        cursor.at += line.len();
    }
    Some(cursor.at)
}

/// `(20f)`, `(7/23)`, `[18 moves]`, `(first pair)` or `(red)`
fn remark(puzzle: Puzzle, rest: &str, twists: usize) -> Option<(Aside, usize)> {
    let (end, bracket) = rest.char_indices().take(LONGEST).skip(1).find(|(_, c)| "()[]\n".contains(*c))?;
    let inside = rest[1..end].trim();
    let words = || inside.split_whitespace();
    let aside = if !matches!(bracket, ')' | ']') {
        return None;
    } else if is_count(puzzle, inside, twists) {
        Aside::Plain
    } else if has_twists(puzzle, inside) {
        return None;
    } else if inside.eq_ignore_ascii_case("switch") {
        Aside::Switch
    } else if is_instruction(inside) {
        Aside::Doubtful(Doubt::InstructionSkipped)
    } else if is_prose(puzzle, inside) {
        Aside::Plain
    } else if words().next().is_some() && words().all(is_spelt_out) {
        let could_be_twists = words().all(|word| is_run_of_twists(puzzle, word));
        if could_be_twists { Aside::Doubtful(Doubt::WordSkipped) } else { Aside::Plain }
    } else {
        return None;
    };
    Some((aside, end + 1))
}

fn is_count(puzzle: Puzzle, text: &str, twists: usize) -> bool {
    let Ok(count) = text[..digits(text)].parse::<usize>() else { return false };
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '/').trim();
    let is_unit = |known: &&str| [unit, unit.trim_end_matches('s')].iter().any(|unit| unit.eq_ignore_ascii_case(known));
    // `2f` is also a wide turn.
    UNITS.iter().any(is_unit) || unit == "f" && (count == twists || count > puzzle.size())
}
