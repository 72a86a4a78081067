//! Which stickers are lit and which are dimmed, for the pointer and for hints.

use bevy::prelude::*;

use super::{Step, animation::Animation, camera::Lens, grip::Grip, hint::Hints, input::Hover, projection::Scene};
use crate::puzzle::{self, Cell, Piece, Slot, Twist};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Emphasis>().add_systems(Update, choose.after(Step::Project).before(Step::Draw));
}

/// A hint's twist, as the clicks that make it.
#[derive(Clone, Copy, PartialEq)]
pub struct Cue {
    pub twist: Twist,
    pub grip: Grip,
    pub clicks: i64,
}

#[derive(Resource, Default, PartialEq)]
pub struct Emphasis {
    hovered: Option<Piece>,
    pub cue: Option<Cue>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    Lit,
    Dim,
}

impl Emphasis {
    pub fn look(&self, shown: &puzzle::State, piece: Piece, colour: Cell) -> Look {
        let slot = || Slot { place: shown.place(piece), cell: shown.rotation(piece).cell(colour) };
        match self.cue {
            _ if self.hovered == Some(piece) => Look::Lit,
            Some(cue) if shown.puzzle().is_4d() && cue.grip.includes(shown.puzzle(), slot()) => Look::Lit,
            Some(cue) if !shown.is_moved_by(piece, cue.twist) => Look::Dim,
            _ => Look::Plain,
        }
    }
}

fn choose(
    hover: Res<Hover>,
    hints: Res<Hints>,
    animation: Res<Animation>,
    scene: Res<Scene>,
    lens: Res<Lens>,
    mut emphasis: ResMut<Emphasis>,
) {
    let nearness = |grip: Grip| -scene.projector.point(grip.anchor(&scene.projector)).distance(lens.eye.translation);
    let cue = hints.twist().filter(|_| animation.is_idle()).and_then(|twist| {
        let (grip, clicks) = Grip::of(animation.shown().puzzle(), twist, nearness)?;
        Some(Cue { twist, grip, clicks })
    });
    emphasis.set_if_neq(Emphasis { hovered: hover.hit.map(|hit| hit.piece), cue });
}
