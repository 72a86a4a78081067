//! The piece filter: which pieces are greyed out.

use std::collections::BTreeSet;

use bevy::prelude::*;

use super::animation::{Animation, Demonstration};
use crate::{
    coach::Standing,
    game::{
        play::{
            command::Command,
            course::Course,
            current::{Current, Loaded},
        },
        schedule::{FrameSet, Screen},
    },
    puzzle::{self, Piece, Puzzle},
    session::{Level, Selection, Session},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Filter>()
        .init_resource::<StageFilter>()
        .init_resource::<ShowAll>()
        .init_resource::<Hidden>()
        .add_systems(Update, toggle.in_set(FrameSet::Command))
        .add_systems(Update, (adopt.in_set(FrameSet::Jump), hide.after(FrameSet::Animate).before(FrameSet::Project)));
}

/// The pieces that are shown. The core always is, because it says where the others belong.
#[derive(Resource, Default, PartialEq)]
pub struct Filter(pub Selection);

/// While it is on, every piece is shown whatever the filter says.
#[derive(Resource, Default, PartialEq)]
pub struct ShowAll {
    pub is_on: bool,
}

/// While it is on, the pieces of the method's stage are shown in place of the filter's.
#[derive(Resource, Default, PartialEq)]
pub struct StageFilter {
    pub is_on: bool,
}

/// The pieces that the filter is about, sorted: those that it shows whether they are solved or not, with the core. A
/// stage's come with those of the stages before it.
pub fn chosen_pieces(puzzle: Puzzle, filter: &Filter, by_stage: &StageFilter, course: &Course) -> Vec<Piece> {
    let geometry = puzzle.geometry();
    let of_stages = by_stage.standing(course).map(Standing::pieces_so_far);
    let is_chosen = |piece: Piece| match &of_stages {
        Some(pieces) => pieces.contains(&piece),
        None => filter.0.includes(geometry, piece, true) || filter.0.includes(geometry, piece, false),
    };
    geometry.pieces().filter(|&piece| geometry.is_core(piece) || is_chosen(piece)).collect()
}

impl StageFilter {
    fn standing<'a>(&self, course: &'a Course) -> Option<&'a Standing> {
        course.furthest.as_ref().filter(|standing| self.is_on && standing.stage().is_some())
    }
}

/// By piece.
#[derive(Resource, Clone, Default, PartialEq)]
pub struct Hidden(Vec<bool>);

impl Hidden {
    pub fn has(&self, piece: Piece) -> bool {
        self.0.get(piece.index()) == Some(&true)
    }

    /// How many pieces are shown, if any is hidden.
    pub fn shown(&self) -> Option<usize> {
        (!self.0.is_empty()).then(|| self.0.iter().filter(|&&is_hidden| !is_hidden).count())
    }

    pub fn at_start_of(level: &Level) -> Self {
        let state = level.start.state(level.puzzle);
        match level.coach.filter(|_| follows_stage(level)) {
            Some(coach) => Self::outside_stage(level.puzzle, &coach.standing(&state.colours())),
            None if level.filter.0.is_empty() => Self::default(),
            None => Self::outside(&level.filter, &state),
        }
    }

    fn outside_stage(puzzle: Puzzle, standing: &Standing) -> Self {
        Self::all_but(puzzle, standing.pieces_of_stage())
    }

    /// The core is shown too.
    pub fn all_but(puzzle: Puzzle, shown: impl IntoIterator<Item = Piece>) -> Self {
        let geometry = puzzle.geometry();
        let shown = BTreeSet::from_iter(shown);
        Self(geometry.pieces().map(|piece| !geometry.is_core(piece) && !shown.contains(&piece)).collect())
    }

    /// Whether the filter would show a piece that is not fully painted is not known.
    #[must_use]
    pub fn with_unknown(mut self, session: &Session) -> Self {
        for (is_hidden, piece) in self.0.iter_mut().zip(session.puzzle().geometry().pieces()) {
            *is_hidden |= session.unknown().is_some_and(|unknown| unknown.has_any_of(piece));
        }
        self
    }

    pub fn outside(selection: &Selection, state: &puzzle::State) -> Self {
        let geometry = state.puzzle().geometry();
        let solved = state.solved_pieces();
        let is_hidden =
            |piece: Piece| !geometry.is_core(piece) && !selection.includes(geometry, piece, solved[piece.index()]);
        Self(geometry.pieces().map(is_hidden).collect())
    }
}

/// A whole cube can be taken in at a glance, so only its drills need the stage's filter.
fn follows_stage(level: &Level) -> bool {
    level.filter.0.is_empty() && level.coach.is_some() && (!level.puzzle.is_solid() || level.problem.is_some())
}

/// Another filter is chosen in order to be seen.
fn toggle(
    mut commands: MessageReader<Command>,
    filter: Res<Filter>,
    by_stage: Res<StageFilter>,
    mut all: ResMut<ShowAll>,
) {
    if filter.is_changed() || by_stage.is_changed() {
        all.is_on = false;
    }
    for _ in commands.read().filter(|&&command| command == Command::ShowAll) {
        all.is_on = !all.is_on;
    }
}

/// A level brings its own filter. The player's own lasts until the puzzle changes.
pub(super) fn adopt(
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    mut filter: ResMut<Filter>,
    mut by_stage: ResMut<StageFilter>,
    mut free_puzzle: Local<Option<Puzzle>>,
) {
    if loads.read().count() > 0 {
        let before = *free_puzzle;
        *free_puzzle = current.level.is_none().then(|| current.puzzle());
        if before.is_none() || before != *free_puzzle {
            filter.0 = current.level.as_ref().map(|level| level.filter.clone()).unwrap_or_default();
            by_stage.is_on = current.level.as_deref().is_some_and(follows_stage);
        }
    }
}

pub(super) fn hide(
    filter: Res<Filter>,
    by_stage: Res<StageFilter>,
    all: Res<ShowAll>,
    course: Res<Course>,
    current: Res<Current>,
    animation: Res<Animation>,
    screen: Res<State<Screen>>,
    mut hidden: ResMut<Hidden>,
    mut judged: Local<Option<puzzle::State>>,
) {
    let state = animation.shown();
    let geometry = state.puzzle().geometry();
    let standing = by_stage.standing(&course);
    let is_the_game =
        *screen.get() == Screen::Playing && !animation.demonstration().is_some_and(Demonstration::is_apart_from_game);
    // Under a blindfold, a filter would give the colours away.
    if !is_the_game || all.is_on || current.is_blind() || standing.is_none() && filter.0.0.is_empty() {
        hidden.set_if_neq(Hidden::default());
        *judged = None;
    } else if let Some(standing) = standing {
        // The next stage waits until this one's last twist has been shown, and a finished level does not go on to it.
        if hidden.0.len() != geometry.pieces().len() || animation.is_idle() && !current.is_won() {
            hidden.set_if_neq(Hidden::outside_stage(state.puzzle(), standing));
        }
        *judged = None;
    } else if judged.is_none() || filter.is_changed() || animation.is_changed() && judged.as_ref() != Some(state) {
        // Under a filter of unsolved pieces, a solved puzzle would be all grey.
        hidden.set_if_neq(if current.is_level_over() && state.colours().is_solved() {
            Hidden::default()
        } else {
            Hidden::outside(&filter.0, state).with_unknown(&current)
        });
        *judged = Some(state.clone());
    }
}
