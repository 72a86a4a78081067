//! A desktop has no page round the game, so there is little to tell or to hear.

use std::path::Path;

use crate::platform::event::PageEvent;

/// Whether the game can end itself.
pub const CAN_QUIT: bool = true;

/// What a link has before its `#`. A release is built with the address of its site, and other copies have none.
pub fn site_address() -> String {
    option_env!("HYPERTWIST_SITE").unwrap_or_default().into()
}

/// Whether to expect fingers before any has touched the window.
pub fn expects_touch() -> bool {
    false
}

pub fn on_event(_wake: impl Fn() + 'static) {}

pub fn next_event() -> Option<PageEvent> {
    None
}

pub fn set_status(_status: &str, _notice: &str) {}

pub fn set_game_on_show(_path: Option<&Path>) {}

pub fn show_screen(_name: &str) {}

pub fn show_link(_link: &str) {}

pub fn forget_link() {}
