//! The one door from text to twists. Whatever it skips or guesses at, and could change the position, it warns of.

use super::{
    detect, dialect::Dialect, doubt::Doubt, error::Located, escapes, link::Link, parser::Parser, written::Written,
};
use crate::puzzle::{Puzzle, Twist};

/// How texts are read, and what their reader should be told afterwards.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    /// Twists in round brackets are on the inverse side.
    pub niss: bool,
    pub warnings: Vec<Located>,
    /// The text was stored by a release that guessed where this one refuses, and keeps its meaning.
    is_stored: bool,
    /// A scramble in old big-cube notation shows how its solution is written.
    is_old_notation: bool,
}

/// What becomes of a guess, where nobody could be warned of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guesses {
    Refused,
    /// In files of the versions that took them.
    Kept,
}

impl Guesses {
    /// For a file of this `version`, in a format that refuses them from `strict_from` on.
    pub fn in_version(version: u32, strict_from: u32) -> Self {
        if version < strict_from { Self::Kept } else { Self::Refused }
    }

    /// Runs `read`, whose warnings nobody will see.
    pub fn read<T, E: From<Located>>(self, read: impl FnOnce(&mut Reader) -> Result<T, E>) -> Result<T, E> {
        let mut reader = Reader { is_stored: self == Self::Kept, ..Reader::default() };
        let value = read(&mut reader)?;
        match reader.warnings.into_iter().next().filter(|_| self == Self::Refused) {
            Some(guess) => {
                Err(Located { cause: format!("refused as a guess, in which {}", guess.cause), ..guess }.into())
            }
            None => Ok(value),
        }
    }

    pub fn twists(self, puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
        self.read(|reader| reader.twists(puzzle, text))
    }
}

/// For texts of our own.
pub fn parse(puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
    Guesses::Kept.twists(puzzle, text)
}

impl Reader {
    pub fn new(niss: bool) -> Self {
        Self { niss, ..Self::default() }
    }

    pub fn twists(&mut self, puzzle: Puzzle, text: &str) -> Result<Vec<Twist>, Located> {
        Ok(self.timed_twists(puzzle, text)?.twists)
    }

    /// The same, with the times that a smart cube has put beside them.
    pub fn timed_twists(&mut self, puzzle: Puzzle, text: &str) -> Result<Written, Located> {
        let twists = self.written(puzzle, text)?;
        let is_comment = |line: &str| line.is_empty() || line.starts_with(['#', '/', '%']);
        if twists.is_none() && !text.lines().map(str::trim).all(is_comment) {
            self.warn(Doubt::NoTwists);
        }
        Ok(twists.unwrap_or_default())
    }

    /// `None` if no twist is written. Those of a text such as `R4` only come to nothing.
    pub fn written_twists(&mut self, puzzle: Puzzle, text: &str) -> Result<Option<Vec<Twist>>, Located> {
        Ok(self.written(puzzle, text)?.map(|written| written.twists))
    }

    /// The same, with their times.
    pub fn written(&mut self, puzzle: Puzzle, text: &str) -> Result<Option<Written>, Located> {
        if let Some(link) = self.link(text).transpose()? {
            return Ok(Some(Written { twists: link.into_twists(puzzle, &mut self.warnings)?, times: Vec::new() }));
        }
        let text = escapes::percent_decoded(text);
        let dialect = if self.is_old_notation { Dialect::Old } else { detect::dialect(puzzle, &text) };
        self.is_old_notation = dialect == Dialect::Old;
        let parsed = Parser::new(puzzle, &text, dialect, self.niss).run();
        let parsed = parsed.map_err(|error| detect::foreign_notation(puzzle, &text).unwrap_or(error))?;
        for (doubt, at) in parsed.doubts.iter() {
            let located = Located::new(&text, at, doubt.to_string());
            if doubt.is_refused() && !self.is_stored {
                return Err(located);
            }
            self.warnings.push(located);
        }
        Ok(parsed.has_twists.then_some(parsed.written))
    }

    /// Whether the text keeps the meaning that an earlier release gave it.
    pub fn is_stored(&self) -> bool {
        self.is_stored
    }

    /// `None` unless `text` is a link to alg.cubing.net, Twizzle or CubeDB.
    pub fn link(&mut self, text: &str) -> Option<Result<Link, Located>> {
        Link::read(text, self.niss, &mut self.warnings)
    }

    /// Of the text as a whole.
    pub fn warn(&mut self, cause: impl ToString) {
        self.warnings.push(Located::whole(cause));
    }
}
