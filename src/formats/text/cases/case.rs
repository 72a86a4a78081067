//! One position of a list.

use std::borrow::Cow;

use crate::{
    formats::{
        error::FormatError,
        place::CaseLocation,
        text::{link, state, timed},
    },
    notation::{Located, Reader, Written},
    puzzle::{Puzzle, Shape},
    session::{Session, Start},
};

/// It is read only when it is needed, because a short line can expand to many twists.
pub struct Case<'a> {
    pub place: CaseLocation,
    pub(super) text: Cow<'a, str>,
    /// The timer's name for the puzzle, if it has one.
    pub(super) event: Option<String>,
    /// The twists that a smart cube saw. It may be empty.
    pub(super) solve: String,
}

impl<'a> Case<'a> {
    pub(super) fn new(place: CaseLocation, text: impl Into<Cow<'a, str>>) -> Self {
        Self { place, text: text.into(), event: None, solve: String::new() }
    }

    /// Errors and warnings name the case's place.
    pub fn start(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Start, FormatError> {
        let known = reader.warnings.len();
        let start = self.read(puzzle, reader);
        if let CaseLocation::Line(line) = self.place {
            for warning in &mut reader.warnings[known..] {
                warning.line = line;
            }
        }
        start.map_err(|error| match (error, self.place) {
            (FormatError::Syntax(at), CaseLocation::Line(line)) => Located { line, ..at }.into(),
            (other, place) => FormatError::InCase(place, other.into()),
        })
    }

    /// With its solve, if the timer has recorded one.
    pub fn game(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Session, FormatError> {
        let start = self.start(puzzle, reader)?;
        let solve = reader.timed_twists(puzzle, &self.solve).unwrap_or_else(|error| {
            reader.warn(format!("only the scramble was read, because the solution is not twists: {}", error.cause));
            Written::default()
        });
        timed::game(puzzle, start, solve, reader)
    }

    fn read(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Start, FormatError> {
        if let Some(event) = self.event.as_ref().filter(|event| is_other_puzzle(event, puzzle)) {
            return Err(FormatError::OtherEvent { event: format!("{event:.20}"), wanted: puzzle });
        }
        if let Some(start) = link::read_start(puzzle, &self.text, reader) {
            return start;
        }
        state::refuse_other_puzzle(puzzle, &self.text)?;
        if state::looks_like_state(puzzle, &self.text) {
            return state::parse_state_start(puzzle, &self.text);
        }
        reader.written_twists(puzzle, &self.text)?.map(Start::Scramble).ok_or(FormatError::NoScramble)
    }
}

/// Timers name a cube by its size three times over, as in `333` and `444wca`. A name that we do not know passes.
fn is_other_puzzle(event: &str, puzzle: Puzzle) -> bool {
    const NOT_CUBES: [&str; 10] = ["pyr", "skb", "skewb", "mega", "mgm", "sq1", "sqr", "clk", "clock", "fto"];
    let size = (2..=11_usize).find(|size| event.starts_with(&size.to_string().repeat(3)));
    size.is_some_and(|size| Puzzle::new(Shape::Cube, size) != Some(puzzle))
        || NOT_CUBES.iter().any(|name| event.starts_with(name))
}

/// Whether a line is empty, or only a comment.
pub(super) fn is_blank(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || ",;\u{feff}\u{200b}".contains(c));
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}
