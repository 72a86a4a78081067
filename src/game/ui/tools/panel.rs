//! The panel itself, and its row of tabs.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::ui::widgets::{
    canvas::{Canvas, Side},
    fonts::{icon, icons},
    order::{UiSet, draw_in_play},
    theme,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Filter,
    Macros,
    Net,
    Times,
    Goal,
    Solver,
    Coach,
    Settings,
    Review,
}

impl Tab {
    /// The tab that its button in the bar opens. Coach, Settings and Review are opened by themselves.
    pub fn group(self) -> Self {
        if matches!(self, Self::Coach | Self::Settings | Self::Review) { self } else { Self::default() }
    }
}

#[derive(Resource, Default)]
pub struct Tools {
    pub is_open: bool,
    pub tab: Tab,
    /// A tab that was clicked takes over on the next frame, so that only one is drawn in this one.
    clicked: Option<Tab>,
}

/// Adds the system that draws a tab.
pub fn add_tab<M>(app: &mut App, tab: Tab, system: impl IntoScheduleConfigs<bevy::ecs::system::ScheduleSystem, M>) {
    draw_in_play(app, UiSet::Panels, system.run_if(move |tools: Res<Tools>| tools.is_open && tools.tab == tab));
}

impl Tools {
    pub fn settle(&mut self) {
        self.tab = self.clicked.take().unwrap_or(self.tab);
    }

    pub fn open(&mut self, tab: Tab) {
        self.is_open = true;
        self.tab = tab;
    }

    /// From within another tab.
    pub(super) fn go_to(&mut self, tab: Tab) {
        self.clicked = Some(tab);
    }

    pub(super) fn show(&mut self, canvas: &mut Canvas, contents: impl FnOnce(&mut egui::Ui)) {
        let is_narrow = canvas.is_narrow;
        canvas.dock(canvas.side_panel("tools", Side::Right, 320.0).frame(theme::bar().inner_margin(12)), |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                ui.spacing_mut().button_padding.x = if is_narrow { 4.0 } else { 5.0 };
                self.tabs(ui);
                // What opened it may lie in a menu.
                if is_narrow || self.tab == Tab::Review {
                    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                        self.is_open &= !ui.button(icon(icons::X)).clicked();
                    });
                }
            });
            ui.separator();
            egui::ScrollArea::vertical().id_salt(self.tab as u8).auto_shrink(false).show(ui, contents);
        });
    }

    fn tabs(&mut self, ui: &mut egui::Ui) {
        if self.tab.group() != Tab::default() {
            ui.heading(format!("{:?}", self.tab));
            return;
        }
        for tab in [Tab::Filter, Tab::Macros, Tab::Net, Tab::Times, Tab::Goal, Tab::Solver] {
            if ui.selectable_label(self.tab == tab, format!("{tab:?}")).clicked() {
                self.clicked = Some(tab);
            }
        }
    }
}
