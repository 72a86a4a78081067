//! The macro in hand: a level hands over its cycle, and the player or a hint aims it at a place.

use bevy::prelude::*;

use super::hint::Hints;
use crate::{
    coach::{Coach, Exercise, Standing, cycled_by, noun},
    game::{
        play::{
            command::Command,
            course::{self, Course},
            current::{Current, Loaded},
            macros::ActiveMacro,
            notice::Notices,
        },
        scene::pointing::{Pointed, Pointing, PointingFor},
        schedule::FrameSet,
    },
    puzzle::{self, Cell, Piece, Puzzle, Rotation},
    session::Macro,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (hand_over, aim, aim_as_hinted.run_if(resource_changed::<Hints>))
            .chain()
            .after(course::track)
            .in_set(FrameSet::React),
    );
}

/// A level that uses its stage's cycle puts that in hand, and takes it back when the stage or the level is over.
fn hand_over(
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    course: Res<Course>,
    mut active: ResMut<ActiveMacro>,
    mut handed: Local<Option<Macro>>,
) {
    let is_new_game = loads.read().count() > 0;
    if !is_new_game && (!course.is_changed() || current.is_won()) {
        return;
    }
    let needs_none = current.drill().is_some_and(|drill| matches!(drill.exercise, Exercise::Find | Exercise::Bring));
    let cycle = course.furthest.as_ref().and_then(Standing::cycle);
    let of_level = |name| current.level.iter().flat_map(|level| &level.sequences).any(|known| known.name == name);
    let wanted =
        cycle.filter(|cycle| of_level(cycle.name) && !needs_none).map(|cycle| Macro::of(current.puzzle(), cycle));
    if is_new_game || wanted != *handed {
        if wanted.is_some() || active.chosen == *handed {
            active.choose(wanted.clone());
        }
        *handed = wanted;
    }
}

/// Turns the macro so that its second place is the one that was pointed at. Pointing there again tries the next way.
fn aim(
    mut pointed: MessageReader<Pointed>,
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    course: Res<Course>,
    mut pointing: ResMut<Pointing>,
    mut active: ResMut<ActiveMacro>,
    mut notices: ResMut<Notices>,
) {
    let is_cancelled = Command::Cancel.is_among(&mut commands) || active.chosen.is_none();
    let target = pointed.read().filter(|pointed| pointed.purpose == PointingFor::Aim).last();
    if (is_cancelled || target.is_some()) && pointing.0 == Some(PointingFor::Aim) {
        pointing.0 = None;
    }
    let Some(place) = target.map(|pointed| pointed.hit.slot.place) else { return };
    match active.chosen.as_ref().map(|chosen| next_aim(chosen, active.turn, place, &current, course.coach)) {
        Some(Ok(turn)) => active.turn = turn,
        Some(Err(cause)) => notices.say(cause),
        None => notices.say("Take a sequence in hand first, under Coach."),
    }
}

/// Lets the player make a hinted step with the macro's own buttons.
pub(super) fn aim_as_hinted(hints: Res<Hints>, mut active: ResMut<ActiveMacro>) {
    let Some((sequence, chosen)) = hints.sequence().zip(active.chosen.as_ref()) else { return };
    let mut turns = std::iter::once(active.turn).chain(chosen.puzzle.rotations());
    if let Some(turn) = turns.find(|&turn| chosen.plays(turn, sequence)) {
        active.turn = turn;
    }
}

/// Of the turns that take the macro's second place to `place`, the one after `now`. Those come first that leave solved
/// pieces alone, let the place's piece be fetched, and stay on screen.
///
/// A piece that only needs a flip gets the first place instead, with another such piece at the third if possible.
pub fn next_aim(
    chosen: &Macro,
    now: Rotation,
    place: Piece,
    current: &Current,
    coach: Option<Coach>,
) -> Result<Rotation, String> {
    let puzzle = chosen.puzzle;
    let geometry = puzzle.geometry();
    let [first, second, third] =
        cycled_by(puzzle, &chosen.twists).ok_or("Only a cycle of three pieces can be aimed.")?;
    let state = current.state();
    let frame =
        coach.map_or_else(|| current.position().frames()[0], |coach| coach.standing(current.position()).frame());
    let is_flip = is_turned_in_place(state, state.piece_at(place), frame);
    let aimed = if is_flip { first } else { second };
    let mut turns: Vec<_> = puzzle.rotations().filter(|&turn| geometry.rotated(aimed, turn) == place).collect();
    let fetched_from = state.place(geometry.rotated(place, frame.inverse()));
    turns.sort_by_cached_key(|&turn| {
        let [first, second, third] = [first, second, third].map(|place| geometry.rotated(place, turn));
        let at_third = state.piece_at(third);
        let suits_third =
            if is_flip { is_turned_in_place(state, at_third, frame) } else { !is_home(state, at_third, frame) };
        let free = free_cells(puzzle, &[second, third]);
        let is_stuck = !geometry.cells(fetched_from).any(|cell| cell != Cell::O && free.contains(&cell));
        let is_hidden = chosen.performed(turn, false).iter().any(|twist| twist.cell(puzzle) == Cell::O);
        let hides_first = geometry.cells(first).any(|cell| cell == Cell::O);
        (!suits_third, is_stuck, hides_first, is_hidden)
    });
    let next = turns.iter().position(|&turn| turn == now).map_or(0, |at| (at + 1) % turns.len());
    let noun = noun(puzzle, second);
    turns.get(next).copied().ok_or_else(|| format!("This cycle moves {noun}s. Choose the place of one."))
}

/// The cells whose twists leave the pieces at the places `kept` alone.
pub fn free_cells(puzzle: Puzzle, kept: &[Piece]) -> Vec<Cell> {
    let busy: Vec<_> = kept.iter().flat_map(|&place| puzzle.geometry().cells(place)).collect();
    puzzle.cells().iter().copied().filter(|cell| !busy.contains(cell)).collect()
}

/// `frame` is how the solved puzzle is turned.
pub(super) fn is_home(state: &puzzle::State, piece: Piece, frame: Rotation) -> bool {
    state.puzzle().geometry().cells(piece).all(|colour| state.rotation(piece).cell(colour) == frame.cell(colour))
}

pub(super) fn is_turned_in_place(state: &puzzle::State, piece: Piece, frame: Rotation) -> bool {
    state.place(piece) == state.puzzle().geometry().rotated(piece, frame) && !is_home(state, piece, frame)
}
