//! `hypertwist tables`

use std::path::Path;

use serde_json::json;

use super::{Failure, print, progress::Watcher};
use crate::{
    home,
    puzzle::Puzzle,
    solve::{
        Options,
        tables::{self, Condition, TABLES},
    },
};

#[derive(clap::Subcommand)]
pub enum Action {
    /// Build a puzzle's tables now, instead of when they are first needed
    Build {
        #[arg(long, short)]
        puzzle: Puzzle,
    },
    /// Check and list the tables
    List,
    /// Delete the cached tables
    Clear,
}

pub fn run(action: &Action, json: bool) -> Result<(), Failure> {
    let folder =
        home::table_folder().ok_or_else(|| Failure::BadInput("there is no home folder: set HYPERTWIST_HOME".into()))?;
    match *action {
        Action::Build { puzzle } => build(puzzle, &folder, json),
        Action::List => list(&folder, None, json),
        Action::Clear => {
            let bytes = tables::clear(&folder).map_err(|cause| Failure::at(folder.display(), cause))?;
            if json {
                print(json!({ "bytes": bytes }))
            } else {
                print(format!("Freed {} MB in {}", bytes >> 20, folder.display()))
            }
        }
    }
}

fn build(puzzle: Puzzle, folder: &Path, json: bool) -> Result<(), Failure> {
    if !json && tables::of(puzzle).next().is_none() {
        return print(format!("The {puzzle} needs no cached tables."));
    }
    tables::start(puzzle, Some(folder.into()), Options::default().threads);
    Watcher::install().watch(|monitor| tables::wait(puzzle, monitor, &|| false));
    if tables::progress(puzzle).is_some() {
        return Err(Failure::NotFound("stopped before the tables were built".into()));
    }
    match tables::troubles(puzzle).next() {
        Some(trouble) => Err(Failure::at(folder.display(), trouble)),
        None => list(folder, Some(puzzle), json),
    }
}

fn list(folder: &Path, puzzle: Option<Puzzle>, json: bool) -> Result<(), Failure> {
    for table in puzzle.map_or(TABLES.to_vec(), |puzzle| tables::of(puzzle).collect()) {
        let status = match table.condition(folder) {
            Condition::Good => "ready",
            Condition::Missing => "missing",
            Condition::Outdated => "outdated",
            Condition::Damaged => "damaged",
        };
        let path = table.path(folder);
        let (bytes, path) = (path.metadata().map_or(0, |metadata| metadata.len()), path.display().to_string());
        if json {
            print(
                json!({ "puzzle": table.puzzle.to_string(), "name": table.name, "status": status, "bytes": bytes, "path": path }),
            )?;
        } else {
            print(format!("{:<9} {:<8} {status:<8} {:>4} MB  {path}", table.puzzle, table.name, bytes >> 20))?;
        }
    }
    Ok(())
}
