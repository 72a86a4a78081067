//! Which stickers are lit and which are dimmed: for the pointer, hints, look-ups and the filter.

use bevy::prelude::*;

use super::{
    Step,
    animation::Animation,
    camera::Lens,
    filter::Hidden,
    grip::Grip,
    hint::{Depth, Hints},
    input::Hover,
    lookup::Lookup,
    projection::Scene,
};
use crate::puzzle::{self, Cell, Piece, Slot, Twist};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Emphasis>()
        .init_resource::<PanelHover>()
        .add_systems(Update, choose.after(Step::Project).before(Step::Draw));
}

/// A hint's twist, as the clicks that make it.
#[derive(Clone, Copy, PartialEq)]
pub struct Cue {
    pub twist: Twist,
    pub grip: Grip,
    pub clicks: i64,
}

/// The piece under the pointer in a flat picture of the puzzle.
#[derive(Resource, Default)]
pub struct PanelHover(pub Option<Piece>);

#[derive(Resource, Default, PartialEq)]
pub struct Emphasis {
    hovered: Option<Piece>,
    pub cue: Option<Cue>,
    /// Sorted. If there are any, the others are dimmed.
    subjects: Vec<Piece>,
    asked: Option<Piece>,
    hidden: Hidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    Lit,
    Dim,
    Hidden,
}

impl Look {
    pub fn tint(self, colour: [u8; 3]) -> [u8; 3] {
        match self {
            Self::Plain | Self::Lit => colour,
            Self::Dim => colour.map(|channel| channel / 4 + 20),
            Self::Hidden => [62, 67, 82],
        }
    }
}

impl Emphasis {
    pub fn look(&self, shown: &puzzle::State, piece: Piece, colour: Cell) -> Look {
        let slot = || Slot { place: shown.place(piece), cell: shown.rotation(piece).cell(colour) };
        match self.cue {
            _ if self.hovered == Some(piece) || self.subjects.binary_search(&piece).is_ok() => Look::Lit,
            Some(cue) if shown.puzzle().is_4d() && cue.grip.includes(shown.puzzle(), slot()) => Look::Lit,
            _ if self.hidden.has(piece) && self.asked != Some(piece) => Look::Hidden,
            Some(cue) if !shown.is_moved_by(piece, cue.twist) => Look::Dim,
            _ if !self.subjects.is_empty()
                && self.asked != Some(piece)
                && !shown.puzzle().geometry().is_core(piece) =>
            {
                Look::Dim
            }
            _ => Look::Plain,
        }
    }
}

fn choose(
    (hover, mut panel_hover): (Res<Hover>, ResMut<PanelHover>),
    (hints, lookup, hidden): (Res<Hints>, Res<Lookup>, Res<Hidden>),
    (animation, scene, lens): (Res<Animation>, Res<Scene>, Res<Lens>),
    mut emphasis: ResMut<Emphasis>,
) {
    let nearness = |grip: Grip| -scene.projector.point(grip.anchor(&scene.projector)).distance(lens.eye.translation);
    let cue = hints.twist().filter(|_| animation.is_idle() && lookup.answer.is_none()).and_then(|twist| {
        let (grip, clicks) = Grip::of(animation.shown().puzzle(), twist, nearness)?;
        Some(Cue { twist, grip, clicks })
    });
    let step = hints.plan().and_then(|plan| plan.step()).filter(|_| hints.depth() == Depth::Pieces);
    let subjects = lookup.answer.as_ref().map(|answer| &answer.lit).or(step.map(|step| &step.pieces));
    emphasis.set_if_neq(Emphasis {
        hovered: hover.hit.map(|hit| hit.piece).or(panel_hover.0.take()),
        cue,
        subjects: subjects.cloned().unwrap_or_default(),
        asked: lookup.answer.as_ref().map(|answer| answer.asked),
        hidden: hidden.clone(),
    });
}
