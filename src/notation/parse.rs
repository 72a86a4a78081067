//! The grammar: twists, groups, commutators, conjugates, and what may stand between them.

use super::{
    Cursor, Located, aside, parse_one,
    single::{self, DASHES, PRIMES},
};
use crate::puzzle::{Puzzle, Twist, inverted};

pub const MAX_TWISTS: usize = 1_000_000;
pub const MAX_DEPTH: usize = 64;

const SEPARATORS: &str = ";._|·•→，；、\u{ad}\u{200b}\u{200c}\u{200d}\u{200e}\u{200f}\u{2060}\u{feff}";

/// Why a text over [`MAX_DEPTH`] is refused, whatever its format.
pub fn too_deep() -> String {
    format!("brackets are nested deeper than the limit of {MAX_DEPTH}")
}

pub fn parse(puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
    let mut parser = Parser { puzzle, cursor: unquoted(text), twists: Vec::new(), has_primes: text.contains(PRIMES) };
    parser.skip_label()?;
    parser.sequence(0, false)?;
    let Parser { cursor, twists, .. } = parser;
    match cursor.peek() {
        None => Ok(twists),
        Some(stray) => Err(cursor.error(cursor.at, format!("{stray:?} has no opening bracket"))),
    }
}

/// Inside the quotation marks that enclose all of `text`, if any do.
fn unquoted(text: &str) -> Cursor<'_> {
    let (end, start) = (text.trim_end(), text.trim_start());
    let inside = |(open, close): (char, char)| {
        let at = text.len() - start.strip_prefix(open)?.len();
        Some(Cursor { text: end.strip_suffix(close).filter(|text| text.len() >= at)?, at })
    };
    let marks = [('"', '"'), ('“', '”'), ('\'', '\''), ('`', '`')];
    marks.into_iter().find_map(inside).unwrap_or(Cursor { text, at: 0 })
}

struct Parser<'a> {
    puzzle: Puzzle,
    cursor: Cursor<'a>,
    twists: Vec<Twist>,
    /// Then a dash between two twists is no inverse.
    has_primes: bool,
}

