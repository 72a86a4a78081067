//! Keys that a system keeps for itself.

/// Cmd+H hides the window on macOS, before the game sees it.
pub const TAKES_COMMAND_H: bool = cfg!(target_os = "macos");
