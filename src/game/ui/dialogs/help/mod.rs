//! The Help window: gestures, the glossary, the unfolding and the controls.

mod bindings;
mod window;

pub(super) use window::plugin;
pub use window::{Help, Page};
