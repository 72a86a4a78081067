//! `hypertwist levels`

use std::{path::PathBuf, sync::Arc};

use super::{
    failure::Failure,
    streams::{print, warn},
};
use crate::{
    formats::{self, Campaign},
    platform::folders,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// Validate only these level files [default: the campaign and your levels folder]
    files: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let mut campaign = if arguments.files.is_empty() {
        Campaign::load(folders::level_folder().as_deref())
    } else {
        Campaign::default()
    };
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
            if let Some(guess) = formats::guess_in_level(level) {
                warn(format!("{}: it keeps its meaning, but in version 3 of the format: {guess}", level.id));
            }
            let id = &level.id;
            let title = &level.title;
            let puzzle = level.puzzle.to_string();
            let par = level.par;
            if json {
                print(serde_json::json!({
                    "id": id,
                    "title": title,
                    "chapter": level.chapter,
                    "puzzle": puzzle,
                    "par": par,
                }))?;
            } else {
                print(format!("  {id:<22} {puzzle:<8} par {par:<4} {title}"))?;
            }
        }
    }
    let mut status = 0;
    for error in campaign.errors {
        status = status.max(Failure::from(error).report(json));
    }
    if status == 0 { Ok(()) } else { Err(Failure::Reported(status)) }
}
