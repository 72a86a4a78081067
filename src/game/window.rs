//! Opens the window, and gives it its title and icon.

use std::{
    panic::{self, AssertUnwindSafe},
    time::Instant,
};

use bevy::{
    app::TerminalCtrlCHandlerPlugin,
    ecs::system::NonSendMarker,
    image::ImageType,
    log::{Level, LogPlugin},
    pbr::PbrPlugin,
    prelude::*,
    render::RenderPlugin,
    window::{WindowCreated, WindowResizeConstraints},
    winit::WINIT_WINDOWS,
};

use super::{
    Screen, Step, assets::Opening, benchmark::Benchmark, current::Current, drawing, pacing, signals, storage::Folder,
    ui,
};
use crate::{home, session::Launch};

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
pub fn play(launch: Launch) -> Result<(), PlayError> {
    let (mut app, started) = (App::new(), Instant::now());
    start_engine(&mut app)?;
    // Until here, it may be needed to say why there is no window.
    #[cfg(windows)]
    if !matches!(launch, Launch::Benchmark(_)) {
        super::console::close_if_ours();
    }
    let mut folder = Folder { data: home::data_folder(), tables: home::table_folder() };
    if let Launch::Benchmark(puzzle) = launch {
        // It runs with the usual settings, and leaves no games behind.
        folder.data = None;
        app.add_plugins(Benchmark { puzzle, started });
    }
    app.insert_resource(folder)
        .insert_resource(Opening(launch))
        .add_plugins((super::logic, drawing::plugin, ui::plugin, pacing::plugin, signals::plugin))
        .add_systems(Update, (name_window.in_set(Step::Draw), set_icon));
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
    (task_pool_options.async_compute.min_threads, task_pool_options.async_compute.max_threads) = (10, 10);
    task_pool_options.compute.min_threads = bevy::tasks::available_parallelism().div_ceil(2);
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
    let started = panic::catch_unwind(AssertUnwindSafe(|| _ = app.add_plugins(plugins)));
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

fn name_window(current: Res<Current>, screen: Res<State<Screen>>, mut window: Single<&mut Window>) {
    let title = match (screen.get(), current.history.done().len()) {
        (Screen::Playing, moves) => {
            let status = if current.is_won() { "solved" } else { "unsolved" };
            let name = current
                .level
                .as_ref()
                .map_or_else(|| current.puzzle().to_string(), |level| level.title.replace('\0', ""));
            format!("{name}, {status}, move {moves} - Hypertwist")
        }
        _ => "Hypertwist".into(),
    };
    if window.title != title {
        window.title = title;
    }
}

/// For the task bar and the title bar, where the platform takes it from the window.
fn set_icon(_: NonSendMarker, mut created: MessageReader<WindowCreated>) -> Result {
    for &WindowCreated { window } in created.read() {
        let bytes = include_bytes!("../../assets/icon.png");
        let image = Image::from_buffer(bytes, ImageType::Extension("png"), default(), true, default(), default())?;
        let (width, height) = image.size().into();
        let icon = winit::window::Icon::from_rgba(image.data.unwrap_or_default(), width, height)?;
        WINIT_WINDOWS
            .with_borrow(|windows| windows.get_window(window).map(|window| window.set_window_icon(Some(icon))));
    }
    Ok(())
}
