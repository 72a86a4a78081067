//! The grammar: twists, groups, commutators, conjugates, and the two sides of NISS.

use std::time::Duration;

use super::marks::Marks;
use crate::{
    notation::{
        aside,
        cursor::Cursor,
        detect::{self, NissSigns},
        dialect::{Dialect, SMALL_FACES},
        doubt::{Doubt, Doubts},
        error::Located,
        grammar::Grammar,
        single::{self, PRIMES},
        written::Written,
    },
    puzzle::{Puzzle, Twist, inverted},
};

pub const MAX_TWISTS: usize = 1_000_000;
pub const MAX_DEPTH: usize = 64;

/// Why a text over [`MAX_DEPTH`] is refused, whatever its format.
pub fn too_deep() -> String {
    format!("brackets are nested deeper than the limit of {MAX_DEPTH}")
}

pub fn too_many() -> &'static str {
    "this expands to more than the limit of 1,000,000 twists"
}

/// Inside the quotation marks that enclose all of `text`, if any do. csTimer copies a smart cube's twists as a JSON list.
fn unquoted(text: &str) -> Cursor<'_> {
    let end = text.trim_end();
    let start = text.trim_start();
    let inside = |(open, close): (&str, &str)| {
        let at = text.len() - start.strip_prefix(open)?.len();
        Some(Cursor { text: end.strip_suffix(close).filter(|text| text.len() >= at)?, at })
    };
    let marks = [("\"", "\""), ("“", "”"), ("'", "'"), ("`", "`"), ("[\"", "\",\"333\"]"), ("[\"", "\"]")];
    marks.into_iter().find_map(inside).unwrap_or(Cursor { text, at: 0 })
}

pub struct Parsed {
    pub written: Written,
    /// Whether any is written, even one that comes full circle.
    pub has_twists: bool,
    pub doubts: Doubts,
}

/// Where in the brackets the parser is.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub depth: usize,
    /// The innermost are square, so that `,` `:` and `/` are operators.
    pub is_square: bool,
}

pub struct Parser<'a> {
    pub(super) puzzle: Puzzle,
    pub(super) cursor: Cursor<'a>,
    /// On the side that is being written: the normal one, unless `is_switched`.
    pub(super) twists: Vec<Twist>,
    other_side: Vec<Twist>,
    /// Each after the index of its twist, in their order.
    pub(super) times: Vec<(usize, Duration)>,
    /// Each time stands before its twist, and not after it.
    pub(super) times_lead: bool,
    pub(super) is_switched: bool,
    pub(super) marks: Marks<'a>,
    /// How many twists there were after the latest insertion.
    pub(super) after_insertions: Option<usize>,
    pub(super) doubts: Doubts,
    dialect: Dialect,
    niss: bool,
    has_twists: bool,
    /// Then a dash between two twists is no inverse.
    pub(super) has_primes: bool,
    has_small_slices: bool,
    niss_signs: NissSigns,
}

impl<'a> Parser<'a> {
    pub fn new(puzzle: Puzzle, text: &'a str, dialect: Dialect, niss: bool) -> Self {
        Self {
            puzzle,
            cursor: unquoted(text),
            twists: Vec::new(),
            other_side: Vec::new(),
            times: Vec::new(),
            times_lead: false,
            is_switched: false,
            marks: Marks::default(),
            after_insertions: None,
            doubts: Doubts::default(),
            dialect,
            niss,
            has_twists: false,
            has_primes: text.contains(PRIMES),
            has_small_slices: detect::has_small_slices(puzzle, text),
            niss_signs: detect::niss_signs(text),
        }
    }

    pub fn run(mut self) -> Result<Parsed, Located> {
        self.skip_heading()?;
        self.whole_text()?;
        if self.is_switched {
            self.switch_sides();
        }
        self.check_marks()?;
        // Its marks looked like times, and its twists have moved since.
        if self.after_insertions.is_some() {
            self.times.clear();
        }
        self.times.retain(|&(index, _)| index < self.twists.len());
        self.twists.extend(inverted(&self.other_side));
        Ok(Parsed {
            written: Written { twists: self.twists, times: self.times },
            has_twists: self.has_twists,
            doubts: self.doubts,
        })
    }

