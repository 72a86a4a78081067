//! Makes Ctrl-C and the system's request to end into Quit, so that they too save first.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use bevy::{
    prelude::*,
    winit::{EventLoopProxyWrapper, WinitUserEvent},
};

use super::command::Command;

/// After this, another signal ends the program unsaved. Sooner, it is the same request: many senders repeat theirs.
const PATIENCE: Duration = Duration::from_secs(3);

pub(super) fn plugin(app: &mut App) {
    let is_signalled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_signalled);
    let event_loop = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    let mut first_at = None;
    on_signal(move || {
        if first_at.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
            std::process::exit(130);
        }
        flag.store(true, Ordering::Relaxed);
        event_loop.send_event(WinitUserEvent::WakeUp).ok();
    });
    app.add_systems(PreUpdate, move |mut commands: MessageWriter<Command>| {
        if is_signalled.swap(false, Ordering::Relaxed) {
            commands.write(Command::Quit);
        }
    });
}

#[cfg(unix)]
fn on_signal(mut handler: impl FnMut() + Send + 'static) {
    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGTERM},
        iterator::Signals,
    };

    let mut wanted = vec![SIGINT, SIGTERM];
    // `nohup` takes the terminal away, and a game started that way must outlive it.
    if std::io::IsTerminal::is_terminal(&std::io::stdout()) {
        wanted.push(SIGHUP);
    }
    if let Ok(mut signals) = Signals::new(wanted) {
        std::thread::spawn(move || signals.forever().for_each(|_| handler()));
    }
}

#[cfg(not(unix))]
fn on_signal(handler: impl FnMut() + Send + 'static) {
    ctrlc::set_handler(handler).ok();
}
