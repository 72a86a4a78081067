//! When frames are drawn: one after another while something moves, and otherwise seldom.

use std::time::Duration;

use bevy::{
    ecs::schedule::SingleThreadedExecutor,
    prelude::*,
    render::{Render, RenderApp},
    time::{TimeSystems, TimeUpdateStrategy},
    window::{RequestRedraw, WindowEvent},
    winit::{UpdateMode, WinitSettings},
};

use crate::{
    game::{
        assist::{goal::Answers, review::Reviewing, solver::Solving},
        play::{current::Current, settings::Settings},
        scene::drawing::IsSoftware,
        schedule::Screen,
    },
    platform::clock::Instant,
    solve::tables_for,
};

/// After this long with nothing moving, notices have gone and the game has been saved.
pub const SETTLING: Duration = Duration::from_secs(5);

/// Between looks at a running solver. More frames would only take its processor.
const GLANCE: Duration = Duration::from_millis(150);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(First, read_clock.before(TimeSystems)).add_systems(Last, pace);
    // Our systems are so small that sharing them among threads costs more than it gains.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    if let Some(renderer) = app.get_sub_app_mut(RenderApp) {
        renderer.edit_schedule(Render, |schedule| {
            schedule.set_executor(SingleThreadedExecutor::new());
        });
    }
}

/// Bevy would date a frame by the end of the last one. After a pause that is long ago, so a press would seem to last
/// until its release, and not be a click.
fn read_clock(mut strategy: ResMut<TimeUpdateStrategy>) {
    *strategy = TimeUpdateStrategy::ManualInstant(Instant::now());
}

fn pace(
    mut events: MessageReader<WindowEvent>,
    mut redraws: ParamSet<(MessageReader<RequestRedraw>, MessageWriter<RequestRedraw>)>,
    screen: Res<State<Screen>>,
    current: Res<Current>,
    time: Res<Time<Real>>,
    is_software: Res<IsSoftware>,
    solving: Res<Solving>,
    answers: Res<Answers>,
    reviewing: Res<Reviewing>,
    settings: Res<Settings>,
    mut winit: ResMut<WinitSettings>,
    mut frames_left: Local<u8>,
    mut moved_at: Local<Duration>,
) {
    // An event takes a few frames to pass through the interface, the game and the renderer. The start takes more.
    if *screen.get() == Screen::Loading || time.elapsed_secs() < 2.0 {
        *frames_left = 10;
    } else if events.read().count() + redraws.p0().read().count() > 0 {
        *frames_left = 3.max(*frames_left);
    }
    let is_moving = *frames_left > 0;
    if is_moving {
        *frames_left -= 1;
        *moved_at = time.elapsed();
        redraws.p1().write(RequestRedraw);
        redraws.p0().clear();
    }
    let shows_clock = *screen.get() == Screen::Playing && current.is_clock_running();
    let is_settling = time.elapsed() < *moved_at + SETTLING || tables_for(current.puzzle()).progress().is_some();
    // In software, a frame a second would take several hundredths of a core.
    let seconds = if is_settling || shows_clock && (!is_software.0 || settings.shows_splits) { 1 } else { 10 };
    let is_searching = solving.0.is_some() || answers.progress().is_some() || reviewing.progress().is_some();
    // Seconds that are counted down must not be skipped.
    let is_counting = shows_clock && current.tally.is_inspecting();
    let mode =
        UpdateMode::reactive_low_power(if is_searching || is_counting { GLANCE } else { Duration::from_secs(seconds) });
    *winit = WinitSettings { focused_mode: mode, unfocused_mode: mode };
}
