use std::{fs, path::Path};

use super::read;
use crate::{
    formats::{
        Campaign, FormatError,
        disk::MAX_BYTES,
        native::bundle::{self, Bundle, BundledGame, BundledLevel},
        player::{
            backup::{self, Restored, SmallFiles},
            macros::Macros,
            recent::{Archive, list},
            store::{Stored, read_versioned},
        },
    },
    notation,
    puzzle::Puzzle,
    session::{Macro, Records},
};

const SAMPLE: &str = include_str!("../../../tests/data/backup-v1.ron");

/// The settings are the game's, so these tests have only a stand-in.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Settings {
    #[serde(default)]
    palette: String,
}

impl Stored for Settings {
    const FILE_NAME: &str = "settings.ron";
    const VERSION: u32 = 3;

    fn from_file_text(text: &str) -> Result<Self, FormatError> {
        Ok(read_versioned(text, Self::VERSION)?.1)
    }

    fn merge(&mut self, other: &Self) {
        self.clone_from(other);
    }
}

pub fn restore(text: &str, home: &Path) -> Restored<Settings> {
    backup::restore(text, &Archive::new(home.join("games")), &home.join("levels")).unwrap()
}

#[test]
fn version_1_is_taken_in_whole_and_only_once() {
    let home = tempfile::tempdir().unwrap();
    let Restored { small_files, new_games, new_levels, trouble } = restore(SAMPLE, home.path());
    assert!(backup::recognises(SAMPLE) && trouble.is_none());
    assert_eq!((new_games, new_levels), (2, 1));
    assert_eq!(small_files.progress.stars("first-turn"), 3);
    assert_eq!(
        (small_files.macros.0[0].name.as_str(), small_files.settings.palette.as_str()),
        ("\"#Mine\"", "Colour-blind")
    );
    let names: Vec<_> = list(&home.path().join("games")).map(|game| game.summary.unwrap().name).collect();
    assert_eq!(names, ["3x3x3x3", "3x3x3"]);
    assert!(Campaign::load(Some(&home.path().join("levels"))).find("mine").is_some());

    let again = restore(&format!("My progress so far\n{SAMPLE}"), home.path());
    assert_eq!((again.new_games, again.new_levels), (0, 0));
}

#[test]
fn what_is_exported_is_what_was_taken_in() {
    let home = tempfile::tempdir().unwrap();
    let small_files = restore(SAMPLE, home.path()).small_files;
    let path = home.path().join("out.ron");
    let archive = Archive::new(home.path().join("games"));
    assert_eq!(backup::write(&path, &small_files, &archive, &home.path().join("levels")).unwrap(), 0);

    let text = fs::read_to_string(path).unwrap();
    let other_home = tempfile::tempdir().unwrap();
    assert_eq!(restore(&text, other_home.path()).small_files, small_files);
    let [before, after] = [SAMPLE, &text].map(|text| bundle::read(text).unwrap());
    assert_eq!(after.levels, before.levels);
    assert!(after.games.iter().map(|game| &game.text).eq(before.games.iter().map(|game| &game.text)));
}

#[test]
fn a_levels_name_leads_nowhere_else_and_replaces_nothing() {
    let SmallFiles { progress, macros, settings } = SmallFiles::<Settings>::default();
    let level = |name: &str| BundledLevel { name: name.into(), text: name.into() };
    let mut bundle = Bundle {
        progress: progress.file_text(),
        macros: macros.file_text(),
        settings: settings.file_text(),
        levels: ["../settings.ron", "/a.ron", "a.ron", "a.ron.txt", "nul.ron", ""].map(level).into(),
        games: Vec::new(),
    };
    let home = tempfile::tempdir().unwrap();
    restore(&bundle::write(&mut bundle).unwrap(), home.path());
    let entries = fs::read_dir(home.path().join("levels")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["_.ron", "___settings.ron", "_a.ron", "a-2.ron", "a.ron", "nul_.ron"]);
}

#[test]
fn a_damaged_or_newer_backup_stores_nothing_and_is_no_game() {
    let home = tempfile::tempdir().unwrap();
    for (text, cause) in [
        (SAMPLE.replacen("version: 1", "version: 2", 1), "please upgrade"),
        (SAMPLE.replace("stars: 3", "stars: many"), "progress"),
        (SAMPLE[..SAMPLE.len() / 2].into(), "line"),
    ] {
        let restored = backup::restore::<Records>(&text, &Archive::new(home.path().into()), home.path());
        assert!(backup::recognises(&text) && restored.unwrap_err().to_string().contains(cause), "{cause}");
    }
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
    assert!(read(SAMPLE, None).unwrap_err().to_string().contains("a player's progress"));
}

#[test]
fn the_oldest_games_give_way_to_the_limit_on_size() {
    let game = |saved_at| BundledGame { saved_at, text: "R".repeat(MAX_BYTES / 3) };
    let mut bundle = Bundle { games: [3, 2, 1].map(game).into(), ..Bundle::default() };
    assert!(bundle::write(&mut bundle).unwrap().len() <= MAX_BYTES);
    assert!(bundle.games.iter().map(|game| game.saved_at).eq([3, 2]));
}

#[test]
fn merged_macros_keep_both_of_one_name_and_do_not_multiply_on_the_way_back() {
    let named = |name: &str, twists| Macro {
        name: name.into(),
        puzzle: Puzzle::CUBE,
        twists: notation::parse(Puzzle::CUBE, twists).unwrap(),
    };
    let mut own = Macros(vec![named("A", "R"), named("B", "U")]);
    let mut others = Macros(vec![named("A", "F"), named("B", "U")]);
    for _ in 0..2 {
        own.merge(&others);
        others.merge(&own);
    }
    assert_eq!(own.0, [named("A", "R"), named("B", "U"), named("A 2", "F")]);
}
