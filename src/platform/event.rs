//! What a web page tells the game, beside the window's own events.

use std::path::PathBuf;

use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
pub enum PageEvent {
    /// The address has a new part after its `#`. This is the whole address.
    Link(String),
    /// The tab was reloaded while this one of the recent games was on show.
    Reloaded(PathBuf),
    /// The browser's Back, Forward or reload leads to the screen of this name.
    Screen(String),
    /// One was picked, dropped or pasted, and can now be read at this path.
    File(PathBuf),
    /// The browser's own key for copying was pressed.
    CopyKey,
    /// The browser's own key for pasting was pressed, perhaps in a text field.
    PasteKey(String),
    /// The clipboard's text, which the game had asked for.
    Clipboard(String),
    /// Something that the player should be told, as a sentence.
    Error(String),
    /// Why the player's files are not being kept, as a sentence, or `None` once they are again.
    Storage(Option<String>),
}
