//! Keeps every game among the recent ones. A thread of its own writes the files, so that no frame waits for the disk.
//!
//! The last save is made when [`Autosave`] is dropped. That happens on every way out, also those that leave no frame to
//! run a system in, such as Cmd+Q on macOS.

use std::{collections::VecDeque, path::PathBuf, time::Duration};

use bevy::{prelude::*, window::RequestRedraw};

use super::persistent::report_on_exit;
use crate::{
    formats::{
        FileError,
        player::recent::{self, Archive},
    },
    game::{
        folders::Folders,
        play::{
            current::{Current, Deleted, KeepGame},
            easel::Easel,
            notice::Notices,
            twists::{Recorded, Source},
        },
        schedule::FrameSet,
    },
    platform::{
        files,
        worker::{Reply, Worker},
    },
    session::{GameId, Session, Tally},
};

/// Between saves, while twists keep coming.
const PAUSE: Duration = Duration::from_millis(500);

/// Between saves when only the clock has moved, and between tries after a failure.
const LONG_PAUSE: Duration = Duration::from_secs(5);

pub(super) fn plugin(app: &mut App) {
    app.add_message::<DeleteGame>()
        .add_systems(PreStartup, start)
        .add_systems(Update, delete.in_set(FrameSet::Command))
        .add_systems(Update, keep_games.after(FrameSet::React))
        .add_systems(Last, save_when_due);
}

/// One of the recent games, by its file.
#[derive(Message)]
pub struct DeleteGame(pub PathBuf);

#[derive(Resource)]
pub struct Autosave {
    /// `None` on a system with no home folder.
    worker: Option<Worker<Archive>>,
    /// Whether there are recent games that were not played in this run.
    pub had_games: bool,
    /// The current game as the last frame left it, and its revision.
    latest: Option<(Session, u64)>,
    /// Saves that have not ended yet, the oldest first.
    pending: VecDeque<Reply<Result<(), FileError>>>,
    /// What the player has been told, while saving fails.
    failure: Option<String>,
    /// A painting is open on the current game's puzzle. Then even a blank game is kept, to lead back to it.
    is_painting: bool,
    /// Games from links that the player has not changed. They are not saved.
    visits: Vec<GameId>,
    saved: Option<Moment>,
    /// The last current game that was sent to a file.
    written: Option<GameId>,
    saved_at: Duration,
}

/// What a save was made from.
#[derive(Clone, Copy, PartialEq)]
struct Moment {
    game: GameId,
    revision: u64,
    tally: Tally,
}

impl Moment {
    fn without_clock(self) -> Self {
        Self { tally: Tally { time: Duration::ZERO, inspection: None, ..self.tally }, ..self }
    }
}

fn start(mut commands: Commands, folders: Res<Folders>) {
    let worker = folders.games().map(|folder| Worker::new(Archive::new(folder)));
    if let Some(worker) = &worker {
        worker.run(|archive| archive.tidy());
    }
    commands.insert_resource(Autosave {
        worker,
        had_games: folders.games().is_some_and(|folder| recent::list(&folder).len() > 0),
        latest: None,
        pending: VecDeque::new(),
        failure: None,
        is_painting: false,
        visits: Vec::new(),
        saved: None,
        written: None,
        saved_at: Duration::ZERO,
    });
}

