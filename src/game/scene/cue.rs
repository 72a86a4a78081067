//! The spot that a hint or a lesson marks for its twist.

use bevy::prelude::*;

use super::{
    animation::Animation, emphasis::Emphasis, lens::Lens, picking::Sight, projection::Scene, sizes::StickerSizes,
    spot::Spot,
};
use crate::{game::schedule::FrameSet, puzzle::Twist};

/// A click this near to the spot, in window units, lands on it.
pub const RADIUS: f32 = 9.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Cue>().add_systems(Update, place.after(FrameSet::Project).before(FrameSet::Draw));
}

#[derive(Resource, Default, PartialEq)]
pub struct Cue {
    /// `None` while the stickers move.
    pub twist: Option<Twist>,
    pub spot: Option<Spot>,
}

fn place(
    emphasis: Res<Emphasis>,
    animation: Res<Animation>,
    sizes: Res<StickerSizes>,
    scene: Res<Scene>,
    lens: Res<Lens>,
    mut cue: ResMut<Cue>,
) {
    let twist = emphasis.twist.filter(|_| animation.is_idle() && !sizes.is_changing());
    if twist != cue.twist || scene.is_changed() || lens.is_changed() {
        let sight = Sight { scene: &scene, shown: animation.shown(), lens: &lens };
        cue.set_if_neq(Cue { twist, spot: twist.and_then(|twist| Spot::of(sight, twist)) });
    }
}
