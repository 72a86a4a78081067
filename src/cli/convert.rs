//! `hypertwist convert`

use std::path::{Path, PathBuf};

use super::{
    failure::Failure,
    position,
    streams::{print, warn},
};
use crate::{formats, puzzle::Puzzle, session::Session};

#[derive(clap::Args)]
pub struct Arguments {
    /// A save, a Magic Cube 4D or Hyperspeedcube log, a link, or (with --puzzle) a file of twists
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Its extension names the format: .ron, .log, .hsc or .txt
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The puzzle that a file of twists is for
    #[arg(long, short)]
    puzzle: Option<Puzzle>,
    #[command(flatten)]
    reading: position::Reading,
}

pub fn run(Arguments { input, output, puzzle, reading }: &Arguments, json: bool) -> Result<(), Failure> {
    let session = position::open(input, *puzzle, *reading)?;
    write(output, &session)?;
    if json {
        print(serde_json::json!({ "puzzle": session.puzzle().to_string(), "path": output.display().to_string() }))?;
    }
    Ok(())
}

/// Warns of whatever the format has no place for.
pub fn write(path: &Path, session: &Session) -> Result<(), Failure> {
    if let Some(omission) = formats::write(path, session)? {
        warn(omission);
    }
    Ok(())
}
