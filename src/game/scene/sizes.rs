//! Shrinks a hypercube's dimmed stickers and swells its lit ones, so that nothing that matters is buried.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    animation::Animation,
    emphasis::{self, Emphasis},
};
use crate::{
    game::{play::settings::Settings, schedule::FrameSet},
    puzzle::Piece,
};

/// In usual sizes a second.
const SPEED: f32 = 3.5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<StickerSizes>().add_systems(Update, resize.after(emphasis::choose).before(FrameSet::Project));
}

/// By piece, as a share of the usual size. It is empty while all are usual.
#[derive(Resource, Default)]
pub struct StickerSizes {
    sizes: Vec<f32>,
    is_changing: bool,
}

impl StickerSizes {
    pub fn of(&self, piece: Piece) -> f32 {
        self.sizes.get(piece.index()).copied().unwrap_or(1.0)
    }

    pub fn is_changing(&self) -> bool {
        self.is_changing
    }
}

fn resize(
    time: Res<Time>,
    settings: Res<Settings>,
    animation: Res<Animation>,
    emphasis: Res<Emphasis>,
    mut sizes: ResMut<StickerSizes>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let shown = animation.shown();
    let is_news = emphasis.is_changed() || animation.is_changed();
    let is_usual = sizes.sizes.is_empty() && (emphasis.is_plain() || shown.puzzle().is_solid());
    if is_usual || !is_news && !sizes.is_changing {
        return;
    }
    let wanted: Vec<_> = shown.puzzle().geometry().pieces().map(|piece| emphasis.size(shown, piece)).collect();
    if wanted == sizes.sizes && !sizes.is_changing {
        return;
    }
    // The time since an idle frame was not spent on this change.
    let step = if sizes.is_changing { SPEED * time.delta_secs() } else { 0.05 };
    let step = if settings.reduced_motion { f32::INFINITY } else { step };
    let StickerSizes { sizes, is_changing } = &mut *sizes;
    sizes.resize(wanted.len(), 1.0);
    for (size, wanted) in sizes.iter_mut().zip(&wanted) {
        *size = wanted.clamp(*size - step, *size + step);
    }
    *is_changing = *sizes != wanted;
    if !*is_changing && emphasis.is_plain() {
        sizes.clear();
    }
    redraw.write(RequestRedraw);
}
