//! What people and programs write around twists: numbering, labels, times, counts and prose.

use super::{cursor::Cursor, dialect::Dialect, doubt::Doubt, grammar::Grammar, single};
use crate::puzzle::Puzzle;

/// In characters. Looking no further keeps reading linear.
const LONGEST: usize = 80;

/// Every letter that a twist can hold.
const TWIST_LETTERS: &str = "rludfboimespxyzw";

const UNITS: [&str; 14] = ["", "q", "h", "s", "f*", "q*", "htm", "ftm", "qtm", "stm", "etm", "obtm", "move", "twist"];

/// Stages whose names could pass for twists, or for a slip in them.
const STAGES: [&str; 16] =
    ["OLL", "PLL", "F2L", "AUF", "EO", "CO", "EP", "CP", "LL", "LSE", "L6E", "ELL", "CLL", "COLL", "ZBLL", "EPLL"];

/// The beginnings of words that tell the reader to do something with the twists.
const INSTRUCTIONS: [&str; 12] =
    ["inv", "niss", "switch", "premove", "pre-move", "insert", "mirror", "revers", "undo", "repeat", "twice", "times"];

/// Parts of the names that people write in the place of a sequence's twists.
const SEQUENCES: [&str; 7] = ["sune", "sexy", "sledge", "hedge", "perm", "niklas", "flip"];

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
        b'@' => timestamp(puzzle, rest).map(|length| (Aside::Timestamp, length)),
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

/// Whether words that are to be skipped have twists among them: `R then` and `Cross RUR'` do, `FR` and `F2L` do not.
pub fn may_hold_twists(puzzle: Puzzle, text: &str) -> bool {
    let is_run = |word: &str| {
        let is_name = word.chars().all(char::is_alphabetic) && (word.len() <= 3 || word.contains(char::is_lowercase));
        !is_name && !is_stage(word) && is_run_of_twists(puzzle, word)
    };
    let mut words = text.split(|c: char| c.is_whitespace() || "()[],:=".contains(c));
    words.any(|word| is_twist(puzzle, word) || is_run(word))
}

pub fn is_only_twists(puzzle: Puzzle, text: &str) -> bool {
    text.split_whitespace().all(|word| is_twist(puzzle, word)) && has_twists(puzzle, text)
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

/// Whether twists that were `written` alone in brackets could also be a name, as `FR` and `Ub`, or a word, as `fur`.
pub fn may_be_a_name(puzzle: Puzzle, written: &str) -> bool {
    match Grammar::of(puzzle) {
        Grammar::Singmaster => {
            (2..=4).contains(&written.len())
                && written.chars().all(|c| c.is_ascii_alphabetic())
                && !is_twist(puzzle, written)
        }
        Grammar::Hypercubing => written.len() >= 3 && written.chars().all(|c| c.is_ascii_lowercase()),
    }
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
fn timestamp(puzzle: Puzzle, rest: &str) -> Option<usize> {
    if digits(&rest[1..]) == 0 {
        return None;
    }
    let mut cursor = Cursor { text: rest, at: 1 };
    let number = take_number(&mut cursor);
    cursor.eat_text(&["ms", "s"]);
    let is_date = number.matches(['-', '/', '.']).count() >= 2;
    let is_clock = |text: &str| digits(text) > 0 && text[digits(text)..].starts_with(':');
    if is_date && cursor.rest().strip_prefix([' ', 'T']).is_some_and(is_clock) {
        cursor.at += 1;
        take_number(&mut cursor);
    }

    let is_month =
        |word: &str| word.len() >= 3 && word.chars().skip(1).all(char::is_lowercase) && !is_twist(puzzle, word);
    let next_word = cursor.rest().strip_prefix(' ').and_then(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
    if is_date || next_word.is_some_and(is_month) {
        cursor.at += rest_of_date(puzzle, cursor.rest());
    }
    Some(cursor.at)
}

/// The length of the rest of the line, if it is short and has no twists. Otherwise 0.
fn rest_of_date(puzzle: Puzzle, rest: &str) -> usize {
    let window = &rest[..rest.floor_char_boundary(LONGEST)];
    let Some(length) = window.find('\n').or((window.len() == rest.len()).then_some(rest.len())) else { return 0 };
    let before_comment = rest[..length].split("//").next().unwrap_or_default();
    // The time zone Z is not a rotation.
    if may_hold_twists(puzzle, before_comment.trim_start_matches('Z')) { 0 } else { length }
}

/// Digits, with the signs of dates and clocks between them.
fn take_number<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let run = cursor.take_while(|c| c.is_ascii_digit() || ".:-/".contains(c));
    let number = run.trim_end_matches(|c: char| !c.is_ascii_digit());
    cursor.at -= run.len() - number.len();
    number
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
    } else if SEQUENCES.iter().any(|name| inside.to_lowercase().contains(name)) {
        Aside::Doubtful(Doubt::SequenceSkipped)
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
