//! What may stand between twists: separators, comments, labels, marks and asides.

use super::{
    descent::{Context, Parser},
    marks,
};
use crate::notation::{
    aside::{self, Aside},
    doubt::Doubt,
    error::Located,
    escapes,
    single::DASHES,
    written::stamped_time,
};

const SEPARATORS: &str = ";._|·•→，；、\u{ad}\u{200b}\u{200c}\u{200d}\u{200e}\u{200f}\u{2060}\u{feff}";

impl<'a> Parser<'a> {
    /// Skips up to the next twist, bracket or end.
    pub(super) fn skip_gaps(&mut self, context: Context) -> Result<(), Located> {
        loop {
            let is_gap = |c: char| {
                c.is_whitespace()
                    || c == ',' && !context.is_square
                    || !c.is_ascii_alphanumeric() && SEPARATORS.contains(c)
            };
            let gap = self.cursor.take_while(is_gap);
            if context.depth == 0 && gap.contains('\n') && self.skip_heading()? {
                continue;
            }
            let is_spaced = !gap.is_empty() || self.cursor.at == 0;
            let is_skipped = self.skip_aside(context)?
                || !self.cursor.rest().starts_with(char::is_alphanumeric)
                    && (self.skip_comment()?
                        || self.skip_mark(context, is_spaced)
                        || self.skip_separator(context, is_spaced)
                        || self.skip_dash(is_spaced)?);
            if !is_skipped {
                return Ok(());
            }
        }
    }

    /// At the start of a line: skips a name such as `Cross:`, or makes an insertion. Says whether there was either.
    pub(super) fn skip_heading(&mut self) -> Result<bool, Located> {
        if self.insertion()? {
            return Ok(true);
        }
        let start = self.cursor.at;
        let Some(label) = aside::label(self.cursor.rest()) else { return Ok(false) };
        let colon = start + label.len();
        if self.cursor.text[colon..].starts_with("://") {
            let cause =
                "this is a link: only one to alg.cubing.net, Twizzle or CubeDB is read, and only when given alone";
            return Err(self.cursor.error(start, cause));
        }
        if aside::has_twists(self.puzzle, label) && !aside::is_prose(self.puzzle, label) {
            let cause = "this could end a label or begin a conjugate: write [A: B] for a conjugate";
            return Err(self.cursor.error(colon, cause));
        }
        if aside::is_instruction(label) {
            self.doubts.raise(Doubt::InstructionSkipped, start);
        } else if aside::may_hold_twists(self.puzzle, label) {
            self.doubts.raise(Doubt::LabelWithTwists, colon);
        } else if label.eq_ignore_ascii_case("skeleton") && !self.twists.is_empty() {
            self.doubts.raise(Doubt::SkeletonAndMore, start);
        }
        self.cursor.at = colon + 1;
        // Markdown's emphasis, as in `**Cross:**`.
        let emphasis = &label[..label.len() - label.trim_start_matches('*').len()];
        if !label.ends_with('*') {
            self.cursor.eat_text(&[emphasis]);
        }
        Ok(true)
    }

    fn skip_aside(&mut self, context: Context) -> Result<bool, Located> {
        let start = self.cursor.at;
        let rest = self.cursor.rest();
        let Some((aside, length)) = aside::at_start(self.puzzle, rest, self.twists.len()) else { return Ok(false) };
        match aside {
            // `R[130]`, where `R [18]` counts twists.
            Aside::Plain if rest.starts_with('[') && !self.cursor.text[..start].ends_with(char::is_whitespace) => {
                self.note_time(&rest[1..length - 1]);
            }
            Aside::Plain => {}
            Aside::Doubtful(doubt) => self.doubts.raise(doubt, start),
            // `@1` may also mark an insertion.
            Aside::Timestamp => {
                self.note_time(&rest[1..length]);
                self.note_mark(rest[..length].split(' ').next().unwrap_or_default(), context);
            }
            Aside::Switch if context.depth > 0 => {
                return Err(self.cursor.error(start, "sides cannot be switched inside brackets"));
            }
            Aside::Switch => self.switch_sides(),
        }
        self.cursor.at += length;
        Ok(true)
    }

