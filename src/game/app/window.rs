//! Starts the engine and opens the window, or says why it cannot.

use std::panic::{self, AssertUnwindSafe};

use bevy::{
    app::TerminalCtrlCHandlerPlugin,
    log::{Level, LogPlugin},
    pbr::PbrPlugin,
    prelude::*,
    render::RenderPlugin,
    window::WindowResizeConstraints,
};

use super::{benchmark::Benchmark, logic, pacing, signals, speaker, title_bar};
use crate::{
    game::{folders::Folders, play::current::StartupLaunch, scene::drawing, ui},
    platform::{clock::Instant, console, folders, threads},
    session::Launch,
};

#[derive(Debug, thiserror::Error)]
pub enum PlayError {
    #[error("there is no display to open a window on")]
    NoDisplay,
    #[error("no graphics adapter was found (on Linux, install a Vulkan driver such as mesa-vulkan-drivers)")]
    NoAdapter,
    #[error("{0}")]
    Other(String),
}

/// Runs the game until its window is closed.
pub fn run(launch: Launch) -> Result<(), PlayError> {
    let mut app = App::new();
    let started = Instant::now();
    start_engine(&mut app)?;
    // Until here, it may be needed to say why there is no window.
    if !matches!(launch, Launch::Benchmark(_)) {
        console::close_if_ours();
    }
    let mut folders = Folders { data: folders::data_folder(), tables: folders::table_folder() };
    if let Launch::Benchmark(puzzle) = launch {
        // It runs with the usual settings, and leaves no games behind.
        folders.data = None;
        app.add_plugins(Benchmark { puzzle, started });
    }
    app.insert_resource(folders).insert_resource(StartupLaunch(launch)).add_plugins((
        logic::plugin,
        drawing::plugin,
        ui::plugin,
        pacing::plugin,
        signals::plugin,
        speaker::plugin,
        title_bar::plugin,
    ));
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(PlayError::Other("the window failed".into())),
    }
}

/// Bevy reports a missing display or adapter only by panicking, so this catches that and says it plainly.
fn start_engine(app: &mut App) -> Result<(), PlayError> {
    let window = Window {
        title: "Hypertwist".into(),
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints { min_width: 800.0, min_height: 500.0, ..default() },
        ..default()
    };
    // The methods in a race each need a thread.
    let mut task_pool_options = TaskPoolOptions::default();
    task_pool_options.async_compute.min_threads = 10;
    task_pool_options.async_compute.max_threads = 10;
    task_pool_options.compute.min_threads = threads::cores().div_ceil(2);
    let plugins = DefaultPlugins
        .set(TaskPoolPlugin { task_pool_options })
        // `quit` and `signals` do these, a few frames later.
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .disable::<TerminalCtrlCHandlerPlugin>()
        .set(LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() })
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .set(PbrPlugin { add_default_deferred_lighting_plugin: false, ..default() });

    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let started = panic::catch_unwind(AssertUnwindSafe(|| {
        app.add_plugins(plugins);
    }));
    panic::set_hook(usual_hook);
    started.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        match text.unwrap_or("the engine did not start") {
            text if text.contains("event loop") => PlayError::NoDisplay,
            text if text.contains("GPU") || text.contains("surface") => PlayError::NoAdapter,
            text => PlayError::Other(text.trim_end_matches('.').into()),
        }
    })
}
