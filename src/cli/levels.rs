//! `hypertwist levels`

use std::{path::PathBuf, sync::Arc};

use super::{Failure, print};
use crate::{
    formats::{self, Campaign},
    home,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// Validate only these level files [default: the campaign and your levels folder]
    files: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let mut campaign =
        if arguments.files.is_empty() { Campaign::load(home::level_folder().as_deref()) } else { Campaign::default() };
    for path in &arguments.files {
        match formats::read_level(path) {
            Ok(level) => campaign.levels.push(Arc::new(level)),
            Err(cause) => campaign.errors.push(cause.in_file(path)),
        }
    }
    for chapter in campaign.levels.chunk_by(|a, b| a.chapter == b.chapter) {
        if !json {
            print(&chapter[0].chapter)?;
        }
        for level in chapter {
            let (id, title, puzzle, par) = (&level.id, &level.title, level.puzzle.to_string(), level.par);
            if json {
                print(
                    serde_json::json!({ "id": id, "title": title, "chapter": level.chapter, "puzzle": puzzle, "par": par }),
                )?;
            } else {
                print(format!("  {id:<22} {puzzle:<8} par {par:<4} {title}"))?;
            }
        }
    }
    let statuses = campaign.errors.into_iter().map(|error| Failure::from(error).report(json));
    statuses.max().map_or(Ok(()), |status| Err(Failure::Reported(status)))
}
