//! The campaign, as a map. No level is locked.

mod map;
mod screen;

pub(super) use screen::plugin;
