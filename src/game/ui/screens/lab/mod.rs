//! The Lab screen.

mod bar;
mod methods;
mod plots;
mod results;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::game::{schedule::Screen, ui::widgets::order::UiSet};

pub(super) fn plugin(app: &mut App) {
    let panels = (bar::draw, methods::draw, plots::draw, results::draw).chain();
    app.add_systems(EguiPrimaryContextPass, panels.in_set(UiSet::Bars).run_if(in_state(Screen::Lab)));
}
