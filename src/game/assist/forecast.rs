//! What the macro in hand would do if it were applied now.

use bevy::prelude::*;

use super::in_hand::{aim_as_hinted, is_home, is_turned_in_place};
use crate::{
    coach::{Standing, cycled_by},
    game::{
        play::{course::Course, current::Current, macros::ActiveMacro, set_up::SetUps},
        scene::signposts::{NumberedPlaces, Outline, Signposts},
        schedule::FrameSet,
    },
    puzzle::{self, Piece, Puzzle, Rotation, Twist, inverted},
    session::Macro,
};

pub(super) fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Course>.or_eager(resource_changed::<SetUps>).or_eager(has_other_macro);
    app.init_resource::<Forecast>()
        .add_systems(Update, foresee.run_if(has_changed).after(aim_as_hinted).in_set(FrameSet::React));
}

/// What applying the macro in hand, and then undoing every set-up, would do.
#[derive(Resource, Default)]
pub struct Forecast {
    /// The piece that belongs at place 2.
    pub piece: Option<Piece>,
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Gains,
    GainsBackwards,
    /// It has been applied, and undoing the set-ups is all that is left.
    HasGained,
    /// Two pieces are swapped.
    Parity,
    /// Solved pieces are out of place even without the set-ups, as between the two cycles of a flip.
    HalfWay,
    /// The set-up has brought another piece to place 2.
    MovedSecond,
    /// Place 2 is solved, and the pieces at 1 and 3 are in their places, but turned.
    CanFlip,
    /// The same, for only one of them.
    CanFlipOne,
    /// Place 2 is solved already.
    NothingToDo,
    /// The piece that belongs at place 2 is there, but turned.
    TurnedInPlace,
    /// A solved piece would leave place 3, and a swivel can avoid that.
    CostsASolvedPiece,
    /// The same, but the set-up has to bring an unsolved one there.
    NeedsThird,
    /// The piece that belongs at place 2 is at place 3, where no free cell reaches it.
    WantedAtThird,
    /// The piece at place 1 would reach its place, turned.
    WrongWayRound,
    /// This piece is at place 1, and has all but one of the wanted colours.
    LookAlike(Piece),
    OtherPiece,
}

fn has_other_macro(active: Res<ActiveMacro>, mut known: Local<Option<(Macro, Rotation)>>) -> bool {
    let is_same = known.as_ref().map(|(chosen, turn)| (chosen, *turn))
        == active.chosen.as_ref().map(|chosen| (chosen, active.turn));
    if !is_same {
        *known = active.chosen.clone().map(|chosen| (chosen, active.turn));
    }
    !is_same
}

fn foresee(
    current: Res<Current>,
    course: Res<Course>,
    set_ups: Res<SetUps>,
    active: Res<ActiveMacro>,
    mut forecast: ResMut<Forecast>,
    mut signposts: ResMut<Signposts>,
) {
    *forecast = Forecast::default();
    signposts.of_macro = None;
    let puzzle = current.puzzle();
    let Some(chosen) = active
        .chosen
        .as_ref()
        .filter(|chosen| chosen.puzzle == puzzle && !current.is_level_over() && !current.is_blind())
    else {
        return;
    };
    let Some(taught) = cycled_by(puzzle, &chosen.twists) else { return };
    let cycle = taught.map(|place| puzzle.geometry().rotated(place, active.turn));
    let mut numbered = NumberedPlaces::new(cycle);

    if let Some((coach, furthest)) = course.coach.zip(course.furthest.as_ref()) {
        let undo = inverted(&set_ups.open(current.history.done()).concat());
        let [forwards, backwards] =
            [false, true].map(|way| [chosen.performed(active.turn, way), undo.clone()].concat());
        let standing_after = |twists| coach.standing(&current.position().after(twists));
        let before = standing_after(&undo);
        let to_beat = before.rank.max(furthest.rank);
        let (piece, wanted) = wanted_at_first(&current, &before, cycle, &undo, &forwards);
        let is_applied = !undo.is_empty() && !set_ups.is_recording();
        let verdict = if is_applied && before.rank > furthest.rank {
            Verdict::HasGained
        } else if before.is_parity() {
            Verdict::Parity
        } else if standing_after(&forwards).rank > to_beat {
            Verdict::Gains
        } else if standing_after(&backwards).rank > to_beat {
            Verdict::GainsBackwards
        } else if before.rank < to_beat {
            Verdict::HalfWay
        } else {
            what_is_amiss(current.state(), before.frame(), cycle, piece, &undo)
        };
        let is_fetching = matches!(
            verdict,
            Verdict::Gains
                | Verdict::CostsASolvedPiece
                | Verdict::NeedsThird
                | Verdict::WantedAtThird
                | Verdict::WrongWayRound
                | Verdict::LookAlike(_)
                | Verdict::OtherPiece
        );
        numbered.is_third_next = matches!(verdict, Verdict::CostsASolvedPiece | Verdict::NeedsThird)
            && wanted == Outline::of(puzzle, piece, current.state().rotation(piece));
        numbered.wanted = (is_fetching && !is_applied).then_some(wanted);
        *forecast = Forecast { piece: Some(piece), verdict: Some(verdict) };
    }
    signposts.of_macro = Some(numbered);
}