impl Autosave {
    /// Runs `job` once the current game is saved. `None` on a system with no home folder.
    pub fn ask<T: Send + 'static>(&mut self, job: impl FnOnce(&mut Archive) -> T + Send + 'static) -> Option<Reply<T>> {
        self.save();
        Some(self.worker.as_ref()?.run(job))
    }

    pub(super) fn visit(&mut self, game: GameId) {
        self.visits.push(game);
    }

    pub fn is_visiting(&self, game: GameId) -> bool {
        self.visits.contains(&game)
    }

    /// Makes a visited game the player's own.
    pub(super) fn adopt(&mut self, game: GameId) {
        self.visits.retain(|&visited| visited != game);
        self.saved = None;
    }

    /// The current game, once a save of it has been started.
    pub fn saved_game(&self) -> Option<GameId> {
        self.written.filter(|&game| self.latest.as_ref().is_some_and(|(session, _)| session.id == game))
    }

    fn keep(&mut self, session: Session) {
        if let Some(worker) = &self.worker {
            self.pending.push_back(worker.run(move |archive| archive.save(session)));
        }
    }

    /// Saves a game that another has replaced, or discards it if it is blank, an unplayed level or a solved
    /// problem of a drill, which would only crowd the list.
    fn leave(&mut self, session: Session, revision: u64) {
        let is_solved_problem = session.drill().is_some() && session.is_at_goal();
        let is_clutter = session.level.is_some() && session.is_untouched() || is_solved_problem || session.is_blank();
        if !is_clutter {
            self.latest = Some((session, revision));
            self.save();
        } else if let Some(worker) = &self.worker {
            worker.run(move |archive| archive.discard(&session));
        }
        self.latest = None;
        self.saved = None;
    }

    fn note(&mut self, current: &mut Current) {
        for replaced in current.take_replaced() {
            self.keep(replaced);
        }
        match &mut self.latest {
            Some((session, revision)) if *revision == current.revision() => session.tally = current.tally,
            latest => *latest = Some((Session::clone(current), current.revision())),
        }
    }

    fn now(&self) -> Option<Moment> {
        let (session, revision) = self.latest.as_ref()?;
        Some(Moment { game: session.id, revision: *revision, tally: session.tally })
    }

    /// Starts to save the current game if it has changed, and whatever could not be saved before.
    pub fn save(&mut self) {
        let now = self.now();
        let has_changed = self.saved != now;
        self.saved = now;
        let changed = self.latest.as_ref().filter(|(session, _)| has_changed && self.is_worth_saving(session));
        if let Some((session, _)) = changed {
            self.written = Some(session.id);
            self.keep(session.clone());
        } else if let Some(worker) = self.worker.as_ref().filter(|_| self.failure.is_some()) {
            self.pending.push_back(worker.run(Archive::save_all));
        }
    }

    fn is_worth_saving(&self, session: &Session) -> bool {
        (self.is_painting || !session.is_blank()) && !self.is_visiting(session.id)
    }

    fn report(&mut self, notices: &mut Notices) {
        while let Some(result) = self.pending.front_mut().and_then(Reply::poll) {
            self.pending.pop_front();
            let failure =
                result.err().map(|error| format!("This game is not being saved. {error}. Save it elsewhere."));
            if failure.is_none() && self.failure.is_some() {
                notices.say("The game is being saved again.");
            }
            if failure.is_some() != self.failure.is_some() {
                notices.follow_trouble(&mut self.failure, failure);
            }
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.save();
        if let Some(worker) = &self.worker {
            worker.run(|archive| {
                if let Err(error) = archive.save_all() {
                    report_on_exit(error);
                }
            });
        }
    }
}

fn keep_games(mut games: ResMut<Messages<KeepGame>>, mut autosave: ResMut<Autosave>) {
    for game in games.drain() {
        match game {
            KeepGame::Left { session, revision } => autosave.leave(session, revision),
            KeepGame::Fork(session) => autosave.keep(session),
        }
    }
}

/// The game that was deleted, if this run has played it, and whether any are left.
type Deletion = Result<(Option<GameId>, bool), FileError>;

fn delete(
    mut requests: MessageReader<DeleteGame>,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
    mut deletions: MessageWriter<Deleted>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut pending: Local<VecDeque<Reply<Deletion>>>,
) {
    for DeleteGame(path) in requests.read() {
        let path = path.clone();
        pending.extend(autosave.ask(move |archive| Ok((archive.delete(&path)?, archive.list().len() > 0))));
    }
    let Some(reply) = pending.front_mut() else { return };
    redraws.write(RequestRedraw);
    match reply.poll() {
        None => return,
        Some(Ok((game, are_any_left))) => {
            autosave.had_games = are_any_left;
            deletions.write_batch(game.map(Deleted));
        }
        Some(Err(error)) => notices.error(format!("Cannot delete {error}.")),
    }
    pending.pop_front();
}

fn save_when_due(
    mut recorded: MessageReader<Recorded>,
    time: Res<Time<Real>>,
    easel: Res<Easel>,
    mut current: ResMut<Current>,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
) {
    autosave.report(&mut notices);
    autosave.note(current.bypass_change_detection());
    let is_painting = current.is_open() && easel.open(current.puzzle()).is_some();
    if !std::mem::replace(&mut autosave.is_painting, is_painting) && is_painting {
        autosave.saved = None;
    }
    let is_only_clock = autosave.saved.map(Moment::without_clock) == autosave.now().map(Moment::without_clock);
    let pause = if is_only_clock { LONG_PAUSE } else { PAUSE };
    let is_new_game = autosave.saved.is_none();
    let has_own_twist = recorded.read().filter(|twist| twist.source != Source::Replay).count() > 0;
    let is_urgent = is_new_game || has_own_twist && files::MAY_END_UNWARNED;
    if is_urgent || autosave.pending.is_empty() && time.elapsed() >= autosave.saved_at + pause {
        autosave.save();
        autosave.saved_at = time.elapsed();
    }
}
