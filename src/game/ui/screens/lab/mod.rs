//! The Lab screen.

mod bar;
mod methods;
mod pages;
mod plots;
mod results;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use pages::Page;

use crate::game::{schedule::Screen, ui::widgets::order::UiSet};

pub(super) fn plugin(app: &mut App) {
    let panels = (
        bar::draw,
        pages::draw,
        methods::draw.run_if(Page::Methods.is_shown()),
        plots::draw.run_if(Page::Plots.is_shown()),
        results::draw.run_if(Page::Results.is_shown()),
    )
        .chain();
    app.init_resource::<Page>();
    app.add_systems(EguiPrimaryContextPass, panels.in_set(UiSet::Bars).run_if(in_state(Screen::Lab)));
}
