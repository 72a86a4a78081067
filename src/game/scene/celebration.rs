//! Times the celebration, which begins once the winning twist has been shown.

use bevy::{prelude::*, window::RequestRedraw};

use super::animation::Animation;
use crate::game::{
    play::{
        command::Command,
        current::{Current, Jumped},
        twists::Recorded,
        win::{self, Won},
    },
    schedule::FrameSet,
};

/// How long the celebration moves.
pub const SECONDS: f32 = 3.5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Celebration>().add_systems(Update, watch.in_set(FrameSet::React).after(win::detect));
}

#[derive(Resource, Default, Debug, PartialEq)]
pub enum Celebration {
    #[default]
    No,
    /// Solved, and waiting for the animation to get there.
    Due,
    /// For this many seconds so far.
    Showing(f32),
}

fn watch(
    mut recorded: MessageReader<Recorded>,
    mut jumps: MessageReader<Jumped>,
    mut commands: MessageReader<Command>,
    time: Res<Time>,
    current: Res<Current>,
    animation: Res<Animation>,
    mut celebration: ResMut<Celebration>,
    mut wins: MessageReader<Won>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let has_jumped = jumps.read().count() > 0;
    let is_cancelled = Command::Cancel.is_among(&mut commands);
    if has_jumped || is_cancelled {
        // A level that is won always shows its way on, also after a reload.
        *celebration = if current.is_level_over() { Celebration::Showing(SECONDS) } else { Celebration::No };
    }
    let is_won = wins.read().count() > 0;
    if recorded.read().count() > 0 || is_won {
        redraw.write(RequestRedraw);
        *celebration = match (is_won, current.is_level_over()) {
            (true, _) => Celebration::Due,
            // A twist too many has been undone. The way on is shown again, without the confetti.
            (false, true) => Celebration::Showing(SECONDS),
            (false, false) => Celebration::No,
        };
        return;
    }
    *celebration = match *celebration {
        Celebration::Due if animation.is_idle() => Celebration::Showing(0.0),
        Celebration::Showing(seconds) if seconds < SECONDS => Celebration::Showing(seconds + time.delta_secs()),
        _ => return,
    };
    redraw.write(RequestRedraw);
}
