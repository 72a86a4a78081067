//! The grammar: twists, groups, commutators, conjugates and comments.

use super::{
    Located,
    word::{Prefix, Word},
};
use crate::puzzle::{LayerMask, Puzzle, Twist, inverted};

pub const MAX_TWISTS: usize = 1_000_000;
const MAX_DEPTH: usize = 64;
const PRIMES: [char; 7] = ['\'', '’', '‘', '′', 'ʼ', '`', '´'];

pub fn parse(puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
    let mut parser = Parser { puzzle, text, at: 0, twists: Vec::new() };
    parser.sequence(0, false)?;
    match parser.peek() {
        None => Ok(parser.twists),
        Some(stray) => Err(parser.error(parser.at, format!("{stray:?} has no opening bracket"))),
    }
}

struct Parser<'a> {
    puzzle: Puzzle,
    text: &'a str,
    at: usize,
    twists: Vec<Twist>,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, choices: &[char]) -> Option<char> {
        let found = self.peek().filter(|c| choices.contains(c))?;
        self.at += found.len_utf8();
        Some(found)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn error(&self, offset: usize, cause: impl Into<String>) -> Located {
        Located::new(self.text, offset, cause)
    }

    /// Reads up to the end, a closing bracket, or the separator of a commutator or conjugate.
    fn sequence(&mut self, depth: usize, in_square_brackets: bool) -> Result<(), Located> {
        loop {
            self.skip_gaps(in_square_brackets)?;
            match self.peek() {
                None | Some(')' | ']' | ',' | ':') => return Ok(()),
                Some('(' | '[') => self.bracket(depth + 1)?,
                Some(_) => self.twist()?,
            }
        }
    }

    fn skip_gaps(&mut self, in_square_brackets: bool) -> Result<(), Located> {
        loop {
            self.take_while(|c| {
                c.is_whitespace() || matches!(c, ';' | '.' | '\u{200b}' | '\u{feff}') || c == ',' && !in_square_brackets
            });
            if self.rest().starts_with("//") || self.rest().starts_with('#') {
                self.take_while(|c| c != '\n' && c != '\r');
            } else if let Some(comment) = self.rest().strip_prefix("/*") {
                self.at += 4 + comment.find("*/").ok_or_else(|| self.error(self.at, "this comment is never closed"))?;
            } else {
                return Ok(());
            }
        }
    }

    fn bracket(&mut self, depth: usize) -> Result<(), Located> {
        let (opened, first) = (self.at, self.twists.len());
        if depth > MAX_DEPTH {
            return Err(self.error(opened, format!("brackets are nested deeper than the limit of {MAX_DEPTH}")));
        }
        let square = self.eat(&['(', '[']) == Some('[');
        self.sequence(depth, square)?;
        if square && let Some(separator) = self.eat(&[',', ':']) {
            let second = self.twists.len();
            self.sequence(depth, square)?;
            let mut undo = inverted(&self.twists[first..second]);
            if separator == ',' {
                undo.extend(inverted(&self.twists[second..]));
            }
            self.make_room(opened, undo.len())?;
            self.twists.extend(undo);
        }
        let closing = if square { ']' } else { ')' };
        if self.eat(&[closing]).is_none() {
            return Err(match self.peek() {
                Some(found) => self.error(self.at, format!("expected {closing:?} but found {found:?}")),
                None => self.error(opened, "this bracket is never closed"),
            });
        }

        let amount = self.amount()?;
        if amount == 0 {
            return Err(self.error(opened, "this group is repeated 0 times"));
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
            return Err(self.error(offset, "this expands to more than the limit of 1,000,000 twists"));
        }
        Ok(())
    }

    fn twist(&mut self) -> Result<(), Located> {
        let start = self.at;
        let prefix = self.prefix()?;
        let (letters, wide) = self.letters();
        if letters.is_empty() {
            let found = self.peek().map_or("the end".into(), |c| format!("{c:?}"));
            return Err(self.error(self.at, format!("expected a twist but found {found}")));
        }
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        let (number, after) = self.rest().split_at(digits);
        let could_be_layers = digits > 1 || digits == 1 && number != "2" && self.puzzle.size() > 3;
        if could_be_layers && after.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(self.error(self.at, "this number could belong to either twist: add a space"));
        }
        let word = Word { prefix, letters, wide, amount: self.amount()? };
        let twist = word.twist(self.puzzle).map_err(|cause| {
            let written: String = self.text[start..self.at].chars().take(20).collect();
            self.error(start, format!("{written:?} is not a twist: {cause}"))
        })?;
        self.make_room(start, 1)?;
        self.twists.extend(twist);
        Ok(())
    }

    /// A twist's letters, and whether a `w` widens it. In 3D it has one letter, so twists need no spaces.
    fn letters(&mut self) -> (&'a str, bool) {
        if self.puzzle.is_4d() {
            let letters = self.take_while(|c| c.is_ascii_alphabetic());
            return letters
                .strip_suffix('w')
                .filter(|name| name.len() > 1)
                .map_or((letters, false), |name| (name, true));
        }
        let length = usize::from(self.peek().is_some_and(|c| c.is_ascii_alphabetic()));
        let letter = &self.rest()[..length];
        self.at += length;
        (letter, length == 1 && self.eat(&['w', 'W']).is_some())
    }

    fn prefix(&mut self) -> Result<Prefix, Located> {
        if self.eat(&['{']).is_some() {
            let mut layers = LayerMask::default();
            loop {
                self.take_while(|c| c == ' ');
                let first = self.layer()?;
                layers = layers.union(self.range_from(first)?.unwrap_or(LayerMask::single(first - 1)));
                self.take_while(|c| c == ' ');
                match self.eat(&[',', '}']) {
                    Some('}') => return Ok(Prefix::Layers(layers)),
                    Some(_) => {}
                    None => return Err(self.error(self.at, "expected ',' or '}' in this list of layers")),
                }
            }
        }
        if !self.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Ok(Prefix::None);
        }
        let first = self.layer()?;
        Ok(self.range_from(first)?.map_or(Prefix::Number(first), Prefix::Layers))
    }

    fn range_from(&mut self, first: usize) -> Result<Option<LayerMask>, Located> {
        if self.eat(&['-', '–']).is_none() {
            return Ok(None);
        }
        let last = self.layer()?;
        Ok(Some(LayerMask::range(first.min(last) - 1..first.max(last))))
    }

    fn layer(&mut self) -> Result<usize, Located> {
        let (start, puzzle) = (self.at, self.puzzle);
        let layer = self.take_while(|c| c.is_ascii_digit()).parse().ok();
        layer.filter(|layer| (1..=puzzle.size()).contains(layer)).ok_or_else(|| {
            self.error(start, format!("expected a layer, and a {puzzle} has layers 1 to {}", puzzle.size()))
        })
    }

    /// A count and a prime, as in `2'`. Also `'2`, unless that number starts the next twist.
    fn amount(&mut self) -> Result<i64, Located> {
        let start = self.at;
        let mut digits = self.take_while(|c| c.is_ascii_digit());
        let sign = if self.eat(&PRIMES).is_some() { -1 } else { 1 };
        let after_digits = self.rest().trim_start_matches(|c: char| c.is_ascii_digit());
        if digits.is_empty() && !after_digits.starts_with(|c: char| c.is_ascii_alphabetic() || c == '-') {
            digits = self.take_while(|c| c.is_ascii_digit());
        }
        if digits.is_empty() {
            return Ok(sign);
        }
        let count: i64 =
            digits.parse().map_err(|_| self.error(start, "this count is far over the limit of 1,000,000 twists"))?;
        Ok(sign * count)
    }
}
