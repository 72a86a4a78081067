//! The flags that name a position.

use std::{
    fmt::Display,
    path::{Path, PathBuf},
};

use super::{failure::Failure, streams::warn};
use crate::{
    formats::{self, Campaign, FormatError},
    notation::Reader,
    platform::folders,
    puzzle::Puzzle,
    session::{Launch, Session, Start},
};

#[derive(clap::Args)]
pub struct PositionFlags {
    /// A save, a Magic Cube 4D or Hyperspeedcube log, a link, or (with --puzzle) a file of twists
    #[arg(conflicts_with_all = ["scramble", "state"])]
    file: Option<PathBuf>,
    /// From 2x2x2 to 11x11x11, or 2x2x2x2 to 9x9x9x9
    #[arg(long, short)]
    pub puzzle: Option<Puzzle>,
    /// Twists from the solved puzzle
    #[arg(long, value_name = "TEXT", requires = "puzzle", conflicts_with = "state")]
    scramble: Option<String>,
    /// A state string, with one letter a sticker; JSON; a list of pieces; or a file that holds one of these
    #[arg(long, value_name = "TEXT", requires = "puzzle")]
    state: Option<String>,
    /// The start of a level; see `hypertwist levels`
    #[arg(long, value_name = "ID", conflicts_with_all = ["file", "puzzle"])]
    level: Option<String>,
    /// Take the position right after the file's scramble, not the one at its end
    #[arg(long, requires = "file")]
    from_scramble: bool,
    #[command(flatten)]
    pub reading: Reading,
}

/// How twists are read.
#[derive(clap::Args, Clone, Copy, Default)]
pub struct Reading {
    /// Twists in round brackets are on the inverse side, as fewest-moves solvers write them
    #[arg(long)]
    niss: bool,
}

impl Reading {
    /// Runs `read`, and prints its warnings as being about `source`.
    pub fn run<T, E>(self, source: impl Display, read: impl FnOnce(&mut Reader) -> Result<T, E>) -> Result<T, E> {
        let mut reader = Reader::new(self.niss);
        let value = read(&mut reader)?;
        for warning in reader.warnings {
            warn(format!("{source}: {warning}"));
        }
        Ok(value)
    }

    pub fn flag<T>(self, flag: &str, read: impl FnOnce(&mut Reader) -> Result<T, FormatError>) -> Result<T, Failure> {
        self.run(flag, read).map_err(|cause| Failure::at(flag, cause))
    }
}

impl PositionFlags {
    /// `--puzzle` alone is the solved puzzle. Some of its stickers may be unknown.
    pub fn session(&self) -> Result<Session, Failure> {
        if let Some(id) = &self.level {
            let campaign = Campaign::load(folders::level_folder().as_deref());
            let unknown = || {
                Failure::at(
                    "--level",
                    format!("there is no level {id:?}; `hypertwist levels` lists them, and any file that did not load"),
                )
            };
            return campaign.find(id).map(Session::of_level).ok_or_else(unknown);
        }
        if let Some(path) = &self.file {
            let mut session = open(path, self.puzzle, self.reading)?;
            if self.from_scramble {
                session.history.seek(0);
            }
            return Ok(session);
        }
        let puzzle = self.puzzle.ok_or_else(Self::missing)?;
        let start = match (&self.state, &self.scramble) {
            (Some(text), _) => {
                let state = text_or_file(text).and_then(|text| formats::parse_state_start(puzzle, &text));
                state.map_err(|cause| Failure::at("--state", cause))?
            }
            (_, Some(text)) => {
                self.reading.flag("--scramble", |reader| formats::parse_scramble(puzzle, text, reader))?
            }
            _ => Start::Scramble(Vec::new()),
        };
        Ok(Session::new(puzzle, start))
    }

    /// As [`Self::session`], for commands that make no sense on `--puzzle` alone.
    pub fn to_solve(&self) -> Result<Session, Failure> {
        if self.file.is_none() && self.level.is_none() && self.scramble.is_none() && self.state.is_none() {
            Err(Self::missing())
        } else {
            self.session()
        }
    }

    /// Whether the position is read from the file at `path`.
    pub fn is_from(&self, path: &Path) -> bool {
        self.file.as_ref().is_some_and(|file| same_file::is_same_file(file, path).unwrap_or(false))
    }

    pub fn launch(&self) -> Result<Launch, Failure> {
        if self.file.is_none() && self.level.is_none() && self.puzzle.is_none() {
            return Ok(Launch::Title);
        }
        let session = self.session()?;
        let is_named = self.level.is_some() || self.file.as_deref().and_then(as_link).is_some();
        Ok(match session.level.clone().filter(|_| is_named) {
            Some(level) => Launch::Level(level),
            None => Launch::Position(Box::new(session)),
        })
    }

    fn missing() -> Failure {
        Failure::BadInput("no position given: name a FILE, or give --puzzle with --scramble or --state".into())
    }
}

/// A position, and twists after it.
#[derive(clap::Args)]
pub struct Played {
    #[command(flatten)]
    pub position: PositionFlags,
    /// Twists to apply to the position
    #[arg(long, value_name = "T", default_value = "", hide_default_value = true)]
    twists: String,
}

impl Played {
    /// Refuses a position with unknown stickers.
    pub fn play(&self, mut session: Session) -> Result<Session, Failure> {
        let source = self.position.file.as_deref().map_or("--state".into(), |path| name_of(path).display().to_string());
        session.known_colours().map_err(|cause| Failure::at(source, cause))?;
        let read = |reader: &mut Reader| formats::parse_twists(session.puzzle(), &self.twists, reader);
        let twists = self.position.reading.flag("--twists", read)?;
        for twist in twists {
            session.history.play(twist);
        }
        Ok(session)
    }
}

/// `text`, or what the file of that name holds.
pub fn text_or_file(text: &str) -> Result<String, FormatError> {
    let path = Path::new(text);
    if path.extension().is_some() && path.is_file() { formats::read_text(path) } else { Ok(text.into()) }
}

/// The link that stands in a file's place, unless a file has that very name.
fn as_link(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| formats::is_link(text) && !path.is_file())
}

/// A link can be a page long, so its errors do not repeat it.
fn name_of(path: &Path) -> &Path {
    if as_link(path).is_some() { Path::new("the link") } else { path }
}

/// Opens a file or a link. Refuses one of another puzzle than the one that was named.
pub fn open(path: &Path, puzzle: Option<Puzzle>, reading: Reading) -> Result<Session, Failure> {
    let name = name_of(path);
    let session = reading.run(name.display(), |reader| match as_link(path) {
        Some(link) => formats::read(link, puzzle, reader).map_err(|cause| cause.in_file(name)),
        None => formats::open(path, puzzle, reader),
    })?;
    match puzzle.filter(|&wanted| wanted != session.puzzle()) {
        Some(wanted) => Err(FormatError::OtherPuzzle { found: session.puzzle(), wanted }.in_file(name).into()),
        None => Ok(session),
    }
}
