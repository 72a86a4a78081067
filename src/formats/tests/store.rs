use std::{fs, path::Path, sync::Arc, time::Duration};

use proptest::prelude::*;

use crate::{
    coach::{Drill, Exercise, MethodName, find_method},
    formats::player::{
        macros::Macros,
        store::{Store, StoreError, Stored, Synced},
    },
    puzzle::{Puzzle, strategies},
    session::{Category, Macro, Penalty, Records, Session, Solve, Split, Summary},
};

fn load<T: Stored>(folder: &Path) -> Result<T, StoreError> {
    Store::new(folder.into()).load()
}

/// As a copy of the game that has just started would.
fn update<T: Stored>(folder: &Path, change: impl Fn(&mut T) + Send + Sync + 'static) -> Result<(), StoreError> {
    Store::new(folder.into()).sync(vec![Arc::new(change)]).trouble.map_or(Ok(()), Err)
}

const PROGRESS_V1: &str = include_str!("../../../tests/data/progress-v1.ron");

fn folder_with<T: Stored>(text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(T::FILE_NAME), text).unwrap();
    folder
}

#[test]
fn version_1_files_open_whole() {
    let records: Records = load(folder_with::<Records>(PROGRESS_V1).path()).unwrap();
    assert_eq!(
        (records.stars("first-turn"), Summary::of(&records.solves_of(Puzzle::CUBE, Category::Alone)).fewest_twists),
        (3, Some(88))
    );
    let Macros(macros) = load(folder_with::<Macros>(include_str!("../../../tests/data/macros-v1.ron")).path()).unwrap();
    assert_eq!((macros[0].name.as_str(), macros[0].twists.len()), ("Three edges", 8));
}

#[test]
fn version_2_progress_opens_whole() {
    let text = include_str!("../../../tests/data/progress-v2.ron");
    let records: Records = load(folder_with::<Records>(text).path()).unwrap();
    let method = find_method(MethodName::Beginner, Puzzle::HYPERCUBE).unwrap();
    let drill = Drill { method, stage: 1, exercise: Exercise::SetUpOfOne };
    assert_eq!(
        (records.stars("first-turn"), records.mastery(drill).solved(drill), records.solves().count()),
        (3, 5, 1)
    );
}

#[test]
fn version_3_progress_opens_whole_and_a_changed_note_makes_no_second_solve() {
    let text = include_str!("../../../tests/data/progress-v3.ron");
    let earlier: Records = load(folder_with::<Records>(text).path()).unwrap();
    let solve = earlier.solves_of(Puzzle::CUBE, Category::Blindfolded)[0];
    assert_eq!((solve.finished_at, &solve.splits[0]), (Some(1_933_495_200_000), &Split("cross".into(), 4200)));
    assert_eq!(earlier.file_text(), text.replace("version: 3", "version: 4"));

    let mut records = earlier.clone();
    records.edit(&Solve { note: "\"# \r\n)".into(), ..solve.clone() }, Duration::ZERO);
    records.merge(&earlier);
    let notes: Vec<_> = records.solves().map(|solve| solve.note.as_str()).collect();
    assert_eq!(notes, ["", "\"# \r\n)"]);
    assert_eq!(Records::from_file_text(&records.file_text()).unwrap(), records);
}

#[test]
fn version_4_progress_opens_whole_and_its_edits_outlast_a_merge_either_way() {
    let text = include_str!("../../../tests/data/progress-v4.ron");
    let earlier = Records::from_file_text(text).unwrap();
    assert_eq!(earlier.file_text(), text);
    let solves: Vec<_> = earlier.solves().collect();
    assert!(solves.iter().map(|solve| solve.penalty).eq(Penalty::ALL.map(Some)));
    assert_eq!(Summary::of(&solves).best_time, Some(Duration::from_millis(63_500)));

    // With a clock that has been set back.
    let mut edited = earlier.clone();
    edited.edit(&solves[0].erased(), Duration::ZERO);
    edited.edit(&Solve { penalty: None, note: String::new(), ..solves[1].clone() }, Duration::ZERO);
    for (mut merged, other) in [(earlier.clone(), &edited), (edited.clone(), &earlier)] {
        merged.merge(other);
        assert_eq!(merged, edited);
    }
}

#[test]
fn version_2_macros_refuse_the_guess_that_version_1_keeps() {
    let text = include_str!("../../../tests/data/macros-v2.ron");
    assert_eq!(Macros::from_file_text(text).unwrap().file_text(), text);
    let guess = text.replace("RI DI", "RI DI (sune)");
    assert!(Macros::from_file_text(&guess).unwrap_err().to_string().contains("refused as a guess"));
    assert_eq!(Macros::from_file_text(&guess.replace("version: 2", "version: 1")).unwrap().file_text(), text);
}

