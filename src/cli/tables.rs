//! `hypertwist tables`

use std::path::Path;

use serde_json::json;

use super::{failure::Failure, progress::Watcher, streams::print};
use crate::{
    platform::{
        folders,
        threads::{self, Priority},
    },
    puzzle::Puzzle,
    solve::{
        TABLES,
        engine::tables::{self, Condition, Table},
        tables_for,
    },
};

#[derive(clap::Subcommand)]
pub enum TablesCommand {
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

pub fn run(action: &TablesCommand, json: bool) -> Result<(), Failure> {
    let folder = folders::table_folder()
        .ok_or_else(|| Failure::BadInput("there is no home folder: set HYPERTWIST_HOME".into()))?;
    match *action {
        TablesCommand::Build { puzzle } => build(puzzle, &folder, json),
        TablesCommand::List => list(&folder, &TABLES, json),
        TablesCommand::Clear => {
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
    let tables = tables_for(puzzle);
    if !json && tables.0.is_empty() {
        return print(format!("The {puzzle} needs no cached tables."));
    }
    tables.start(Some(folder.into()), threads::cores(), Priority::Normal);
    Watcher::install().watch(|monitor| tables.wait(monitor, &|| false));
    if tables.progress().is_some() {
        return Err(Failure::NotFound("stopped before the tables were built".into()));
    }
    match tables.troubles().next() {
        Some(trouble) => Err(Failure::at(folder.display(), trouble)),
        None => list(folder, tables.0, json),
    }
}

fn list(folder: &Path, tables: &[&Table], json: bool) -> Result<(), Failure> {
    for table in tables {
        let status = match table.condition(folder) {
            Condition::Good => "ready",
            Condition::Missing => "missing",
            Condition::Outdated => "outdated",
            Condition::Damaged => "damaged",
        };
        let path = table.path(folder);
        let bytes = path.metadata().map_or(0, |metadata| metadata.len());
        let path = path.display().to_string();
        if json {
            print(json!({
                "puzzle": table.puzzle.to_string(),
                "name": table.name,
                "status": status,
                "bytes": bytes,
                "path": path,
            }))?;
        } else {
            print(format!("{:<9} {:<8} {status:<8} {:>4} MB  {path}", table.puzzle, table.name, bytes >> 20))?;
        }
    }
    Ok(())
}
