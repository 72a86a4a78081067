//! Which pieces are lit and which are dimmed: for the pointer, hints, look-ups and the filter.

use bevy::prelude::*;

use super::{
    animation::Animation,
    filter::{self, Hidden},
    hit::Hover,
    lookup::Lookup,
};
use crate::{
    game::{
        play::current::{Current, Loaded},
        schedule::{FrameSet, Screen},
    },
    puzzle::{self, Cell, Piece, Puzzle, Rotation, Twist},
    session::Unknown,
};

/// The core counts among them.
const FEW_PIECES: usize = 10;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Emphasis>()
        .init_resource::<PanelHover>()
        .init_resource::<HintMarks>()
        .add_systems(Update, forget.run_if(on_message::<Loaded>).in_set(FrameSet::Jump))
        .add_systems(Update, choose.after(filter::hide).before(FrameSet::Project));
}

/// What the hint on show points at. The hints fill it in.
#[derive(Resource, Default)]
pub struct HintMarks {
    /// Sorted.
    pub pieces: Vec<Piece>,
    pub dims_the_rest: bool,
    pub twist: Option<Twist>,
    /// How the solved puzzle that the hint is heading for is turned.
    pub frame: Option<Rotation>,
}

/// What the pointer is on in a panel, and what a panel has on show. It has to name them anew on every frame.
#[derive(Resource, Default)]
pub struct PanelHover {
    /// In a flat picture of the puzzle.
    pub piece: Option<Piece>,
    /// In a lesson's notation.
    pub twist: Option<Twist>,
    /// Takes the filter's place.
    pub hidden: Option<Hidden>,
}

#[derive(Resource, Default, PartialEq)]
pub struct Emphasis {
    hovered: Option<Piece>,
    /// The twist to show how to make.
    pub twist: Option<Twist>,
    /// Sorted.
    subjects: Vec<Piece>,
    dims_the_rest: bool,
    /// The filter shows so few pieces that a twist need not dim those that it leaves.
    is_sparse: bool,
    hidden: Hidden,
    unknown: Unknown,
    is_blind: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    Lit,
    Dim,
    Hidden,
}

impl Look {
    /// With nothing but a filter to say.
    pub fn filtered(hidden: &Hidden, piece: Piece) -> Self {
        if hidden.has(piece) { Self::Hidden } else { Self::Plain }
    }

    pub fn tint(self, colour: [u8; 3]) -> [u8; 3] {
        match self {
            Self::Plain | Self::Lit => colour,
            Self::Dim => colour.map(|channel| channel / 3 + 26),
            Self::Hidden => [72, 79, 99],
        }
    }

    /// Of a hypercube's sticker, as a share of the usual.
    pub fn size(self, puzzle: Puzzle) -> f32 {
        match self {
            Self::Plain => 1.0,
            Self::Lit => 1.2,
            // So few stickers hide little, and their zones need the room.
            Self::Dim | Self::Hidden if puzzle.size() == 2 => 0.65,
            Self::Dim => 0.5,
            Self::Hidden => 0.42,
        }
    }
}

impl Emphasis {
    pub fn look(&self, shown: &puzzle::State, piece: Piece) -> Look {
        if self.hovered == Some(piece) { Look::Lit } else { self.resting_look(shown, piece) }
    }

    /// As [`Self::look`], but a sticker stays grey if it was left unpainted, or under a blindfold.
    pub fn sticker_look(&self, shown: &puzzle::State, piece: Piece, colour: Cell) -> Look {
        if self.is_blind || self.unknown.has(piece, colour) { Look::Hidden } else { self.look(shown, piece) }
    }

    /// The pointer has no part in it, or a sticker would move away from under it.
    pub(super) fn size(&self, shown: &puzzle::State, piece: Piece) -> f32 {
        match self.resting_look(shown, piece) {
            Look::Plain if !self.subjects.is_empty() && self.twist.is_none() => 0.75,
            look => look.size(shown.puzzle()),
        }
    }

    /// Whether every piece that is not under the pointer looks as usual.
    pub(super) fn is_plain(&self) -> bool {
        self.twist.is_none() && self.subjects.is_empty() && !self.dims_the_rest && self.hidden == Hidden::default()
    }

    fn resting_look(&self, shown: &puzzle::State, piece: Piece) -> Look {
        match self.twist {
            _ if self.subjects.binary_search(&piece).is_ok() => Look::Lit,
            _ if self.hidden.has(piece) => Look::Hidden,
            // The centres say where the others belong.
            _ if shown.puzzle().geometry().is_core(piece) => Look::Plain,
            Some(twist) if !self.is_sparse && !shown.is_moved_by(piece, twist) => Look::Dim,
            None if self.dims_the_rest => Look::Dim,
            _ => Look::Plain,
        }
    }
}

/// It was a piece or a twist of the last game's puzzle.
fn forget(mut panel_hover: ResMut<PanelHover>) {
    *panel_hover = PanelHover::default();
}

pub(super) fn choose(
    hover: Res<Hover>,
    mut panel_hover: ResMut<PanelHover>,
    marks: Res<HintMarks>,
    lookup: Res<Lookup>,
    hidden: Res<Hidden>,
    current: Res<Current>,
    animation: Res<Animation>,
    screen: Res<State<Screen>>,
    mut emphasis: ResMut<Emphasis>,
) {
    let in_panel = std::mem::take(&mut *panel_hover);
    if *screen.get() != Screen::Playing || animation.demonstration().is_some() {
        let is_of_game = animation.demonstration().is_none_or(|shown| !shown.is_apart_from_game());
        emphasis.set_if_neq(Emphasis {
            hidden: in_panel.hidden.filter(|_| !is_of_game).unwrap_or_else(|| hidden.clone()),
            unknown: current
                .unknown()
                .filter(|_| is_of_game && *screen.get() == Screen::Playing)
                .cloned()
                .unwrap_or_default(),
            is_blind: is_of_game && current.is_blind(),
            ..default()
        });
        return;
    }
    let hidden = in_panel.hidden.unwrap_or_else(|| hidden.clone());
    let asked = in_panel.twist.or(marks.twist.filter(|_| lookup.answer.is_none()));
    // Between two hinted twists, the one that is under way keeps the rest dim.
    let twist = asked.map(|next| animation.turning().map_or(next, |(twist, _)| twist));
    emphasis.set_if_neq(Emphasis {
        hovered: hover.hit.map(|hit| hit.piece).or(in_panel.piece),
        twist,
        subjects: lookup.answer.as_ref().map_or(&marks.pieces, |answer| &answer.lit).clone(),
        is_sparse: hidden.shown().is_some_and(|shown| shown <= FEW_PIECES),
        dims_the_rest: lookup.answer.is_some() || marks.dims_the_rest,
        hidden,
        unknown: current.unknown().cloned().unwrap_or_default(),
        is_blind: current.is_blind(),
    });
}
