//! A narrow screen has room for one of the Lab's panels at a time.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::ui::widgets::{canvas::Canvas, theme};

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    Methods,
    #[default]
    Results,
    Plots,
}

impl Page {
    /// As a run condition.
    pub fn is_shown(self) -> impl Fn(Res<Canvas>, Res<Self>) -> bool {
        move |canvas, chosen| !canvas.is_narrow || *chosen == self
    }
}

pub fn draw(mut canvas: ResMut<Canvas>, mut chosen: ResMut<Page>) {
    if !canvas.is_narrow {
        return;
    }
    canvas.dock(egui::Panel::bottom("lab pages").frame(theme::bar()), |ui| {
        ui.horizontal(|ui| {
            for page in [Page::Methods, Page::Results, Page::Plots] {
                ui.selectable_value(&mut *chosen, page, format!("{page:?}"));
            }
        });
    });
}
