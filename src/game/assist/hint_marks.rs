//! What the hint on show, and the goal of a drill, point at on the puzzle.

use bevy::prelude::*;

use super::hint::{HintDepth, Hints};
use crate::{
    coach::{Role, cycled_by},
    game::{
        play::current::Current,
        scene::{
            emphasis::HintMarks,
            signposts::{Journey, NumberedPlaces, Outline, Signposts},
        },
        schedule::FrameSet,
    },
    puzzle::{Piece, Puzzle, Rotation, Twist, inverted},
    session::Goal,
};

/// More pieces than this are only lit.
const MOST_MARKED: usize = 4;

pub(super) fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Hints>.or_eager(resource_changed::<Current>);
    app.add_systems(Update, mark.run_if(has_changed).after(FrameSet::React).before(FrameSet::Animate));
}

fn mark(hints: Res<Hints>, current: Res<Current>, mut marks: ResMut<HintMarks>, mut signposts: ResMut<Signposts>) {
    let step = hints.step();
    let mut pieces = step.map(|step| step.pieces.clone()).unwrap_or_default();
    // The step may be about a pair, of which a drill of finding asks for one.
    let asked = current.level.as_ref().and_then(|level| level.problem?.piece).filter(|_| current.is_finding());
    pieces.retain(|&piece| asked.is_none_or(|asked| asked == piece));
    let is_marked = pieces.len() <= MOST_MARKED;
    let frame =
        step.and_then(|step| step.frame).map(|frame| turn_of_homes(current.puzzle(), hints.made(&current)) * frame);
    signposts.journeys = if is_marked { journeys(current.puzzle(), &pieces, frame) } else { Vec::new() };
    signposts.is_macro_idle = step.is_some_and(|step| !step.has_sequence()) || hints.sequence().is_some();
    signposts.of_hint = cycle_of_hint(&hints, &current).or_else(|| places_of_goal(&current));
    pieces.sort();
    // Among many lit pieces, the sticker to click would be lost.
    if !is_marked && hints.twist().is_some() {
        pieces.clear();
    }
    *marks = HintMarks { pieces, dims_the_rest: !is_marked, twist: hints.twist(), frame };
}

/// How the solved puzzle, and so every home, has turned with `twists`.
fn turn_of_homes(puzzle: Puzzle, twists: &[Twist]) -> Rotation {
    let moves_homes = |twist: &&Twist| twist.turns_whole(puzzle) || twist.turns_core(puzzle);
    twists.iter().filter(moves_homes).fold(Rotation::IDENTITY, |turn, twist| twist.rotation() * turn)
}

fn journeys(puzzle: Puzzle, pieces: &[Piece], frame: Option<Rotation>) -> Vec<Journey> {
    pieces.iter().map(|&piece| Journey { piece, home: frame.map(|frame| Outline::of(puzzle, piece, frame)) }).collect()
}

/// Those of the sequence that comes next, if it is a cycle. The step's piece starts from the first, if it is in it.
fn cycle_of_hint(hints: &Hints, current: &Current) -> Option<NumberedPlaces> {
    let plan = hints.plan().filter(|_| hints.depth() >= HintDepth::Parts)?;
    let puzzle = current.puzzle();
    let mut ahead = plan.parts().filter(|(part, made)| *made < part.twists.len());
    let (mut part, mut made) = ahead.next()?;
    if part.role == Role::SetUp {
        (part, made) = ahead.next()?;
    }
    let mut cycle =
        cycled_by(puzzle, &part.twists).filter(|_| matches!(part.role, Role::Sequence { .. }) && made == 0)?;

    // Where the plan will have the piece when the sequence begins.
    let piece = *plan.step()?.pieces.first()?;
    let set_up = if hints.part()?.role == Role::SetUp { plan.rest_of_part() } else { Vec::new() };
    let ready = current.state().clone().after(&set_up);
    let first = cycle.iter().position(|&place| place == ready.place(piece));
    cycle.rotate_left(first.unwrap_or(0));
    // A flip runs its cycle back again. The places keep their numbers, so that the piece to turn is at the first.
    let opposite = inverted(&part.twists);
    if plan.parts().any(|(earlier, made)| made == opposite.len() && earlier.twists == opposite) {
        cycle.swap(0, 1);
    }
    let at_first = ready.piece_at(cycle[0]);
    let is_fetching = first.is_some() && !set_up.is_empty();
    let wanted = is_fetching.then(|| Outline::of(puzzle, at_first, ready.rotation(at_first)));
    Some(NumberedPlaces { wanted, ..NumberedPlaces::new(cycle) })
}

fn places_of_goal(current: &Current) -> Option<NumberedPlaces> {
    let Goal::Places(places) = &current.level.as_ref()?.goal else { return None };
    let puzzle = current.puzzle();
    let turn =
        if puzzle.has_core() { current.position().frames()[0] } else { turn_of_homes(puzzle, current.history.done()) };
    let places: Vec<_> = places.iter().map(|&(_, place)| puzzle.geometry().rotated(place, turn)).collect();
    Some(NumberedPlaces::new(places.try_into().ok()?))
}
