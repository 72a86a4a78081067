//! The player's small files, written in the background: settings, progress, macros and paintings.

use std::{io::Write, ops::Deref, sync::Arc, time::Duration};

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    formats::player::store::{Change, Store, StoreError, Stored, Synced},
    game::{folders::Folders, play::notice::Notices},
    platform::{
        files,
        worker::{Reply, Worker},
    },
};

/// Between writes of one file. A slider changes the settings on every frame of a drag, but a tab may close at once.
const PAUSE: Duration = Duration::from_millis(if files::MAY_END_UNWARNED { 0 } else { 500 });

/// Between tries after a failure.
const LONG_PAUSE: Duration = Duration::from_secs(5);

/// A file's contents. A change shows here at once, and is written in the background, or else when this is dropped.
#[derive(Default)]
pub struct Persistent<T: Stored> {
    contents: T,
    /// `None` on a system with no home folder.
    worker: Option<Worker<Store<T>>>,
    unsent: Vec<Change<T>>,
    writing: Option<Reply<Synced<T>>>,
    next_write: Duration,
    /// When to try again, after a write that was refused.
    next_retry: Option<Duration>,
    /// What the player has been told of that.
    refusal: Option<String>,
}

impl<T: Stored> Deref for Persistent<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.contents
    }
}

impl<T: Stored> Persistent<T> {
    pub fn change(&mut self, change: impl Fn(&mut T) + Send + Sync + 'static) {
        change(&mut self.contents);
        if self.worker.is_some() {
            self.unsent.push(Arc::new(change));
        }
    }
}

impl<T: Stored> Drop for Persistent<T> {
    fn drop(&mut self) {
        let changes = std::mem::take(&mut self.unsent);
        if let Some(worker) = &self.worker {
            worker.run(|store| {
                if let Err(error) = store.finish(changes) {
                    report_on_exit(error);
                }
            });
        }
    }
}

/// For when there is no window left to say it in.
pub fn report_on_exit(error: impl std::fmt::Display) {
    writeln!(std::io::stderr(), "hypertwist: cannot save {error}").ok();
}

#[derive(SystemParam)]
pub struct PersistentFiles<'w> {
    folders: Res<'w, Folders>,
    time: Res<'w, Time<Real>>,
    notices: ResMut<'w, Notices>,
}

impl PersistentFiles<'_> {
    /// It waits for the disk, so it is for before the first frame.
    pub fn open<T: Stored>(&mut self) -> Persistent<T> {
        let mut file = Persistent::default();
        if let Some(folder) = &self.folders.data {
            let mut store = Store::new(folder.clone());
            match store.load() {
                Ok(contents) => file.contents = contents,
                Err(error) => self.notices.troubles.push(format!("Cannot read {error}.")),
            }
            file.worker = Some(Worker::new(store));
        }
        file
    }

    /// For every frame: takes in the last write's outcome, and starts the next.
    pub fn sync<T: Stored>(&mut self, file: &mut Persistent<T>) {
        if let Some(Synced { contents, trouble }) = Reply::take(&mut file.writing) {
            file.contents = contents;
            for change in &file.unsent {
                change(&mut file.contents);
            }
            let refusal = match trouble {
                Some(error @ StoreError::LeftAlone(_)) => Some(format!("Cannot save {error}.")),
                Some(error) => {
                    self.notices.troubles.push(format!("Cannot read {error}. The game has written it anew."));
                    None
                }
                None => None,
            };
            file.next_retry = refusal.is_some().then(|| self.time.elapsed() + LONG_PAUSE);
            self.notices.follow_trouble(&mut file.refusal, refusal);
        }
        let has_work = !file.unsent.is_empty() || file.next_retry.is_some_and(|time| self.time.elapsed() >= time);
        let is_due = file.writing.is_none() && has_work && self.time.elapsed() >= file.next_write;
        if let Some(worker) = file.worker.as_ref().filter(|_| is_due) {
            let changes = std::mem::take(&mut file.unsent);
            file.writing = Some(worker.run(|store| store.sync(changes)));
            file.next_write = self.time.elapsed() + PAUSE;
        }
    }
}
