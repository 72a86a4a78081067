//! The order in which the interface is drawn.

use UiSet::*;
use bevy::{asset::AssetEventSystems, prelude::*};
use bevy_egui::{EguiPostUpdateSet, EguiPrimaryContextPass};

use crate::game::{input::Shortcuts, play::command::Diverted, scene::camera::Framing, schedule::Screen};

pub(super) fn plugin(app: &mut App) {
    let layers =
        (Begin, Bars, Panels, Column, Timeline, Touch, Beside, Overlay, Signposts, Cue, Cards, Lesson, End).chain();
    app.configure_sets(PostUpdate, (Framing, EguiPostUpdateSet::EndPass, Shortcuts).chain())
        // Or the renderer would hear of a new character in the font's texture a frame late, and leave it out.
        .configure_sets(PostUpdate, AssetEventSystems.after(EguiPostUpdateSet::PostProcessOutput))
        .configure_sets(EguiPrimaryContextPass, layers.run_if(not(in_state(Screen::Loading))));
}

/// For panels, this is also the order in which they take their room.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UiSet {
    Begin,
    Bars,
    Panels,
    Column,
    Timeline,
    Touch,
    Beside,
    Overlay,
    Signposts,
    Cue,
    Cards,
    Lesson,
    End,
}

/// Adds a system that draws while a game is being played. A painting leaves room only for the bars and its own panel.
pub fn draw_in_play<M>(
    app: &mut App,
    set: UiSet,
    system: impl IntoScheduleConfigs<bevy::ecs::system::ScheduleSystem, M>,
) {
    let has_room = move |diverted: Res<Diverted>| !diverted.to_painting || matches!(set, Bars | Panels);
    app.add_systems(EguiPrimaryContextPass, system.in_set(set).run_if(in_state(Screen::Playing)).run_if(has_room));
}
