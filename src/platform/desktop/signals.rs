//! Ctrl-C, and the system's requests to end the program.

/// If the handler cannot be set, Ctrl-C still ends the program, only without running it.
pub fn on_interrupt(handler: impl FnMut() + Send + 'static) {
    ctrlc::set_handler(handler).ok();
}

/// Ctrl-C, a request to terminate, or the loss of the terminal.
#[cfg(all(feature = "game", unix))]
pub fn on_request_to_end(mut handler: impl FnMut() + Send + 'static) {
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
        std::thread::spawn(move || {
            for _ in signals.forever() {
                handler();
            }
        });
    }
}

#[cfg(all(feature = "game", not(unix)))]
pub fn on_request_to_end(handler: impl FnMut() + Send + 'static) {
    on_interrupt(handler);
}