    pub(super) fn whole_text(&mut self) -> Result<(), Located> {
        self.sequence(Context::default())?;
        match self.cursor.peek() {
            None => Ok(()),
            Some(stray) => Err(self.cursor.error(self.cursor.at, format!("{stray:?} has no opening bracket"))),
        }
    }

    pub(super) fn switch_sides(&mut self) {
        std::mem::swap(&mut self.twists, &mut self.other_side);
        self.is_switched = !self.is_switched;
    }

    /// Reads up to the end, a closing bracket, or the operator of a commutator or conjugate.
    fn sequence(&mut self, context: Context) -> Result<(), Located> {
        loop {
            self.skip_gaps(context)?;
            let rest = self.cursor.rest();
            let after_count = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            match self.cursor.peek() {
                None | Some(')' | ']' | ',' | ':' | '/') => return Ok(()),
                Some('^') if rest.starts_with("^(") => self.inverse_side(context)?,
                Some('(') if self.niss && context.depth == 0 => self.inverse_side(context)?,
                _ if after_count.starts_with(['(', '[']) => {
                    let (opened, first) = (self.cursor.at, self.twists.len());
                    self.bracket(context)?;
                    if context.depth == 0 && rest.starts_with('(') && self.may_be_inverse_side(first) {
                        self.doubts.raise(Doubt::GroupOrNiss, opened);
                    }
                }
                _ => self.twist()?,
            }
        }
    }

    /// Of the group whose twists begin at `first`. Speed solvers bracket twists that they make at once, as `(U D')`.
    fn may_be_inverse_side(&self, first: usize) -> bool {
        let is_simultaneous = matches!(self.twists[first..], [one, other] if one.axis() == other.axis());
        self.niss_signs == NissSigns::Strong || self.niss_signs == NissSigns::Weak && !is_simultaneous
    }

    fn twist(&mut self) -> Result<(), Located> {
        let start = self.cursor.at;
        let twist = single::twist(self.puzzle, self.dialect, &mut self.cursor)?;
        let written = &self.cursor.text[start..self.cursor.at];
        if let Some(doubt) = self.dialect.doubt(self.puzzle, written) {
            self.doubts.raise(doubt, start);
        }
        if self.has_small_slices && written.starts_with(['M', 'E', 'S']) {
            self.doubts.raise(Doubt::MiddleOrInner, start);
        }
        self.make_room(start, 1)?;
        self.twists.extend(twist);
        self.has_twists = true;
        Ok(())
    }

    fn inverse_side(&mut self, context: Context) -> Result<(), Located> {
        if context.depth > 0 {
            return Err(self.cursor.error(self.cursor.at, "the inverse side cannot be inside other brackets"));
        }
        self.cursor.eat(&['^']);
        self.switch_sides();
        self.bracket(context)?;
        self.switch_sides();
        Ok(())
    }

