//! The system's clipboard.

use bevy_egui::EguiClipboard;

pub fn write(clipboard: &mut EguiClipboard, text: &str) {
    clipboard.set_text(text);
}

/// `None` where the text comes later, as an event of the page.
pub fn read(clipboard: &mut EguiClipboard) -> Option<String> {
    Some(clipboard.get_text().unwrap_or_default())
}
