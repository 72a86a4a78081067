//! What is wrong with a text or a file.

use std::path::{Path, PathBuf};

use super::place::CaseLocation;
use crate::{
    coach::UnknownStage,
    notation::{Located, MAX_TWISTS},
    puzzle::{Puzzle, StateTextError},
    solve::TwistSetError,
};

#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("it is larger than the limit of 16 MiB")]
    TooLarge,
    #[error("it is over the limit of 1,000,000 twists")]
    TooLong,
    #[error("it is empty")]
    Empty,
    #[error(transparent)]
    Syntax(#[from] Located),
    #[error(transparent)]
    State(#[from] StateTextError),
    #[error("{0}. Its faces seem to be in the order U L F R B D, and have to come as U R F D L B")]
    FaceOrder(StateTextError),
    #[error("this is not valid JSON: {0}")]
    Json(serde_json::Error),
    #[error("in this JSON state, {0}")]
    JsonState(String),
    #[error("a list of pieces has to name, in this order, those at {0}")]
    PieceOrder(String),
    #[error("this is a state, not twists")]
    StateForTwists,
    #[error("these digits could count the colours from 0 or from 1: use the cells' letters")]
    DigitsInDoubt,
    #[error(transparent)]
    Stage(#[from] UnknownStage),
    #[error("{0}. Nor is it twists: {1}")]
    Goal(UnknownStage, Located),
    #[error(transparent)]
    TwistSet(#[from] TwistSetError),
    #[error("{0}: {1}")]
    InCase(CaseLocation, Box<Self>),
    #[error("line {line}: {field}: {cause}")]
    Field { line: usize, field: &'static str, cause: String },
    #[error("it is in version {found} of the format, and this Hypertwist reads up to version {known}: please upgrade")]
    Newer { found: u32, known: u32 },
    #[error(
        "it is not a Hypertwist save or a Magic Cube 4D or Hyperspeedcube log; if it lists twists, say which puzzle they are for"
    )]
    Unrecognised,
    #[error("it is {0}, which Hypertwist does not read")]
    Foreign(&'static str),
    #[error("there is no scramble here")]
    NoScramble,
    #[error("it is empty: it has no scramble or state")]
    NoCases,
    #[error("session {0} is not a list of solves")]
    NoSolves(usize),
    #[error("this scramble is for the timer's puzzle {event:?}, not a {wanted}")]
    OtherEvent { event: String, wanted: Puzzle },
    #[error("it has more stickers than any puzzle")]
    TooManyStickers,
    #[error("it lists {0} scrambles: take one of them, or solve them all with --batch")]
    List(usize),
    #[error("it holds a {found}, not a {wanted}")]
    OtherPuzzle { found: Puzzle, wanted: Puzzle },
    #[error(transparent)]
    Link(#[from] LinkError),
    #[error("it holds a player's progress, not one game: open it in the game to take that in")]
    Backup,
    #[error("its name must end in .ron, .log, .hsc or .txt")]
    UnknownExtension,
    #[error("{0} cannot hold stickers that are not known; a .ron or .txt file can")]
    CannotHoldUnknown(&'static str),
    #[error("it holds {0}, which writing over it would lose: choose another name")]
    WouldLose(&'static str),
    #[error("{format} cannot hold a {puzzle}; a .ron file can")]
    CannotHold { format: &'static str, puzzle: Puzzle },
}

#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    #[error("this link names no puzzle and no level")]
    NoPuzzle,
    #[error("this link is for the puzzle {0:?}, which Hypertwist does not have")]
    UnknownPuzzle(String),
    #[error("this link is for the level {0:?}, which this Hypertwist does not have")]
    UnknownLevel(String),
    #[error("this link has both a {0} and a {1} field, and may have only one of them")]
    Both(&'static str, &'static str),
    #[error("this link has its {0} field twice")]
    Twice(&'static str),
    #[error("this link's {0} field has a % without two hexadecimal digits after it: it may have been cut short")]
    BrokenEscape(&'static str),
    #[error("in the link's {0}: {1}")]
    InField(&'static str, Box<FormatError>),
    #[error("this link is for a level: give it as the whole position")]
    LevelForStart,
    #[error("its link would be over 2,000,000 characters, which no browser opens; a file can hold it")]
    TooLong,
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct FileError {
    pub path: PathBuf,
    pub cause: Box<FormatError>,
}

impl FormatError {
    /// Whether all that is wrong is that unknown stickers leave a choice.
    pub fn is_partial_state(&self) -> bool {
        matches!(self, Self::State(error) if error.leaves_a_choice())
    }

    pub fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.into(), cause: self.into() }
    }
}

pub fn check_count(twists: usize) -> Result<(), FormatError> {
    if twists > MAX_TWISTS { Err(FormatError::TooLong) } else { Ok(()) }
}
