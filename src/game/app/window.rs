//! Starts the engine and opens the window, or says why it cannot.

use bevy::{
    log::{Level, LogPlugin},
    pbr::PbrPlugin,
    prelude::*,
    render::{
        RenderPlugin,
        error_handler::{RenderError, RenderErrorHandler, RenderErrorPolicy},
    },
};

use super::{benchmark::Benchmark, logic, pacing, page, signals, speaker, title_bar};
use crate::{
    game::{folders::Folders, play::current::StartupLaunch, scene::drawing, ui},
    platform::{clock::Instant, console, engine, folders},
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
    app.insert_resource(RenderErrorHandler(give_up_drawing));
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
        page::plugin,
        signals::plugin,
        speaker::plugin,
        title_bar::plugin,
    ));
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(PlayError::Other("the window failed".into())),
    }
}

/// Bevy would end without a word, and leave a page with its last picture.
fn give_up_drawing(error: &RenderError, world: &mut World, _: &mut World) -> RenderErrorPolicy {
    console::report_failure(&format!("the graphics failed: {:.200}", error.description));
    world.write_message(AppExit::error());
    RenderErrorPolicy::StopRendering
}

fn start_engine(app: &mut App) -> Result<(), PlayError> {
    let window = Window { title: "Hypertwist".into(), ..engine::window() };
    let plugins = DefaultPlugins
        // `quit` closes it, a few frames later.
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() })
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .set(PbrPlugin { add_default_deferred_lighting_plugin: false, ..default() });
    engine::start(app, plugins).map_err(|text| match text {
        text if text.contains("event loop") => PlayError::NoDisplay,
        text if text.contains("GPU") || text.contains("surface") => PlayError::NoAdapter,
        text => PlayError::Other(text.trim_end_matches('.').into()),
    })
}