/// Why the cycle would gain nothing. `piece` belongs at its second place, and `undo` takes back the set-ups.
fn what_is_amiss(state: &puzzle::State, frame: Rotation, cycle: [Piece; 3], piece: Piece, undo: &[Twist]) -> Verdict {
    let puzzle = state.puzzle();
    let undone = state.clone().after(undo);
    let is_solved = |piece| is_home(&undone, piece, frame);
    let is_turned = |piece| is_turned_in_place(&undone, piece, frame);
    let [first, second, third] = cycle.map(|place| state.piece_at(place));
    if undone.place(second) != cycle[1] {
        Verdict::MovedSecond
    } else if is_solved(piece) {
        match [first, third].map(is_turned) {
            [true, true] => Verdict::CanFlip,
            [false, false] => Verdict::NothingToDo,
            _ => Verdict::CanFlipOne,
        }
    } else if second == piece {
        Verdict::TurnedInPlace
    } else if third == piece {
        Verdict::WantedAtThird
    } else if is_solved(third) {
        let geometry = puzzle.geometry();
        let swivels = puzzle.rotations().filter(|&turn| geometry.rotated(cycle[1], turn) == cycle[1]);
        let mut thirds = swivels.map(|turn| state.piece_at(geometry.rotated(cycle[2], turn)));
        if undo.is_empty() && thirds.any(|other| other != piece && !is_solved(other)) {
            Verdict::CostsASolvedPiece
        } else {
            Verdict::NeedsThird
        }
    } else if first == piece {
        Verdict::WrongWayRound
    } else if undone.place(first) != cycle[0] && is_look_alike(puzzle, first, piece) {
        Verdict::LookAlike(first)
    } else {
        Verdict::OtherPiece
    }
}

/// One colour in common is too little to mistake a piece by.
fn is_look_alike(puzzle: Puzzle, one: Piece, other: Piece) -> bool {
    let colours: Vec<_> = puzzle.geometry().cells(other).collect();
    let shared = puzzle.geometry().cells(one).filter(|colour| colours.contains(colour)).count();
    shared > 1 && shared + 1 == colours.len()
}

/// The piece whose home the second place stands for, and how it has to lie at the first if `twists` are to solve it.
fn wanted_at_first(
    current: &Current,
    standing: &Standing,
    cycle: [Piece; 3],
    undo: &[Twist],
    twists: &[Twist],
) -> (Piece, Outline) {
    let puzzle = current.puzzle();
    let moved = |twists| puzzle::State::solved(puzzle).after(twists);
    let home = moved(undo).place(cycle[1]);
    let piece = puzzle.geometry().rotated(home, standing.frame().inverse());
    (piece, Outline::of(puzzle, piece, moved(twists).rotation(cycle[0]).inverse() * standing.frame()))
}
