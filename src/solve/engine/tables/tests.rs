use std::{fs, path::Path};

use super::{
    table::{Status, VERSION},
    *,
};
use crate::puzzle::Puzzle;

fn contents() -> Vec<u8> {
    (0..100_000_u32).flat_map(u32::to_le_bytes).collect()
}

fn table() -> Table {
    Table::new("sample", Puzzle::CUBE, |_| contents())
}

fn loaded(table: Table, folder: &Path) -> Status {
    table.load(Some(folder));
    assert_eq!(table.bytes(), Some(&contents()[..]));
    table.status()
}

#[test]
fn a_cached_table_is_not_built_again() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(table().condition(folder.path()), Condition::Missing);
    loaded(table(), folder.path());
    assert!(table().is_in(folder.path()));
    loaded(Table::new("sample", Puzzle::CUBE, |_| panic!("built twice")), folder.path());
}

#[test]
fn a_damaged_or_outdated_file_is_rebuilt() {
    let folder = tempfile::tempdir().unwrap();
    loaded(table(), folder.path());
    let path = table().path(folder.path());
    let good = fs::read(&path).unwrap();
    let flipped = |at: usize| [&good[..at], &[!good[at]], &good[at + 1..]].concat();
    let damaged = [
        flipped(0),
        flipped(21),
        flipped(30),
        flipped(5000),
        good[..900].to_vec(),
        [&good[..], b"x"].concat(),
        Vec::new(),
    ];
    for (bytes, condition) in
        damaged.map(|bytes| (bytes, Condition::Damaged)).into_iter().chain([(flipped(16), Condition::Outdated)])
    {
        fs::write(&path, bytes).unwrap();
        assert_eq!(table().condition(folder.path()), condition);
        assert!(condition != Condition::Outdated || !table().is_in(folder.path()));
        loaded(table(), folder.path());
        assert_eq!(table().condition(folder.path()), Condition::Good);
    }
}

#[test]
fn a_panic_in_a_build_ends_the_wait_and_caches_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let table =
        Table::new("sample", Puzzle::CUBE, |_| rayon::join(Vec::new, || -> u8 { panic!("on another thread") }).0);
    table.load(Some(folder.path()));
    assert!(matches!(table.status(), Status::Failed(_)) && table.bytes().is_none());
    assert_eq!(table.condition(folder.path()), Condition::Missing);
}

#[test]
fn the_version_follows_the_source() {
    assert_eq!(fingerprint::of(Path::new(env!("CARGO_MANIFEST_DIR"))).unwrap(), VERSION);

    let root = tempfile::tempdir().unwrap();
    fs::create_dir_all(root.path().join("src/solve/new")).unwrap();
    let after_writing = |name: &str, text: &str| {
        fs::write(root.path().join("src/solve/new").join(name), text).unwrap();
        fingerprint::of(root.path()).unwrap()
    };
    let first = after_writing("layout.rs", "const BITS: usize = 4;");
    assert_eq!(after_writing("tests.rs", "// Tests build no cached table."), first);
    assert_ne!(after_writing("layout.rs", "const BITS: usize = 5;"), first);
}

#[test]
fn a_folder_that_cannot_be_written_still_gives_the_table() {
    let not_a_folder = tempfile::NamedTempFile::new().unwrap();
    assert!(matches!(loaded(table(), not_a_folder.path()), Status::NotSaved(_)));
}

#[test]
fn many_may_share_the_folder_and_clearing_takes_only_tables() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert!(matches!(loaded(table(), folder.path()), Status::Ready)));
        }
    });
    fs::write(folder.path().join("notes.txt"), "mine").unwrap();
    assert_eq!(clear(folder.path()).unwrap(), 400_032);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
