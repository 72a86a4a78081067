//! Keeps every game among the recent ones. A thread of its own writes the files, so that no frame waits for the disk.

use std::{
    path::PathBuf,
    sync::{Mutex, PoisonError, mpsc},
    time::Duration,
};

use bevy::prelude::*;

use super::{current::Current, notice::Notices, storage::Folder};
use crate::{
    formats::{self, FileError, recent::Archive},
    session::{GameId, Session, Tally},
};

/// Between saves, while twists keep coming.
const PAUSE: Duration = Duration::from_millis(500);

/// Between saves when only the clock has moved, and between tries after a failure.
const LONG_PAUSE: Duration = Duration::from_secs(5);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreStartup, start).add_systems(Last, follow);
}

type Errand = Box<dyn FnOnce(&mut Archive) + Send>;

#[derive(Resource)]
pub struct Autosave {
    /// `None` on a system with no home folder.
    errands: Option<mpsc::Sender<Errand>>,
    report: mpsc::Sender<Result<(), FileError>>,
    reports: Mutex<mpsc::Receiver<Result<(), FileError>>>,
    /// Saves that have not been reported yet.
    pending: usize,
    is_failing: bool,
    last: Option<Moment>,
    last_at: Duration,
}

/// What a save was made from.
#[derive(Clone, Copy, PartialEq)]
struct Moment {
    game: GameId,
    revision: u64,
    losses: usize,
    tally: Tally,
}

impl Moment {
    fn of(current: &Current) -> Self {
        Self { game: current.id, revision: current.revision(), losses: current.history.losses(), tally: current.tally }
    }

    fn without_clock(self) -> Self {
        Self { tally: Tally { time: Duration::ZERO, ..self.tally }, ..self }
    }
}

fn start(mut commands: Commands, folder: Res<Folder>) {
    let errands = folder.games().map(|folder| {
        let (errands, queue) = mpsc::channel::<Errand>();
        let mut archive = Archive::new(folder);
        std::thread::spawn(move || queue.into_iter().for_each(|errand| errand(&mut archive)));
        errands
    });
    let (report, reports) = mpsc::channel();
    commands.insert_resource(Autosave {
        errands,
        report,
        reports: reports.into(),
        pending: 0,
        is_failing: false,
        last: None,
        last_at: Duration::ZERO,
    });
}

impl Autosave {
    fn send(&self, errand: impl FnOnce(&mut Archive) + Send + 'static) -> bool {
        self.errands.as_ref().is_some_and(|errands| errands.send(Box::new(errand)).is_ok())
    }

    /// Waits for `errand`, and so for every save before it.
    fn ask<T: Send + 'static>(&self, errand: impl FnOnce(&mut Archive) -> T + Send + 'static) -> Option<T> {
        let (reply, replies) = mpsc::channel();
        self.send(move |archive| _ = reply.send(errand(archive)));
        replies.recv().ok()
    }

    pub fn flush(&self) {
        self.ask(|_| ());
    }

    pub fn resume(&self, path: PathBuf) -> Result<Session, FileError> {
        let wanted = path.clone();
        self.ask(move |archive| archive.resume(&wanted)).unwrap_or_else(|| formats::open(&path, None))
    }

    pub fn keep(&mut self, session: Session) {
        let report = self.report.clone();
        self.pending += usize::from(self.send(move |archive| _ = report.send(archive.save(&session))));
    }

    /// Has the last word on a game that another is about to replace.
    pub fn leave(&mut self, current: &Current) {
        let game = current.id;
        if current.level.is_some() && current.is_untouched() {
            self.send(move |archive| archive.discard(game));
        } else {
            self.save(current);
        }
    }

    fn save(&mut self, current: &Current) {
        let now = Moment::of(current);
        let last = self.last.replace(now);
        if last.is_some_and(|last| last.game == now.game && last.losses != now.losses) {
            // A twist after a long way back has replaced the rest, which becomes a game of its own.
            let mut replaced = current.fork();
            replaced.history.swap_lines();
            self.keep(replaced);
        }
        if (last != Some(now) || self.is_failing) && !current.is_blank() {
            self.keep(Session::clone(current));
        }
    }
}

fn follow(
    exits: MessageReader<AppExit>,
    time: Res<Time<Real>>,
    current: Res<Current>,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
) {
    let Autosave { reports, pending, is_failing, .. } = &mut *autosave;
    for result in reports.get_mut().unwrap_or_else(PoisonError::into_inner).try_iter() {
        *pending -= 1;
        match (result.as_ref(), std::mem::replace(is_failing, result.is_err())) {
            (Err(error), false) => notices.error(format!("This game is not being saved. {error}. Save it elsewhere.")),
            (Ok(()), true) => notices.say("The game is being saved again."),
            _ => {}
        }
    }
    let (now, last) = (Moment::of(&current), autosave.last);
    let pause = if last.map(Moment::without_clock) == Some(now.without_clock()) { LONG_PAUSE } else { PAUSE };
    // A new game is noted at once, and so is a replaced line, before another can take its place on the shelf.
    let is_urgent = last.is_none_or(|last| (last.game, last.losses) != (now.game, now.losses)) || !exits.is_empty();
    if is_urgent || autosave.pending == 0 && time.elapsed() >= autosave.last_at + pause {
        autosave.save(&current);
        autosave.last_at = time.elapsed();
    }
    if !exits.is_empty() {
        autosave.flush();
    }
}