#[test]
fn a_lock_that_is_never_freed_is_not_written_through_and_nothing_is_lost() {
    let folder = folder_with::<Records>(PROGRESS_V1);
    let lock = fs::File::create(folder.path().join(".lock")).unwrap();
    lock.lock().unwrap();
    let mut store = Store::<Records>::new(folder.path().into());
    store.longest_wait = Duration::ZERO;
    store.load().unwrap();
    let Synced { contents, trouble } = store.sync(vec![Arc::new(add_solve)]);
    assert!(trouble.unwrap().to_string().contains("locked"));
    store.finish(Vec::new()).unwrap();
    assert_eq!(fs::read_to_string(folder.path().join(Records::FILE_NAME)).unwrap(), PROGRESS_V1);

    drop(lock);
    let mut next = Store::<Records>::new(folder.path().into());
    assert_eq!(next.load().unwrap().solves().count(), contents.solves().count());
    assert!(next.sync(Vec::new()).trouble.is_none());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(load::<Records>(folder.path()).unwrap().solves().count(), 2);
}

#[test]
fn a_damaged_file_is_set_aside_and_a_newer_one_left_alone() {
    let folder = folder_with::<Records>(&PROGRESS_V1[..90]);
    let Err(StoreError::SetAside { to, .. }) = load::<Records>(folder.path()) else { panic!("not set aside") };
    assert_eq!(fs::read_to_string(to).unwrap(), &PROGRESS_V1[..90]);
    assert_eq!(load::<Records>(folder.path()).unwrap(), Records::default());

    let newer = PROGRESS_V1.replace("version: 1", "version: 9");
    let folder = folder_with::<Records>(&newer);
    assert!(
        update(folder.path(), |records: &mut Records| records.levels.clear())
            .unwrap_err()
            .to_string()
            .contains("version 9")
    );
    assert_eq!(fs::read_to_string(folder.path().join(Records::FILE_NAME)).unwrap(), newer);
}

fn add_macro(macros: &mut Macros) {
    macros.0.push(Macro { name: "Idle".into(), puzzle: Puzzle::CUBE, twists: Vec::new() });
}

#[test]
fn changes_by_several_copies_at_once_all_stay() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for _ in 0..12 {
            scope.spawn(|| update(folder.path(), add_macro).unwrap());
        }
    });
    assert_eq!(load::<Macros>(folder.path()).unwrap().0.len(), 12);
}

#[test]
fn a_change_that_could_not_be_written_goes_with_the_next() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("home");
    fs::write(&folder, "a file in the way").unwrap();
    let mut store = Store::<Macros>::new(folder.clone());
    let failed = store.sync(vec![Arc::new(add_macro)]);
    assert!(failed.trouble.is_some() && failed.contents.0.len() == 1);
    fs::remove_file(&folder).unwrap();
    assert_eq!(store.sync(vec![Arc::new(add_macro)]).contents.0.len(), 2);
    assert_eq!(load::<Macros>(&folder).unwrap().0.len(), 2);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "no lock is left");
}

fn add_solve(records: &mut Records) {
    let mut session = Session::solved(Puzzle::POCKET);
    session.tally.is_timed = true;
    records.add(&session, &[], Duration::ZERO);
}

#[test]
fn records_outlast_whatever_happens_to_their_file() {
    let harms: [fn(&Path); 4] = [
        |path| fs::write(path, &PROGRESS_V1[..90]).unwrap(),
        |path| fs::write(path, "").unwrap(),
        |path| fs::write(path, "(version: 1, contents: ())").unwrap(),
        |path| fs::remove_file(path).unwrap(),
    ];
    for (harm, solves) in harms.into_iter().flat_map(|harm| [(harm, 0), (harm, 2)]) {
        let folder = folder_with::<Records>(PROGRESS_V1);
        let mut store = Store::<Records>::new(folder.path().into());
        let mut expected = store.load().unwrap();
        harm(&folder.path().join(Records::FILE_NAME));
        for _ in 0..solves {
            add_solve(&mut expected);
            assert_eq!(store.sync(vec![Arc::new(add_solve)]).contents, expected);
        }
        let Synced { contents, .. } = store.sync(Vec::new());
        assert_eq!((&contents, &load::<Records>(folder.path()).unwrap()), (&expected, &expected));
    }
}

#[test]
fn damaged_macros_are_set_aside_and_written_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut store = Store::<Macros>::new(folder.path().into());
    store.sync(vec![Arc::new(add_macro)]);
    fs::write(folder.path().join(Macros::FILE_NAME), "(vers").unwrap();
    let Synced { contents, trouble } = store.sync(vec![Arc::new(add_macro)]);
    assert!(matches!(trouble, Some(StoreError::SetAside { to, .. }) if fs::read(&to).unwrap() == b"(vers"));
    assert_eq!((contents.0.len(), load::<Macros>(folder.path()).unwrap().0.len()), (2, 2));
}

proptest! {
    #![proptest_config(strategies::config(48))]

    #[test]
    fn macros_round_trip_whatever_their_names(
        (puzzle, twists) in strategies::twisted(11, 1..9),
        name in r##"[a-z"#\\'\n\r (),é]{0,12}"##,
    ) {
        let folder = tempfile::tempdir().unwrap();
        let added = Macro { name, puzzle, twists };
        let copy = added.clone();
        update(folder.path(), move |macros: &mut Macros| macros.0.push(copy.clone())).unwrap();
        prop_assert_eq!(load::<Macros>(folder.path()).unwrap(), Macros(vec![added]));
    }
}
