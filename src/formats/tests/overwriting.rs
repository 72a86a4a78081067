use std::{fs, path::Path};

use super::{
    games::{SAVE_V1, SAVE_V2},
    read,
};
use crate::{
    formats::{
        player::{
            backup::{self, SmallFiles},
            recent::Archive,
        },
        write,
    },
    puzzle::Puzzle,
    session::{Records, Session},
};

const BACKUP: &str = include_str!("../../../tests/data/backup-v1.ron");

/// Why `write` refuses to replace a file of this name and text, which it then has to leave as it was.
fn refusal<T, E: ToString>(name: &str, old: &str, write: impl Fn(&Path) -> Result<T, E>) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, old).unwrap();
    let refusal = write(&path).err()?.to_string();
    assert_eq!(fs::read_to_string(path).unwrap(), old);
    Some(refusal)
}

fn game(text: &str) -> Session {
    read(text, Some(Puzzle::CUBE)).unwrap()
}

#[test]
fn a_file_is_not_converted_onto_itself_with_a_loss() {
    for (name, text, cause) in [
        ("a.hsc", include_str!("../../../tests/data/timed-v2.hsc"), "Hyperspeedcube 2 log"),
        ("a.hsc", include_str!("../../../tests/data/sample-v1.hsc"), "another program"),
        ("a.log", include_str!("../../../tests/data/sample.log"), "another program"),
        ("a.ron", include_str!("../../../tests/data/level-v1.ron"), "a level"),
        ("a.txt", "R U\nSolution:\nU'@0 R'@130 // lucky", "as a person"),
    ] {
        let refusal = refusal(name, text, |path| write(path, &game(text))).expect(text);
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_game_replaces_its_own_file_unless_twists_or_times_would_go() {
    let mut longer = game(SAVE_V2);
    longer.history.seek(usize::MAX);
    longer.history.play(longer.start().scramble()[0]);
    let shorter = game("R U F2 D'\nSolution: D");
    let other = game("F");
    for (old, new, cause) in [
        (SAVE_V2, &longer, None),
        (SAVE_V2, &other, None),
        (SAVE_V1, &game(SAVE_V1), None),
        (SAVE_V1, &shorter, Some("more twists")),
        (SAVE_V2, &game(SAVE_V1), Some("a timed solve")),
        (SAVE_V1, &game("R U F2 D'\nSolution: L"), Some("a finished solve")),
        (SAVE_V1, &game("R U F2 D'\nSolution: D F2 U' R'"), Some("its time, hints and stages")),
        (BACKUP, &other, Some("progress")),
        (include_str!("../../../tests/data/progress-v3.ron"), &other, Some("progress")),
        (include_str!("../../../tests/data/macros-v1.ron"), &other, Some("macros")),
        ("Time;Scramble\n5.12;F\n6.00;R", &other, Some("a timer's export")),
        ("L (F') // NISS", &game("L F"), Some("as a person")),
    ] {
        let refusal = refusal("a.ron", old, |path| write(path, new));
        assert_eq!(refusal.is_some(), cause.is_some(), "{refusal:?}");
        assert!(refusal.unwrap_or_default().contains(cause.unwrap_or_default()));
    }
}

#[test]
fn an_export_of_progress_replaces_only_what_has_been_taken_in() {
    let home = tempfile::tempdir().unwrap();
    let archive = Archive::new(home.path().join("games"));
    let export = |old, files: &SmallFiles<Records>| {
        refusal("all.ron", old, |path| backup::write(path, files, &archive, &home.path().join("levels")))
    };
    let mut files = SmallFiles::default();
    assert!(export(BACKUP, &files).unwrap().contains("not been imported"));
    assert!(export(SAVE_V1, &files).unwrap().contains("something other"));
    files.progress = super::backup::restore(BACKUP, home.path()).small_files.progress;
    assert_eq!(export(BACKUP, &files), None);
}
