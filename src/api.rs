//! The library's public face. It speaks in the notation and state strings of the command line.

use std::{fmt, path::Path, time::Duration};

use crate::{
    formats,
    notation::{self, Guesses},
    platform::folders,
    puzzle::{Colours, Metric, Pattern, Puzzle, State},
    solve::{self, Cache, Monitor, Options, Request},
};

/// The colours of a puzzle, which twists can always solve. It displays as its state string.
///
/// ```
/// use hypertwist::Position;
///
/// let twisted = Position::solved("3x3x3x3")?.after("[RO, UF]")?;
/// assert!(!twisted.is_solved());
/// assert_eq!(Position::from_state("3^4", &twisted.to_string())?, twisted);
/// # Ok::<(), hypertwist::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position(Colours);

/// A search with more to say than [`Position::solve`]: a goal, the twists to use, or how many solutions.
///
/// ```
/// # use std::time::Duration;
/// use hypertwist::{Position, Query};
///
/// let position = Position::solved("3x3x3")?.after("F2 R U")?;
/// let query = Query::new(&position).goal("cross")?.moves("R U F")?.count(2);
/// let solutions = query.solve(Duration::from_secs(5))?;
/// assert_eq!((solutions[0].length(), solutions[0].is_optimal(), solutions.len()), (3, true, 2));
/// # Ok::<(), hypertwist::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query {
    request: Request,
    count: usize,
}

/// Twists that solve a [`Position`] or answer a [`Query`], and have been replayed on it. It displays in plain notation.
#[derive(Clone, Debug)]
pub struct Solution {
    puzzle: Puzzle,
    found: solve::Solution,
}

/// Its message names the cause, and the place if there is one.
///
/// ```
/// let error = hypertwist::Position::solved("3x3x3")?.after("R U Q").unwrap_err();
/// assert!(error.to_string().starts_with("line 1, column 5"));
/// # Ok::<(), hypertwist::Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl Position {
    /// The solved puzzle. `puzzle` is `2x2x2` to `11x11x11`, or `2x2x2x2` to `9x9x9x9`.
    pub fn solved(puzzle: &str) -> Result<Self, Error> {
        Ok(Self(State::solved(puzzle.parse().map_err(Error::of)?).colours()))
    }

    /// Reads a state string. An impossible one is refused with the reason.
    pub fn from_state(puzzle: &str, state: &str) -> Result<Self, Error> {
        formats::parse_state(puzzle.parse().map_err(Error::of)?, state).map(Self).map_err(Error::of)
    }

    /// The position at the end of a save, or of a Magic Cube 4D or Hyperspeedcube log.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let read =
            |text: String| Ok(Guesses::Refused.read(|reader| formats::read(&text, None, reader))?.known_colours()?);
        formats::read_text(path).and_then(read).map(Self).map_err(|cause| Error::of(cause.in_file(path)))
    }

    /// The position after `twists`, which may hold groups, commutators and comments.
    ///
    /// Text that the command line would warn of is refused.
    pub fn after(&self, twists: &str) -> Result<Self, Error> {
        let twists = Guesses::Refused
            .read(|reader| formats::parse_twists(self.0.puzzle(), twists, reader))
            .map_err(Error::of)?;
        Ok(Self(self.0.after(&twists)))
    }

    /// The puzzle's name, such as `3x3x3x3`.
    pub fn puzzle(&self) -> String {
        self.0.puzzle().to_string()
    }

    /// Whether every cell shows one colour, however the whole puzzle is turned.
    pub fn is_solved(&self) -> bool {
        self.0.is_solved()
    }

    /// The shortest solution that every core can find in `time`.
    ///
    /// With two seconds or more, it first builds the puzzle's search tables, outside that time, and caches them where
    /// the program does. Once they are cached, every call uses them.
    ///
    /// ```
    /// # use std::time::Duration;
    /// let position = hypertwist::Position::solved("2x2x2")?.after("R U F")?;
    /// let solution = position.solve(Duration::from_millis(100))?;
    /// assert_eq!((solution.length(), solution.is_optimal()), (3, true));
    /// assert!(position.after(&solution.to_string())?.is_solved());
    /// # Ok::<(), hypertwist::Error>(())
    /// ```
    pub fn solve(&self, time: Duration) -> Result<Solution, Error> {
        let outcome = solve::solve(&self.0, &options(time), &Monitor::default()).map_err(Error::of)?;
        Ok(Solution { puzzle: self.0.puzzle(), found: outcome.solution })
    }
}

impl Query {
    /// For one solution of `position`, with any twists.
    pub fn new(position: &Position) -> Self {
        Self { request: Request::solving(&position.0), count: 1 }
    }

    /// The same from a state string in which `?` is a sticker that is not known. Only the known ones are solved.
    pub fn from_state(puzzle: &str, state: &str) -> Result<Self, Error> {
        let puzzle = puzzle.parse().map_err(Error::of)?;
        let start = formats::parse_pattern(puzzle, state).map_err(Error::of)?;
        Ok(Self { request: Request { start, goal: Pattern::solved(puzzle), twists: None }, count: 1 })
    }

    /// Reaches `goal` instead of solved, however the whole puzzle is turned. It is a stage's name such as `cross`, the
    /// twists that make a pattern, or a state string in which `?` is any colour.
    pub fn goal(mut self, goal: &str) -> Result<Self, Error> {
        let puzzle = self.request.puzzle();
        self.request.goal =
            Guesses::Refused.read(|reader| formats::parse_goal(puzzle, goal, reader)).map_err(Error::of)?;
        Ok(self)
    }

    /// Uses only `twists` and their powers, such as `R U`.
    pub fn moves(mut self, twists: &str) -> Result<Self, Error> {
        self.request.twists = Some(formats::parse_twist_set(self.request.puzzle(), twists).map_err(Error::of)?);
        Ok(self)
    }

    /// Asks for up to `count` different solutions. [`Self::solve`] refuses 0, and more than 1,000.
    #[must_use]
    pub fn count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// The shortest solutions that are found in `time`, the shortest first. There is at least one: it is an error if
    /// the twists cannot reach the goal, or if no way is found. Tables are as for [`Position::solve`].
    pub fn solve(&self, time: Duration) -> Result<Vec<Solution>, Error> {
        if !(1..=Options::MOST_ANSWERS).contains(&self.count) {
            return Err(Error::of(format!("the count is {}, and has to be from 1 to 1,000", self.count)));
        }
        let options = Options { count: self.count, ..options(time) };
        let outcome = solve::reach(&self.request, &options, &Monitor::default()).map_err(Error::of)?;
        let found = [outcome.solution].into_iter().chain(outcome.others);
        Ok(found.map(|found| Solution { puzzle: self.request.puzzle(), found }).collect())
    }
}

fn options(time: Duration) -> Options {
    let time = time.min(Options::LONGEST);
    Options { time, cache: Cache::new(folders::table_folder(), true, time), ..Options::default() }
}

impl Solution {
    /// In STM: any parallel layers that turn together count once.
    pub fn length(&self) -> usize {
        Metric::Stm.count(self.puzzle, self.found.twists())
    }

    /// Whether it is proved that none is shorter in STM, with the twists that are allowed.
    pub fn is_optimal(&self) -> bool {
        self.found.is_optimal()
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&notation::format(self.puzzle, self.found.twists()))
    }
}
