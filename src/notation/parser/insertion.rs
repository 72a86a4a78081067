//! Insertions, as fewest-moves solvers write them: a mark in a skeleton, and a later line that says what goes there.
//!
//! ```text
//! Skeleton: L D * F' B2
//! Insert at *: U R U'
//! ```

use super::{descent::Parser, marks::mark};
use crate::notation::{doubt::Doubt, error::Located};

/// Each one moves the twists after it, so a limit keeps reading linear.
const MOST_INSERTIONS: usize = 64;

/// For a line such as `Insert at *: R U`, `* = R U` or `Insert R U at * to cancel two`: the mark, and the twists.
fn parts(text: &str) -> Option<(&str, &str)> {
    let without = |text, word: &str| {
        let (start, rest) = str::split_at_checked(text, word.len())?;
        start.eq_ignore_ascii_case(word).then(|| rest.trim_start_matches(' '))
    };
    let named = without(text, "insertion").or_else(|| without(text, "insert"));
    let at_mark = named.map_or(text, |rest| without(rest, "at").unwrap_or(rest));
    if let Some(mark) = mark(at_mark) {
        return Some((mark, first_line(at_mark[mark.len()..].trim_start_matches(' ').strip_prefix([':', '='])?)));
    }
    let (twists, rest) = first_line(named?).split_once(" at ")?;
    let mark = mark(rest)?;
    // Twists after the mark would be lost.
    let remark = rest[mark.len()..].trim_start_matches([' ', ',', '.']).to_lowercase();
    let is_remark =
        remark.is_empty() || ["to cancel", "cancel", "(", "//"].iter().any(|start| remark.starts_with(start));
    is_remark.then_some((mark, twists))
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

impl Parser<'_> {
    /// Reads the line, if it is an insertion, and says whether it was.
    pub(super) fn insertion(&mut self) -> Result<bool, Located> {
        let start = self.cursor.at;
        let text = self.cursor.text;
        let Some((mark, twists)) = parts(self.cursor.rest()) else { return Ok(false) };
        self.marks.insertions += 1;
        if self.marks.insertions > MOST_INSERTIONS {
            return Err(self.cursor.error(start, format!("this is over the limit of {MOST_INSERTIONS} insertions")));
        }
        if self.is_switched {
            return Err(self.cursor.error(start, "an insertion cannot be made on the inverse side"));
        }
        let first = self.twists.len();
        let known_marks = self.marks.places.len();
        self.cursor.at = Located::offset(text, twists);
        self.cursor.text = &text[..self.cursor.at + twists.len()];
        self.whole_text()?;
        self.cursor.text = text;
        self.cursor.at = start + first_line(&text[start..]).len();
        if self.is_switched {
            return Err(self.cursor.error(start, "an insertion cannot switch sides"));
        }

        let inner_marks = self.marks.places.split_off(known_marks);
        let length = self.twists.len() - first;
        let place = self.marks.fill(mark, length);
        let place = place.map_err(|cause| self.cursor.error(start, format!("cannot make this insertion: {cause}")))?;
        self.twists[place..].rotate_right(length);
        self.marks.places.extend(inner_marks.into_iter().map(|(mark, at)| (mark, at - first + place)));
        self.marks.places.sort_by_key(|&(_, at)| at);
        self.after_insertions = Some(self.twists.len());
        Ok(true)
    }

    /// At the end of the text.
    pub(super) fn check_marks(&mut self) -> Result<(), Located> {
        let text = self.cursor.text;
        if self.after_insertions.is_some_and(|length| self.twists.len() > length) {
            self.doubts.raise(Doubt::SkeletonAndMore, text.trim_end().rfind('\n').map_or(0, |at| at + 1));
        }
        for &(mark, _) in self.marks.places.iter().filter(|(mark, _)| !mark.starts_with('@')) {
            let at = Located::offset(text, mark);
            if mark.ends_with(|c: char| c.is_ascii_digit()) {
                return Err(self.cursor.error(at, "to repeat twists, put them in brackets: (R U)3"));
            }
            let is_bullet = self.cursor.starts_line(at);
            if mark.starts_with('*') && !is_bullet {
                self.doubts.raise(Doubt::UnfilledMark, at);
            }
        }
        Ok(())
    }
}
