//! The settings panel.

use bevy::prelude::*;
use bevy_egui::egui;

use super::{Layer, canvas::Canvas, controls::Controls, draw_in_play, theme};
use crate::{
    game::{command::Command, current::Current, settings::Settings, view::View},
    puzzle::Cell,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ViewPanel>();
    draw_in_play(app, Layer::Panels, draw.run_if(|panel: Res<ViewPanel>| panel.is_open));
}

#[derive(Resource, Default)]
pub struct ViewPanel {
    pub is_open: bool,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    mut settings: ResMut<Settings>,
    mut view: ResMut<View>,
    mut controls: Controls,
) {
    let mut edited = settings.clone();
    canvas.dock(egui::Panel::right("settings").exact_size(270.0).frame(theme::bar().inner_margin(14)), |ui| {
        egui::ScrollArea::vertical().show(ui, |ui| {
            ui.spacing_mut().slider_width = 170.0;
            let slider = |ui: &mut egui::Ui, name: &str, tip: &str, slider: egui::Slider| {
                ui.label(name).on_hover_text(tip);
                ui.add(slider.max_decimals(2)).on_hover_text(tip);
            };
            ui.heading("View");
            if current.puzzle().is_4d() {
                slider(
                    ui,
                    "4D eye distance",
                    "A nearer eye shrinks the centre cell and spreads the others.",
                    egui::Slider::new(&mut edited.eye_distance, Settings::EYE_DISTANCE),
                );
                slider(
                    ui,
                    "Cell spacing",
                    "The cells really touch. Gaps let you see between them.",
                    egui::Slider::new(&mut edited.cell_spacing, Settings::CELL_SPACING),
                );
            }
            slider(
                ui,
                "Sticker size",
                "Smaller stickers let you see those behind.",
                egui::Slider::new(&mut edited.sticker_size, Settings::STICKER_SIZE),
            );
            ui.checkbox(&mut edited.cell_letters, "Show the letters of the notation");
            if current.puzzle().is_4d() {
                ui.label("Cell at the centre");
                ui.horizontal(|ui| {
                    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 4.0);
                    for cell in Cell::ALL {
                        if ui
                            .add_sized(
                                [27.0, 27.0],
                                egui::Button::new(cell.to_string()).selected(view.is_centred(cell)),
                            )
                            .clicked()
                        {
                            view.centre(cell);
                        }
                    }
                });
            }
            controls.button(ui, "Reset the view", Command::ResetView);
            ui.separator();
            ui.heading("Solver");
            let seconds =
                egui::Slider::new(&mut edited.solve_seconds, Settings::SOLVE_SECONDS).logarithmic(true).suffix(" s");
            slider(ui, "Thinking time", "More time gives shorter solutions.", seconds);
        });
    });
    settings.set_if_neq(edited);
}
