//! What is shown and heard: piece entities, their animation and projection, the camera, and what lies under the pointer.

pub mod animation;
pub mod area;
pub mod arrow;
pub mod camera;
pub mod celebration;
pub mod cell_colours;
mod colour_names;
pub mod cue;
pub mod drawing;
pub mod emphasis;
pub mod filter;
pub mod filter_steps;
pub mod grip;
pub mod hit;
pub mod lens;
pub mod letters;
pub mod level_view;
pub mod lookup;
pub mod paint;
pub mod picking;
pub mod pieces;
pub mod pointing;
pub mod projection;
mod showpiece;
pub mod signposts;
pub mod sizes;
pub mod sounds;
pub mod spin;
pub mod spot;
pub mod view;
pub mod view_presets;
pub mod zones;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    // The puzzle and the camera.
    app.add_plugins((
        area::plugin,
        paint::plugin,
        animation::plugin,
        pieces::plugin,
        view::plugin,
        view_presets::plugin,
        camera::plugin,
        level_view::plugin,
        projection::plugin,
        showpiece::plugin,
    ));
    // What points things out on it.
    app.add_plugins((
        celebration::plugin,
        cell_colours::plugin,
        cue::plugin,
        emphasis::plugin,
        filter::plugin,
        filter_steps::plugin,
        hit::plugin,
        lookup::plugin,
        pointing::plugin,
        signposts::plugin,
        sizes::plugin,
        sounds::plugin,
    ));
}
