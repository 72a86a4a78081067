//! Windows opens a console for the program, because it is a command line too. The game has no use for that.

/// Closes the console if it was opened for this program alone. One that a shell shares stays, for errors and Ctrl-C.
#[cfg(windows)]
pub fn close_if_ours() {
    use win32console::console::WinConsole;

    // The list is padded with zeros.
    let is_ours = WinConsole::get_process_list().is_ok_and(|ids| ids.iter().filter(|&&id| id != 0).count() == 1);
    if is_ours {
        WinConsole::free_console().ok();
    }
}

#[cfg(not(windows))]
pub fn close_if_ours() {}

/// For a failure that ends the game.
pub fn report_failure(cause: &str) {
    use std::io::Write;
    writeln!(std::io::stderr(), "hypertwist: {cause}").ok();
}
