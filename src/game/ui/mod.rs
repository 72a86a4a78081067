//! The interface: a file for each bar, panel and card.

mod bar;
mod campaign;
mod canvas;
mod celebration;
mod clipboard;
mod controls;
mod file_dialog;
mod flat_view;
mod game_menu;
mod help;
mod hint_card;
mod lab;
mod lesson;
mod notice;
mod overlay;
mod recent;
mod solver_card;
mod solver_settings;
mod stickers;
mod theme;
mod timeline;
mod title;
mod tools;

use bevy::prelude::*;
use bevy_egui::{EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass};

use super::{Screen, camera::Framing, input::Shortcuts};

/// The order of drawing, which for panels is also the order in which they take their room.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    Begin,
    Bars,
    Panels,
    Beside,
    Overlay,
    Cards,
    Lesson,
    End,
}

pub(super) fn plugin(app: &mut App) {
    use Layer::*;
    app.add_plugins(EguiPlugin::default())
        .configure_sets(PostUpdate, (Framing, EguiPostUpdateSet::EndPass, Shortcuts).chain())
        .configure_sets(
            EguiPrimaryContextPass,
            (Begin, Bars, Panels, Beside, Overlay, Cards, Lesson, End).chain().run_if(not(in_state(Screen::Loading))),
        )
        .add_plugins((
            canvas::plugin,
            theme::plugin,
            title::plugin,
            bar::plugin,
            timeline::plugin,
            tools::plugin,
            overlay::plugin,
        ))
        .add_plugins((
            campaign::plugin,
            lab::plugin,
            lesson::plugin,
            flat_view::plugin,
            hint_card::plugin,
            solver_card::plugin,
            celebration::plugin,
            notice::plugin,
            help::plugin,
            file_dialog::plugin,
            recent::plugin,
            clipboard::plugin,
        ));
}

/// Adds a system that draws while a game is being played.
fn draw_in_play<M>(
    app: &mut App,
    layer: Layer,
    system: impl IntoScheduleConfigs<bevy::ecs::system::ScheduleSystem, M>,
) {
    app.add_systems(EguiPrimaryContextPass, system.in_set(layer).run_if(in_state(Screen::Playing)));
}
