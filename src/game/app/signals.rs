//! Makes Ctrl-C and the system's request to end into Quit, so that they too save first.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use bevy::{
    prelude::*,
    winit::{EventLoopProxyWrapper, WinitUserEvent},
};

use crate::{
    game::play::command::Command,
    platform::{clock::Instant, signals},
};

/// After this, another signal ends the program unsaved. Sooner, it is the same request: many senders repeat theirs.
const PATIENCE: Duration = Duration::from_secs(3);

pub(super) fn plugin(app: &mut App) {
    let is_signalled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_signalled);
    let event_loop = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    let mut first_at = None;
    signals::on_request_to_end(move || {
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
