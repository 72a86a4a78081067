//! The timeline's button that leads to a review, or back to it from a drill.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::game::{
    assist::review::ReviewAside,
    play::{
        command::Command,
        current::{Current, Load},
    },
    ui::{
        tools::{Tab, Tools},
        widgets::{
            controls::Controls,
            fonts::{icon, icons},
            theme,
        },
    },
};

#[derive(SystemParam)]
pub(super) struct ReviewLink<'w> {
    current: Res<'w, Current>,
    aside: Res<'w, ReviewAside>,
    tools: ResMut<'w, Tools>,
    loads: MessageWriter<'w, Load>,
}

impl ReviewLink<'_> {
    pub fn show(&mut self, ui: &mut egui::Ui, controls: &mut Controls, is_narrow: bool) {
        let glyph = icon(icons::CHART_LINE_UP);
        let is_open = self.tools.is_open && self.tools.tab == Tab::Review;
        if let Some(game) = self.aside.game().filter(|game| game.id != self.current.id) {
            if ui.button((glyph, "Back to the review")).clicked() {
                self.loads.write(Load(game.clone()));
                self.tools.open(Tab::Review);
            }
        } else if self.current.level.is_none() && self.current.has_solve() && !is_narrow && !is_open {
            controls.add(ui, true, theme::flat((glyph, "Review"), false), Command::Review);
        }
    }
}
