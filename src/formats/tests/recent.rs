use crate::{
    formats::{
        input::open,
        player::recent::{Archive, list},
    },
    puzzle::{Puzzle, Scrambler},
    session::Session,
};

fn play(session: &mut Session, count: usize) {
    for twist in Scrambler::new(session.puzzle(), 1).scramble(Some(count)) {
        session.history.play(twist);
    }
}

#[test]
fn a_game_goes_on_in_its_file_unless_another_copy_holds_it() {
    let folder = tempfile::tempdir().unwrap();
    let [mut first, mut second] = [(); 2].map(|()| Archive::new(folder.path().into()));
    let mut mine = Session::solved(Puzzle::CUBE);
    play(&mut mine, 2);
    first.save(mine).unwrap();
    let path = list(folder.path()).next().unwrap().path;
    let moves = || open(&path, None, &mut Default::default()).unwrap().history.done().len();

    let mut theirs = second.resume(&path).unwrap();
    play(&mut theirs, 5);
    second.save(theirs).unwrap();
    assert_eq!((list(folder.path()).len(), moves()), (2, 2));

    drop(first);
    let mut resumed = second.resume(&path).unwrap();
    play(&mut resumed, 1);
    second.save(resumed).unwrap();
    assert_eq!((list(folder.path()).len(), moves()), (2, 3));
}

#[test]
fn tidying_takes_only_what_a_crash_left() {
    let folder = tempfile::tempdir().unwrap();
    let names = || {
        let entries = std::fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().file_name());
        let mut names: Vec<_> =
            entries.map(|name| name.to_str().unwrap().rsplit('.').next().unwrap().to_owned()).collect();
        names.sort();
        names
    };
    let mut running = Archive::new(folder.path().into());
    running.save(Session::solved(Puzzle::CUBE)).unwrap();
    let create = |name| std::fs::File::create(folder.path().join(name)).unwrap();
    create("crashed.lock");
    create(".tmpOld").set_modified(std::time::UNIX_EPOCH).unwrap();
    create(".tmpNew");

    Archive::new(folder.path().into()).tidy();
    assert_eq!(names(), ["lock", "ron", "tmpNew"]);
    drop(running);
    assert_eq!(names(), ["ron", "tmpNew"]);
}

#[test]
fn a_deleted_game_stays_deleted_and_one_that_another_copy_holds_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let [mut first, mut second] = [(); 2].map(|()| Archive::new(folder.path().into()));
    let mut mine = Session::solved(Puzzle::CUBE);
    play(&mut mine, 2);
    first.save(mine.clone()).unwrap();
    let path = list(folder.path()).next().unwrap().path;
    assert!(second.delete(&path).unwrap_err().to_string().contains("another window"));
    assert_eq!(first.delete(&path).unwrap(), Some(mine.id));
    first.save(mine).unwrap();
    assert_eq!(list(folder.path()).len(), 0);
}