    fn skip_comment(&mut self) -> Result<bool, Located> {
        let start = self.cursor.at;
        let rest = self.cursor.rest();
        if escapes::starts_with_escape(rest) {
            return Err(self.cursor.error(start, "this could be URL encoding or a comment: decode it, or write //"));
        }
        if let Some(comment) = rest.strip_prefix("/*") {
            let length = comment.find("*/").ok_or_else(|| self.cursor.error(start, "this comment is never closed"))?;
            self.note_time(&comment[..length]);
            self.cursor.at += length + "/**/".len();
            return Ok(true);
        }
        if !self.cursor.eat_text(&["//", "#", "%"]) {
            return Ok(false);
        }
        let comment = self.cursor.take_while(|c| c != '\n' && c != '\r');
        // `#3` also numbers a scramble, `#` marks an insertion, and few people know `%` as a comment.
        let after_number = comment.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_in_line = !self.cursor.starts_line(start);
        let is_numbered = after_number.len() < comment.len();
        let may_be_no_comment = rest.starts_with('%') || rest.starts_with('#') && (is_numbered || is_in_line);
        if may_be_no_comment && aside::is_only_twists(self.puzzle, after_number.trim_start_matches([':', '.', ')'])) {
            self.doubts.raise(Doubt::CommentOfTwists, start);
        }
        Ok(true)
    }

    /// Gives a twist the time of `stamp`, if that is one: the last twist, or the next in a text that begins with a time.
    fn note_time(&mut self, stamp: &str) {
        if let Some(time) = stamped_time(stamp).filter(|_| !self.is_switched) {
            self.times_lead |= self.twists.is_empty();
            self.times.push((self.twists.len() - usize::from(!self.times_lead), time));
        }
    }

    /// A mark with no insertion is only a separator.
    fn skip_mark(&mut self, context: Context, is_spaced: bool) -> bool {
        let rest = self.cursor.rest();
        let Some(mark) = marks::mark(rest) else { return false };
        let is_spaced_after = rest[mark.len()..].chars().next().is_none_or(char::is_whitespace);
        // `R* U` parts two twists, but `R++` is a megaminx's turn and `(R U)*2` a repeat.
        if !is_spaced_after || !is_spaced && mark.len() > 1 {
            return false;
        }
        // One with a number may be a repeat, which only a later insertion rules out.
        let is_skipped = self.note_mark(mark, context) || !mark.ends_with(|c: char| c.is_ascii_digit());
        if is_skipped {
            self.cursor.at += mark.len();
        }
        is_skipped
    }

    /// Says whether an insertion can be made there. Brackets may repeat, invert or move what they hold.
    fn note_mark(&mut self, mark: &'a str, context: Context) -> bool {
        context.depth == 0 && !self.is_switched && self.marks.add(mark, self.twists.len())
    }

    fn skip_separator(&mut self, context: Context, is_spaced: bool) -> bool {
        let start = self.cursor.at;
        if self.cursor.eat_text(&["->", "=>"]) {
            return true;
        }
        // In square brackets, a slash makes a commutator.
        if context.is_square || self.cursor.eat(&['/']).is_none() {
            return false;
        }
        let joins_twists = !is_spaced && self.cursor.rest().starts_with(char::is_alphanumeric);
        // Several in a line are separators.
        let is_stop = |c: &char| matches!(c, '/' | '\n');
        let follows_one = self.cursor.text[..start].chars().rfind(is_stop) == Some('/');
        let next = self.cursor.rest().trim_start_matches(|c| !is_stop(&c));
        let precedes_one = next.starts_with('/') && !next.starts_with("//");
        if joins_twists && !follows_one && !precedes_one {
            self.doubts.raise(Doubt::Slash, start);
        }
        true
    }

    fn skip_dash(&mut self, is_spaced: bool) -> Result<bool, Located> {
        let Some(after) = self.cursor.rest().strip_prefix(DASHES) else { return Ok(false) };
        let parts_twists = if is_spaced {
            after.chars().next().is_none_or(char::is_whitespace)
        } else {
            self.has_primes && after.starts_with(|c: char| c.is_alphabetic() || c == '(')
        };
        if !parts_twists {
            let cause = "this dash could part two twists or invert one: write a space or a prime";
            return Err(self.cursor.error(self.cursor.at, cause));
        }
        self.cursor.eat(&DASHES);
        Ok(true)
    }
}
