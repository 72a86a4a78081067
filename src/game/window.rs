//! Opens the window, keeps its title current, and redraws it only while something moves.

use std::{
    panic::{self, AssertUnwindSafe},
    time::Duration,
};

use bevy::{
    log::{Level, LogPlugin},
    pbr::PbrPlugin,
    prelude::*,
    window::{RequestRedraw, WindowResizeConstraints},
    winit::{UpdateMode, WinitSettings},
};

use super::{Screen, Step, assets::Opening, current::Current, drawing, storage::Folder, ui};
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
    let mut app = App::new();
    start_engine(&mut app)?;
    let idle = UpdateMode::reactive_low_power(Duration::from_secs(1));
    app.insert_resource(WinitSettings { focused_mode: idle, unfocused_mode: idle })
        .insert_resource(Folder { data: home::data_folder(), tables: home::table_folder() })
        .insert_resource(Opening(launch))
        .add_plugins((super::logic, drawing::plugin, ui::plugin))
        .add_systems(Update, name_window.in_set(Step::Draw))
        .add_systems(Last, redraw_after_input);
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
    // The methods in a race each need a thread, and shaders are compiled in the same pool.
    let mut task_pool_options = TaskPoolOptions::default();
    (task_pool_options.async_compute.min_threads, task_pool_options.async_compute.max_threads) = (10, 10);
    task_pool_options.compute.min_threads = bevy::tasks::available_parallelism().div_ceil(2);
    let plugins = DefaultPlugins
        .set(TaskPoolPlugin { task_pool_options })
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() })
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

/// An event takes a few frames to pass through the interface, the game and the renderer.
fn redraw_after_input(
    mut events: MessageReader<bevy::window::WindowEvent>,
    mut redraws: ParamSet<(MessageReader<RequestRedraw>, MessageWriter<RequestRedraw>)>,
    screen: Res<State<Screen>>,
    time: Res<Time<Real>>,
    mut frames_left: Local<u8>,
) {
    // Shaders compile in the background during the first moments.
    let is_starting = *screen.get() == Screen::Loading || time.elapsed_secs() < 3.0;
    if events.read().count() + redraws.p0().read().count() > 0 || is_starting {
        *frames_left = 3;
    }
    if *frames_left > 0 {
        *frames_left -= 1;
        redraws.p1().write(RequestRedraw);
        redraws.p0().clear();
    }
}
