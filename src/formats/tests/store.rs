use std::fs;

use proptest::prelude::*;

use crate::{
    formats::store::{Kept, Macros, StoreError, Stored, load, update},
    puzzle::{Puzzle, strategies},
    session::{Macro, Records},
};

const PROGRESS_V1: &str = include_str!("../../../tests/data/progress-v1.ron");

fn folder_with<T: Stored>(text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(T::FILE_NAME), text).unwrap();
    folder
}

#[test]
fn version_1_files_open_whole() {
    let records: Records = load(folder_with::<Records>(PROGRESS_V1).path()).unwrap();
    assert_eq!((records.stars("first-turn"), records.summary(Puzzle::CUBE, false).fewest_twists), (3, Some(88)));
    let Macros(macros) = load(folder_with::<Macros>(include_str!("../../../tests/data/macros-v1.ron")).path()).unwrap();
    assert_eq!((macros[0].name.as_str(), macros[0].twists.len()), ("Three edges", 8));
}

#[test]
fn a_damaged_file_is_set_aside_and_a_newer_one_left_alone() {
    let folder = folder_with::<Records>(&PROGRESS_V1[..90]);
    let Err(StoreError::SetAside { to, .. }) = load::<Records>(folder.path()) else { panic!("not set aside") };
    assert_eq!(fs::read_to_string(to).unwrap(), &PROGRESS_V1[..90]);
    assert_eq!(load::<Records>(folder.path()).unwrap(), Records::default());

    let newer = PROGRESS_V1.replace("version: 1", "version: 2");
    let folder = folder_with::<Records>(&newer);
    assert!(
        update(folder.path(), |records: &mut Records| records.solves.clear())
            .unwrap_err()
            .to_string()
            .contains("version 2")
    );
    assert_eq!(fs::read_to_string(folder.path().join(Records::FILE_NAME)).unwrap(), newer);
}

fn add_macro(macros: &mut Macros) {
    macros.0.push(Macro { name: "Idle".into(), puzzle: Puzzle::CUBE, twists: Vec::new() });
}

#[test]
fn changes_by_several_copies_at_once_all_stay() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| (0..12).for_each(|_| _ = scope.spawn(|| update(folder.path(), add_macro).unwrap())));
    assert_eq!(load::<Macros>(folder.path()).unwrap().0.len(), 12);
}

#[test]
fn a_change_that_could_not_be_written_goes_with_the_next() {
    let (not_a_folder, folder) = (tempfile::NamedTempFile::new().unwrap(), tempfile::tempdir().unwrap());
    let mut kept = Kept::<Macros>::default();
    assert!(kept.change(Some(not_a_folder.path()), add_macro).is_err() && kept.0.len() == 1);
    kept.change(Some(folder.path()), add_macro).unwrap();
    assert_eq!((kept.0.len(), load::<Macros>(folder.path()).unwrap().0.len()), (2, 2));
}

proptest! {
    #![proptest_config(strategies::config(48))]

    #[test]
    fn macros_round_trip_whatever_their_names((puzzle, twists) in strategies::twisted(11, 1..9), name in r##"[a-z"#\\'\n\r (),é]{0,12}"##) {
        let (folder, added) = (tempfile::tempdir().unwrap(), Macro { name, puzzle, twists });
        update(folder.path(), |macros: &mut Macros| macros.0.push(added.clone())).unwrap();
        prop_assert_eq!(load::<Macros>(folder.path()).unwrap(), Macros(vec![added]));
    }
}
