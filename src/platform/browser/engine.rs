//! Bevy's window in a page: a canvas that fills it.

use bevy::{
    app::{PanicHandlerPlugin, PluginGroupBuilder},
    prelude::*,
};

pub fn window() -> Window {
    Window { canvas: Some("#game".into()), fit_canvas_to_parent: true, ..default() }
}

/// A failure here is a panic, which the page reports.
pub fn start(app: &mut App, plugins: PluginGroupBuilder) -> Result<(), String> {
    app.add_plugins(plugins.disable::<PanicHandlerPlugin>());
    Ok(())
}
