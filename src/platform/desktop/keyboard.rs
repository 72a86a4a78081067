//! Keys that a system keeps for itself.

/// Bindings that take the place of the usual ones here, in the form of `default.keys.ron`.
///
/// Cmd+H hides the window on macOS, before the game sees it. The control key and H still work there.
pub const OTHER_BINDINGS: &str = if cfg!(target_os = "macos") { r#"{ Hint: ["Ctrl+I", "Ctrl+H"] }"# } else { "{}" };

/// Only a browser has a screen's keyboard to bring up.
pub fn follow_text_fields(_has_focus: bool) {}

pub fn is_shown() -> bool {
    false
}
