//! The one door from text to twists. Whatever it skips or guesses at, and could change the position, it warns of.

use super::{detect, dialect::Dialect, doubt::Doubt, error::Located, escapes, link::Link, parser::Parser};
use crate::puzzle::{Puzzle, Twist};

/// How texts are read, and what their reader should be told afterwards.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    /// Twists in round brackets are on the inverse side.
    pub niss: bool,
    pub warnings: Vec<Located>,
    /// A scramble in old big-cube notation shows how its solution is written.
    is_old_notation: bool,
}

/// For texts of our own, and wherever nobody could be warned.
pub fn parse(puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
    Reader::default().twists(puzzle, text)
}

impl Reader {
    pub fn new(niss: bool) -> Self {
        Self { niss, ..Self::default() }
    }

    pub fn twists(&mut self, puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
        let twists = self.written_twists(puzzle, text)?;
        let is_comment = |line: &str| line.is_empty() || line.starts_with(['#', '/', '%']);
        if twists.is_none() && !text.lines().map(str::trim).all(is_comment) {
            self.warn(Doubt::NoTwists);
        }
        Ok(twists.unwrap_or_default())
    }

    /// `None` if no twist is written. Those of a text such as `R4` only come to nothing.
    pub fn written_twists(&mut self, puzzle: Puzzle, text: &str) -> Result<Option<Vec<Twist>>, Located> {
        if let Some(link) = self.link(text).transpose()? {
            return link.into_twists(puzzle, &mut self.warnings).map(Some);
        }
        let text = escapes::percent_decoded(text);
        let dialect = if self.is_old_notation { Dialect::Old } else { detect::dialect(puzzle, &text) };
        self.is_old_notation = dialect == Dialect::Old;
        let parsed = Parser::new(puzzle, &text, dialect, self.niss).run()?;
        self.warnings.extend(parsed.doubts.iter().map(|(doubt, at)| Located::new(&text, at, doubt.to_string())));
        Ok(parsed.has_twists.then_some(parsed.twists))
    }

    /// `None` unless `text` is a link to alg.cubing.net or Twizzle.
    pub fn link(&mut self, text: &str) -> Option<Result<Link, Located>> {
        Link::read(text, self.niss, &mut self.warnings)
    }

    /// Of the text as a whole.
    pub fn warn(&mut self, cause: impl ToString) {
        self.warnings.push(Located::whole(cause));
    }
}
