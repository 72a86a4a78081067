//! Bevy's window and threads on a desktop.

use std::panic::{self, AssertUnwindSafe};

use bevy::{
    app::{PluginGroupBuilder, TerminalCtrlCHandlerPlugin},
    prelude::*,
    window::{Monitor, PrimaryMonitor, WindowResizeConstraints},
};

use super::threads;

/// In logical pixels.
const USUAL_SIZE: UVec2 = UVec2::new(1280, 720);
const SMALLEST_SIZE: Vec2 = Vec2::new(800.0, 500.0);
/// For the window's frame, and the system's bars.
const ROOM_AROUND: Vec2 = Vec2::new(40.0, 110.0);

pub fn window() -> Window {
    Window {
        resolution: USUAL_SIZE.into(),
        resize_constraints: WindowResizeConstraints {
            min_width: SMALLEST_SIZE.x,
            min_height: SMALLEST_SIZE.y,
            ..default()
        },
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
        app.add_plugins(plugins).add_systems(Update, fit_window);
    }));
    panic::set_hook(usual_hook);
    started.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        text.unwrap_or("the engine did not start").into()
    })
}

/// Once, as soon as the screens are known.
fn fit_window(
    monitors: Query<(&Monitor, Has<PrimaryMonitor>)>,
    mut window: Single<&mut Window>,
    mut is_done: Local<bool>,
) {
    let Some((monitor, _)) = monitors.iter().max_by_key(|&(_, is_primary)| is_primary).filter(|_| !*is_done) else {
        return;
    };
    *is_done = true;
    let size = first_size(monitor.physical_size(), monitor.scale_factor as f32);
    if size != USUAL_SIZE.as_vec2() {
        window.resolution.set(size.x, size.y);
        window.position = WindowPosition::Centered(MonitorSelection::Current);
    }
}

fn first_size(screen: UVec2, scale: f32) -> Vec2 {
    (screen.as_vec2() / scale - ROOM_AROUND).clamp(SMALLEST_SIZE, USUAL_SIZE.as_vec2())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_window_fits_its_screen() {
        let sizes = [1.0, 1.5].map(|scale| first_size(UVec2::new(1920, 1080), scale));
        assert_eq!(sizes, [Vec2::new(1280.0, 720.0), Vec2::new(1240.0, 610.0)]);
    }
}
