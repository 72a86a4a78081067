//! Runs solvers for the command line: a progress line on a terminal, and Ctrl-C for the best so far.

use std::{
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    time::Duration,
};

use indicatif::{ProgressBar, ProgressStyle};

use crate::{platform::signals, solve::Monitor};

#[derive(Default)]
pub struct Watcher {
    current: Mutex<Arc<Monitor>>,
    interrupted: AtomicBool,
}

impl Watcher {
    /// Takes over Ctrl-C. A second Ctrl-C ends the program at once.
    pub fn install() -> Arc<Self> {
        let watcher = Arc::new(Self::default());
        let handler = Arc::clone(&watcher);
        signals::on_interrupt(move || {
            if handler.interrupted.swap(true, Ordering::SeqCst) {
                std::process::exit(130);
            }
            handler.current.lock().unwrap_or_else(PoisonError::into_inner).cancel();
        });
        watcher
    }

    pub fn was_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::SeqCst)
    }

    pub fn watch<T>(&self, work: impl FnOnce(&Monitor) -> T) -> T {
        self.watch_as("", work)
    }

    /// With `label` before what the search is doing.
    pub fn watch_as<T>(&self, label: &str, work: impl FnOnce(&Monitor) -> T) -> T {
        let monitor = Arc::new(Monitor::default());
        *self.current.lock().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&monitor);
        if self.was_interrupted() {
            monitor.cancel();
        }
        let bar = ProgressBar::new(100);
        if bar.is_hidden() {
            return work(&monitor);
        }
        bar.set_style(ProgressStyle::with_template("{bar:24} {msg}").unwrap_or_else(|_| ProgressStyle::default_bar()));
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            let monitor = &monitor;
            scope.spawn(move || {
                while finished.recv_timeout(Duration::from_millis(100)) == Err(mpsc::RecvTimeoutError::Timeout) {
                    let progress = monitor.progress();
                    let best = progress.best_length.map_or(String::new(), |length| format!(", best so far {length}"));
                    bar.set_message(format!("{label}{}{best}", progress.activity));
                    bar.set_position((100.0 * progress.fraction) as u64);
                }
                bar.finish_and_clear();
            });
            let result = work(monitor);
            drop(running);
            result
        })
    }
}
