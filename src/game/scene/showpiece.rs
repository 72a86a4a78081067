//! The title screen's hypercube, which twists and sways through the fourth dimension by itself.

use bevy::{prelude::*, window::WindowEvent};

use super::{
    animation::{Animation, Demonstration},
    camera::Nudge,
    view::View,
};
use crate::{
    game::{
        play::{command::Command, current::Current, settings::Settings},
        schedule::{FrameSet, Screen},
    },
    notation,
    puzzle::{self, Puzzle, inverted},
};

/// It makes these, and then undoes them.
const TWISTS: &str = "RU IUFR UO";
const PAUSE_SECONDS: f32 = 2.0;
/// How far it leans into the fourth dimension, in radians. Much further, and the hidden cell would come into view.
const SWAY: f32 = 0.2;
/// With nobody at the controls for this long, it comes to rest, and so does the processor.
const PATIENCE_SECONDS: f32 = 20.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Show>()
        .add_systems(OnEnter(Screen::Title), begin)
        .add_systems(OnExit(Screen::Title), end)
        .add_systems(Update, perform.in_set(FrameSet::React).run_if(in_state(Screen::Title)));
}

#[derive(Resource, Default)]
struct Show {
    seconds: f32,
    /// Since the last twist.
    paused: f32,
    unattended: f32,
    is_mixed: bool,
}

fn begin(mut show: ResMut<Show>, mut commands: MessageWriter<Command>) {
    *show = Show::default();
    commands.write(Command::ResetView);
}

fn end(current: Res<Current>, mut animation: ResMut<Animation>, mut commands: MessageWriter<Command>) {
    if animation.demonstration().is_some() {
        *animation = Animation::resting(&current);
    }
    commands.write(Command::ResetView);
}

fn perform(
    mut events: MessageReader<WindowEvent>,
    time: Res<Time>,
    settings: Res<Settings>,
    next_screen: Res<NextState<Screen>>,
    mut show: ResMut<Show>,
    mut animation: ResMut<Animation>,
    mut view: ResMut<View>,
    mut nudges: MessageWriter<Nudge>,
) -> Result {
    // A game that has just been loaded has the stage.
    if !matches!(*next_screen, NextState::Unchanged) {
        return Ok(());
    }
    if animation.demonstration() != Some(&Demonstration::Showpiece) {
        animation.demonstrate(Demonstration::Showpiece, puzzle::State::solved(Puzzle::HYPERCUBE), &[]);
        show.is_mixed = false;
    }
    let seconds = time.delta_secs().min(0.1);
    show.unattended = if events.read().count() > 0 { 0.0 } else { show.unattended + seconds };
    if settings.reduced_motion || show.unattended > PATIENCE_SECONDS {
        return Ok(());
    }
    let step = seconds * (PATIENCE_SECONDS - show.unattended).min(1.0);
    show.seconds += step;
    nudges.write(Nudge::Orbit(Vec2::X * 0.014 * (0.4 * show.seconds).cos() * step));
    *view = View::default();
    view.turn(SWAY * Vec3::new((0.7 * show.seconds).sin(), 0.6 * (0.45 * show.seconds).sin(), 0.0));

    show.paused = if animation.is_idle() { show.paused + step } else { 0.0 };
    if show.paused > PAUSE_SECONDS {
        let mixing = notation::parse(Puzzle::HYPERCUBE, TWISTS)?;
        let twists = if show.is_mixed { inverted(&mixing) } else { mixing };
        let from = animation.shown().clone();
        animation.demonstrate(Demonstration::Showpiece, from, &twists);
        show.is_mixed = !show.is_mixed;
    }
    Ok(())
}
