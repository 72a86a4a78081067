//! Bevy's window and threads on a desktop.

use std::panic::{self, AssertUnwindSafe};

use bevy::{
    app::{PluginGroupBuilder, TerminalCtrlCHandlerPlugin},
    prelude::*,
    window::WindowResizeConstraints,
};

use super::threads;

pub fn window() -> Window {
    Window {
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints { min_width: 800.0, min_height: 500.0, ..default() },
        ..default()
    }
}

/// Bevy reports a missing display or adapter only by panicking, so this catches that and gives its text.
pub fn start(app: &mut App, plugins: PluginGroupBuilder) -> Result<(), String> {
    // The methods in a race each need a thread.
    let mut task_pool_options = TaskPoolOptions::default();
    task_pool_options.async_compute.min_threads = 10;
    task_pool_options.async_compute.max_threads = 10;
    task_pool_options.compute.min_threads = threads::cores().div_ceil(2);
    // The game has a handler of its own, which saves first.
    let plugins = plugins.set(TaskPoolPlugin { task_pool_options }).disable::<TerminalCtrlCHandlerPlugin>();

    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let started = panic::catch_unwind(AssertUnwindSafe(|| {
        app.add_plugins(plugins);
    }));
    panic::set_hook(usual_hook);
    started.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        text.unwrap_or("the engine did not start").into()
    })
}
