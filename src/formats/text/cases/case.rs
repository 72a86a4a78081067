//! One position of a list.

use std::borrow::Cow;

use crate::{
    formats::{
        error::FormatError,
        place::CaseLocation,
        text::{link, state},
    },
    notation::{Located, Reader},
    puzzle::{Pattern, Puzzle, Shape},
    session::Start,
};

/// It is read only when it is needed, because a short line can expand to many twists.
pub struct Case<'a> {
    pub place: CaseLocation,
    pub(super) text: Cow<'a, str>,
    /// The timer's name for the puzzle, if it has one.
    pub(super) event: Option<String>,
}

impl Case<'_> {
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

    /// As [`Self::start`], but a state may leave stickers open.
    pub fn pattern(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Pattern, FormatError> {
        match self.start(puzzle, reader) {
            Err(error) if error.is_partial_state() && state::looks_like_state(puzzle, &self.text) => {
                state::parse_pattern(puzzle, &self.text).map_err(|cause| FormatError::InCase(self.place, cause.into()))
            }
            start => Ok(Pattern::of(&start?.state(puzzle).colours())),
        }
    }

    fn read(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Start, FormatError> {
        if let Some(event) = self.event.as_ref().filter(|event| is_other_puzzle(event, puzzle)) {
            return Err(FormatError::OtherEvent { event: format!("{event:.20}"), wanted: puzzle });
        }
        if let Some(start) = link::read_start(puzzle, &self.text, reader) {
            return start;
        }
        if state::looks_like_state(puzzle, &self.text) {
            return Ok(Start::State(state::parse_state(puzzle, &self.text)?));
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
