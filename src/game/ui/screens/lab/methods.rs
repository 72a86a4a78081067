//! The list of methods, and the selected one's explanation and settings.

use bevy::prelude::*;
use bevy_egui::egui::{self, Button};

use crate::game::{
    assist::lab::{Entrant, Lab, method_of, watch_for},
    ui::widgets::{
        canvas::{Canvas, Side},
        solver_settings, theme,
    },
};

/// Each needs a thread of its own.
const MOST_ENTRIES: usize = 8;

pub fn draw(mut canvas: ResMut<Canvas>, mut lab: ResMut<Lab>) {
    let Lab { puzzle, entrants, selected, .. } = &mut *lab;
    let width = (0.27 * canvas.free.width()).clamp(286.0, 330.0);
    let panel = canvas.side_panel("methods", Side::Left, width);
    // The list alone would fill the usual half.
    let panel = if canvas.is_narrow { panel.exact_size(0.8 * canvas.free.height()) } else { panel };
    canvas.dock(panel.frame(theme::bar().inner_margin(12)), |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (index, Entrant { choice, is_entered }) in entrants.iter_mut().enumerate() {
            ui.horizontal(|ui| {
                let fits = choice.solver.supports(*puzzle);
                let mut unticked = false;
                ui.add_enabled(fits, egui::Checkbox::without_text(if fits { is_entered } else { &mut unticked }));
                ui.selectable_value(selected, index, choice.solver.name());
                let note = if fits { choice.changes() } else { format!("not for the {puzzle}") };
                ui.add(egui::Label::new(egui::RichText::new(note).small().weak()).truncate());
            });
        }
        ui.spacing_mut().item_spacing.y = 7.0;
        ui.separator();
        let has_room = entrants.len() < MOST_ENTRIES;
        let choice = &mut entrants[*selected].choice;
        let mut copy = None;
        egui::ScrollArea::vertical().id_salt(*selected).auto_shrink(false).show(ui, |ui| {
            let method = method_of(choice);
            ui.colored_label(theme::GOLD, watch_for(choice));
            ui.label(method.explanation());
            ui.label(egui::RichText::new(format!("{}.", method.credit())).small().weak());
            ui.collapsing("Settings", |ui| solver_settings::edit(ui, choice, *puzzle));
            let again = ui.add_enabled(has_room, Button::new("Add a copy to the race"));
            if again.on_hover_text("To race it against itself with other settings").clicked() {
                copy = Some(choice.clone());
            }
        });
        if let Some(choice) = copy {
            *selected = entrants.len();
            entrants.push(Entrant { choice, is_entered: true });
        }
    });
}