    fn bracket(&mut self, outer: Context) -> Result<(), Located> {
        let opened = self.cursor.at;
        let first = self.twists.len();
        if outer.depth >= MAX_DEPTH {
            return Err(self.cursor.error(opened, too_deep()));
        }
        let times = Some(self.cursor.digits())
            .filter(|digits| !digits.is_empty())
            .map_or(1, |digits| digits.parse().unwrap_or(i64::MAX));
        let is_square = self.cursor.eat(&['(', '[']) == Some('[');
        let inside = self.cursor.at;
        let has_operator = self.expression(opened, Context { depth: outer.depth + 1, is_square })?;
        let written = &self.cursor.text[inside..self.cursor.at];
        let is_one_small_letter = self.twists.len() == first + 1 && written.starts_with(SMALL_FACES);
        if is_square && !has_operator && is_one_small_letter && Grammar::of(self.puzzle) == Grammar::Singmaster {
            return Err(self.cursor.error(opened, "this could be a wide turn or a rotation: write Rw or x, and so on"));
        }
        let closing = if is_square { ']' } else { ')' };
        if self.cursor.eat(&[closing]).is_none() {
            return Err(match self.cursor.peek() {
                Some(found) => self.cursor.error(self.cursor.at, format!("expected {closing:?} but found {found:?}")),
                None => self.cursor.error(opened, "this bracket is never closed"),
            });
        }
        self.skip_times_sign()?;
        let amount = single::amount(&mut self.cursor)?.saturating_mul(times);
        if amount == 1 && !has_operator && aside::may_be_a_name(self.puzzle, written) {
            self.doubts.raise(Doubt::LettersPlayed, opened);
        }
        // Its twists are about to be repeated, inverted or moved.
        if amount != 1 || has_operator {
            self.times.truncate(self.times.partition_point(|&(index, _)| index < first));
        }
        self.repeat(opened, first, amount)
    }

    /// What stands in brackets: `A`, `A, B`, `A/B`, or `A:` before any of these. Says whether it had an operator.
    fn expression(&mut self, opened: usize, context: Context) -> Result<bool, Located> {
        let first = self.twists.len();
        self.sequence(context)?;
        if !context.is_square {
            return Ok(false);
        }
        let Some(operator) = self.cursor.eat(&[',', ':', '/']) else { return Ok(false) };
        let second = self.twists.len();
        if operator == ':' {
            if context.depth > MAX_DEPTH {
                return Err(self.cursor.error(opened, too_deep()));
            }
            self.expression(opened, Context { depth: context.depth + 1, ..context })?;
        } else {
            self.sequence(context)?;
        }
        let (a, b) = self.twists[first..].split_at(second - first);
        let rest = match operator {
            ':' => inverted(a),
            ',' => [inverted(a), inverted(b)].concat(),
            _ => [twice(a), inverted(b), a.to_vec()].concat(),
        };
        self.make_room(opened, rest.len())?;
        self.twists.extend(rest);
        Ok(true)
    }

    /// As in `(R U)*3` and `(R U) x 3`.
    fn skip_times_sign(&mut self) -> Result<(), Located> {
        let rest = self.cursor.rest();
        let Some(after) = rest.strip_prefix(' ').unwrap_or(rest).strip_prefix(['*', '×', 'x']) else { return Ok(()) };
        let number = after.strip_prefix(' ').unwrap_or(after);
        let beyond = number.trim_start_matches(|c: char| c.is_ascii_digit());
        let sign = &rest[..rest.len() - number.len()];
        let digits = &number[..number.len() - beyond.len()];
        let starts_a_twist = beyond.starts_with(|c: char| c.is_alphabetic() || c == '-' || PRIMES.contains(&c));
        let is_x_a_rotation = Grammar::of(self.puzzle) == Grammar::Singmaster;
        match (sign, digits) {
            (_, "") => {}
            _ if sign.contains('x') && starts_a_twist => {}
            (" x", "1" | "2") if is_x_a_rotation => {}
            ("x", "2") if is_x_a_rotation => {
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
            for twist in &mut self.twists[first..] {
                *twist = twist.inverse();
            }
        }
        let length = self.twists.len() - first;
        let added = length.saturating_mul(usize::try_from(amount.unsigned_abs() - 1).unwrap_or(usize::MAX));
        self.make_room(opened, added)?;
        for i in 0..added {
            self.twists.push(self.twists[first + i]);
        }
        Ok(())
    }

    fn make_room(&self, offset: usize, added: usize) -> Result<(), Located> {
        if added > MAX_TWISTS - self.twists.len() - self.other_side.len() {
            return Err(self.cursor.error(offset, too_many()));
        }
        Ok(())
    }
}

fn twice(twists: &[Twist]) -> Vec<Twist> {
    match *twists {
        [only] => only.then(only).into_iter().collect(),
        _ => twists.repeat(2),
    }
}
