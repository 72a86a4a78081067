//! The buttons that lead to a review, or back to it from a drill.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::{
    game::{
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
    },
    session::Session,
};

#[derive(SystemParam)]
pub(super) struct ReviewLink<'w> {
    current: Res<'w, Current>,
    aside: Res<'w, ReviewAside>,
    tools: ResMut<'w, Tools>,
    loads: MessageWriter<'w, Load>,
}

impl ReviewLink<'_> {
    /// For the timeline. A phone's level has none, so on a narrow screen the way back is in the top bar.
    pub fn show(&mut self, ui: &mut egui::Ui, controls: &mut Controls, is_narrow: bool) {
        let is_open = self.tools.is_open && self.tools.tab == Tab::Review;
        if let Some(game) = self.aside.game().filter(|game| game.id != self.current.id && !is_narrow) {
            back_button(ui, game, &mut self.tools, &mut self.loads);
        } else if self.current.level.is_none() && self.current.has_solve() && !is_open {
            controls.add(ui, true, theme::flat((icon(icons::CHART_LINE_UP), "Review"), false), Command::Review);
        }
    }
}

/// Returns to the `game` that was set aside.
pub(super) fn back_button(ui: &mut egui::Ui, game: &Session, tools: &mut Tools, loads: &mut MessageWriter<Load>) {
    if ui.button((icon(icons::CHART_LINE_UP), "Back to the review")).clicked() {
        loads.write(Load(game.clone()));
        tools.open(Tab::Review);
    }
}
