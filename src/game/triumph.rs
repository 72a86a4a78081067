//! Notices the moment when the puzzle is solved.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    Step,
    animation::Animation,
    command::Command,
    current::{Current, Jumped},
    twists::{Recorded, Source},
};
use crate::session::Start;

/// How long the celebration moves.
pub const SECONDS: f32 = 3.5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Triumph>().add_message::<Won>().add_systems(Update, watch.in_set(Step::React));
}

/// A twist has just reached the goal.
#[derive(Message)]
pub struct Won;

#[derive(Resource, Default, Debug, PartialEq)]
pub enum Triumph {
    #[default]
    No,
    /// Solved, and waiting for the animation to get there.
    Due,
    /// For this many seconds so far.
    Showing(f32),
}

fn watch(
    (mut recorded, mut jumps, mut commands): (MessageReader<Recorded>, MessageReader<Jumped>, MessageReader<Command>),
    (time, current, animation): (Res<Time>, Res<Current>, Res<Animation>),
    mut triumph: ResMut<Triumph>,
    (mut wins, mut redraw): (MessageWriter<Won>, MessageWriter<RequestRedraw>),
) {
    if jumps.read().count() + commands.read().filter(|&&command| command == Command::Cancel).count() > 0 {
        *triumph = Triumph::No;
    }
    if let Some(last) = recorded.read().last() {
        let is_won = current.is_won() && last.source != Source::Undo && is_a_feat(&current);
        wins.write_batch(is_won.then_some(Won));
        *triumph = if is_won { Triumph::Due } else { Triumph::No };
        return;
    }
    *triumph = match *triumph {
        Triumph::Due if animation.is_idle() => Triumph::Showing(0.0),
        Triumph::Showing(seconds) if seconds < SECONDS => Triumph::Showing(seconds + time.delta_secs()),
        _ => return,
    };
    redraw.write(RequestRedraw);
}

/// Turning a layer of the solved puzzle and turning it back is no feat.
fn is_a_feat(current: &Current) -> bool {
    let was_scrambled =
        current.level.is_some() || !matches!(current.start(), Start::Scramble(twists) if twists.is_empty());
    current.stm() >= if was_scrambled { 1 } else { 4 }
}
