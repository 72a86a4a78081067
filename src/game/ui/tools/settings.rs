//! The Settings tab.

use bevy::prelude::*;
use bevy_egui::egui::{self, Slider};

use super::{Tab, Tools, add_tab};
use crate::{
    game::{
        assets::Palettes,
        command::Command,
        current::Current,
        settings::{Paint, Rgb, Settings},
        ui::{
            canvas::Canvas,
            controls::{Controls, cell_buttons},
        },
        view::View,
    },
    puzzle::{Cell, Puzzle},
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Settings, draw);
}

fn draw(
    (mut canvas, mut tools): (ResMut<Canvas>, ResMut<Tools>),
    (current, palettes, paint): (Res<Current>, Res<Palettes>, Res<Paint>),
    mut settings: ResMut<Settings>,
    mut view: ResMut<View>,
    mut controls: Controls,
) {
    let (mut edited, puzzle) = (settings.clone(), current.puzzle());
    tools.show(&mut canvas, |ui| {
        ui.spacing_mut().slider_width = 96.0;
        if puzzle.is_4d() {
            slider(
                ui,
                "4D eye distance",
                "A nearer eye shrinks the centre cell and spreads the others.",
                Slider::new(&mut edited.eye_distance, Settings::EYE_DISTANCE),
            );
            slider(
                ui,
                "Cell spacing",
                "The cells really touch. Gaps let you see between them.",
                Slider::new(&mut edited.cell_spacing, Settings::CELL_SPACING),
            );
        }
        slider(
            ui,
            "Sticker size",
            "Smaller stickers let you see those behind.",
            Slider::new(&mut edited.sticker_size, Settings::STICKER_SIZE),
        );
        ui.checkbox(&mut edited.cell_letters, "Show the letters of the notation");
        if puzzle.is_4d() {
            ui.label("Cell at the centre");
            if let Some(cell) = cell_buttons(ui, &Cell::ALL, |cell| Some(view.is_centred(cell))) {
                view.centre(cell);
            }
        }
        controls.button(ui, "Reset the view", Command::ResetView);
        ui.separator();
        colours(ui, &mut edited, puzzle, &palettes, &paint);
        ui.separator();
        ui.horizontal(|ui| {
            ui.label("Interface size");
            egui::ComboBox::from_id_salt("scale")
                .selected_text(format!("{:.0}%", 100.0 * edited.ui_scale))
                .show_ui(ui, |ui| {
                    for scale in [0.75, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0] {
                        ui.selectable_value(&mut edited.ui_scale, scale, format!("{:.0}%", 100.0 * scale));
                    }
                })
                .response
                .on_hover_text("It grows only as far as the window has room.");
        });
        ui.checkbox(&mut edited.reduced_motion, "Reduced motion")
            .on_hover_text("Twists and view changes happen at once, and there is no confetti.");
        controls.button(ui, "Change keys and mouse buttons", Command::Help);
    });
    settings.set_if_neq(edited);
}

pub fn slider(ui: &mut egui::Ui, name: &str, tip: &str, slider: Slider) {
    ui.horizontal(|ui| {
        let label = ui.label(name).on_hover_text(tip);
        ui.add_space(108.0 - label.rect.width());
        ui.add(slider.max_decimals(2)).on_hover_text(tip);
    });
}

fn colours(ui: &mut egui::Ui, settings: &mut Settings, puzzle: Puzzle, palettes: &Palettes, paint: &Paint) {
    ui.horizontal_wrapped(|ui| {
        for palette in palettes.iter() {
            let is_chosen = settings.palette == palette.name && settings.custom_colours.is_empty();
            if ui.add(egui::Button::new(&palette.name).selected(is_chosen)).clicked() {
                (settings.palette, settings.symbols) = (palette.name.clone(), palette.symbols);
                settings.custom_colours.clear();
            }
        }
    });
    ui.horizontal(|ui| {
        (ui.spacing_mut().interact_size.x, ui.spacing_mut().item_spacing.x) = (30.0, 4.0);
        for &cell in &Cell::ALL[..puzzle.cells().len()] {
            let mut colour = paint.colour(cell);
            if ui.color_edit_button_srgb(&mut colour).on_hover_text(format!("Change the colour of {cell}")).changed() {
                settings.custom_colours.insert(cell.letter(), Rgb(colour));
            }
        }
    });
    ui.checkbox(&mut settings.symbols, "Symbols on the stickers");
}