impl Parser<'_> {
    /// Reads up to the end, a closing bracket, or the separator of a commutator or conjugate.
    fn sequence(&mut self, depth: usize, in_square_brackets: bool) -> Result<(), Located> {
        loop {
            self.skip_gaps(depth, in_square_brackets)?;
            let (start, rest) = (self.cursor.at, self.cursor.rest());
            if let Some(length) = aside::length(self.puzzle, rest, self.twists.len()) {
                self.cursor.at += length;
                continue;
            }
            let after_count = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            match self.cursor.peek() {
                None | Some(')' | ']' | ',' | ':') => return Ok(()),
                _ if after_count.starts_with(['(', '[']) => self.bracket(depth + 1)?,
                _ => {
                    let twist = single::twist(self.puzzle, &mut self.cursor)?;
                    self.make_room(start, 1)?;
                    self.twists.extend(twist);
                }
            }
        }
    }

    fn skip_gaps(&mut self, depth: usize, in_square_brackets: bool) -> Result<(), Located> {
        loop {
            let cursor = &mut self.cursor;
            let is_gap = |c: char| {
                c.is_whitespace()
                    || c == ',' && !in_square_brackets
                    || !c.is_ascii_alphanumeric() && SEPARATORS.contains(c)
            };
            let gap = cursor.take_while(is_gap);
            let (start, rest) = (cursor.at, cursor.rest());
            if depth == 0 && gap.contains('\n') && self.skip_label()? {
                continue;
            }
            let cursor = &mut self.cursor;
            if rest.starts_with(char::is_alphanumeric) {
                return Ok(());
            } else if cursor.eat_text(&["//", "#", "%"]) {
                cursor.take_while(|c| c != '\n' && c != '\r');
            } else if let Some(comment) = rest.strip_prefix("/*") {
                cursor.at +=
                    4 + comment.find("*/").ok_or_else(|| cursor.error(start, "this comment is never closed"))?;
            } else if cursor.eat_text(&["->", "=>", "/", "+ ", "* "]) {
            } else if let Some(after) = rest.strip_prefix(DASHES) {
                let stands_alone = !gap.is_empty() || start == 0;
                let parts = self.has_primes && after.starts_with(|c: char| c.is_alphabetic() || c == '(');
                if !(parts && !stands_alone || stands_alone && after.chars().next().is_none_or(char::is_whitespace)) {
                    return Err(
                        cursor.error(start, "this dash could part two twists or invert one: write a space or a prime")
                    );
                }
                cursor.eat(&DASHES);
            } else {
                return Ok(());
            }
        }
    }

    /// Skips a name such as `Cross:`, and says whether there was one.
    fn skip_label(&mut self) -> Result<bool, Located> {
        let Some(label) = aside::label(self.cursor.rest()) else { return Ok(false) };
        let colon = self.cursor.at + label.len();
        let twists = label.split_whitespace().filter(|word| parse_one(self.puzzle, word).is_ok()).count();
        if self.cursor.text[colon..].starts_with("://") {
            return Err(self.cursor.error(self.cursor.at, "this is a link: give the twists that it shows"));
        } else if twists > 0 && !aside::is_prose(self.puzzle, label) {
            return Err(self
                .cursor
                .error(colon, "this could end a label or begin a conjugate: write [A: B] for a conjugate"));
        }
        self.cursor.at = colon + 1;
        Ok(true)
    }

    fn bracket(&mut self, depth: usize) -> Result<(), Located> {
        let (opened, first) = (self.cursor.at, self.twists.len());
        if depth > MAX_DEPTH {
            return Err(self.cursor.error(opened, too_deep()));
        }
        let times = Some(self.cursor.digits())
            .filter(|digits| !digits.is_empty())
            .map_or(1, |digits| digits.parse().unwrap_or(i64::MAX));
        let square = self.cursor.eat(&['(', '[']) == Some('[');
        let inside = self.cursor.at;
        self.sequence(depth, square)?;
        if square && let Some(separator) = self.cursor.eat(&[',', ':']) {
            let second = self.twists.len();
            self.sequence(depth, square)?;
            let mut undo = inverted(&self.twists[first..second]);
            if separator == ',' {
                undo.extend(inverted(&self.twists[second..]));
            }
            self.make_room(opened, undo.len())?;
            self.twists.extend(undo);
        } else if square
            && !self.puzzle.is_4d()
            && self.twists.len() == first + 1
            && self.cursor.text[inside..].starts_with(['r', 'l', 'u', 'd', 'f', 'b'])
        {
            return Err(self.cursor.error(opened, "this could be a wide turn or a rotation: write Rw or x, and so on"));
        }
        let closing = if square { ']' } else { ')' };
        if self.cursor.eat(&[closing]).is_none() {
            return Err(match self.cursor.peek() {
                Some(found) => self.cursor.error(self.cursor.at, format!("expected {closing:?} but found {found:?}")),
                None => self.cursor.error(opened, "this bracket is never closed"),
            });
        }
        self.skip_times_sign()?;
        let amount = single::amount(&mut self.cursor)?.saturating_mul(times);
        self.repeat(opened, first, amount)
    }

    /// As in `(R U)*3` and `(R U) x 3`.
    fn skip_times_sign(&mut self) -> Result<(), Located> {
        let rest = self.cursor.rest();
        let Some(after) = rest.strip_prefix(' ').unwrap_or(rest).strip_prefix(['*', '×', 'x']) else { return Ok(()) };
        let number = after.strip_prefix(' ').unwrap_or(after);
        let beyond = number.trim_start_matches(|c: char| c.is_ascii_digit());
        let (sign, digits) = (&rest[..rest.len() - number.len()], &number[..number.len() - beyond.len()]);
        let starts_a_twist = beyond.starts_with(|c: char| c.is_alphabetic() || c == '-' || PRIMES.contains(&c));
        match (sign, digits) {
            (_, "") => {}
            _ if sign.contains('x') && starts_a_twist => {}
            (" x", "1" | "2") if !self.puzzle.is_4d() => {}
            ("x", "2") if !self.puzzle.is_4d() => {
                let cause = "this could repeat the group or turn the cube: write )2 or put a space before x2";
                return Err(self.cursor.error(self.cursor.at, cause));
            }
            _ => self.cursor.at += sign.len(),
        }
        Ok(())
    }

    /// Raises the twists from `first` on to the power `amount`.
    fn repeat(&mut self, opened: usize, first: usize, amount: i64) -> Result<(), Located> {
        if amount == 0 {
            return Err(self.cursor.error(opened, "this group is repeated 0 times"));
        }
        if amount < 0 {
            self.twists[first..].reverse();
            self.twists[first..].iter_mut().for_each(|twist| *twist = twist.inverse());
        }
        let length = self.twists.len() - first;
        let added = length.saturating_mul(usize::try_from(amount.unsigned_abs() - 1).unwrap_or(usize::MAX));
        self.make_room(opened, added)?;
        (0..added).for_each(|i| self.twists.push(self.twists[first + i]));
        Ok(())
    }

    fn make_room(&self, offset: usize, added: usize) -> Result<(), Located> {
        if added > MAX_TWISTS - self.twists.len() {
            return Err(self.cursor.error(offset, "this expands to more than the limit of 1,000,000 twists"));
        }
        Ok(())
    }
}
