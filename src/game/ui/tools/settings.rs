//! The Settings tab.

use bevy::prelude::*;
use bevy_egui::egui::{self, Slider};

use super::{
    panel::{Tab, Tools, add_tab},
    view_presets,
};
use crate::{
    game::{
        play::{
            command::Command,
            current::Current,
            key_action::KeySet,
            settings::{Rgb, Settings},
        },
        scene::{
            paint::{Paint, Palettes},
            view::View,
            view_presets::KeepView,
        },
        ui::dialogs::help::{Help, Page},
        ui::widgets::{
            canvas::Canvas,
            controls::{Controls, cell_buttons, choice_buttons, labelled_slider},
        },
    },
    puzzle::{Cell, Puzzle},
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Settings, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    current: Res<Current>,
    palettes: Res<Palettes>,
    paint: Res<Paint>,
    mut settings: ResMut<Settings>,
    mut view: ResMut<View>,
    mut controls: Controls,
    mut help: ResMut<Help>,
    mut keeps: MessageWriter<KeepView>,
) {
    let mut edited = settings.clone();
    let puzzle = current.puzzle();
    let is_projected = !puzzle.is_solid();
    let is_narrow = canvas.is_narrow;
    tools.show(&mut canvas, |ui| {
        ui.spacing_mut().slider_width = 96.0;
        if is_projected {
            labelled_slider(
                ui,
                "4D eye distance",
                "A nearer eye shrinks the centre cell and spreads the others.",
                Slider::new(&mut edited.eye_distance, Settings::EYE_DISTANCE),
            );
            labelled_slider(
                ui,
                "Cell spacing",
                "The cells really touch. Gaps let you see between them.",
                Slider::new(&mut edited.cell_spacing, Settings::CELL_SPACING),
            );
        }
        labelled_slider(
            ui,
            "Sticker size",
            "Smaller stickers let you see those behind.",
            Slider::new(&mut edited.sticker_size, Settings::STICKER_SIZE),
        );
        ui.checkbox(&mut edited.cell_letters, "Show the letters of the notation");
        if is_projected {
            ui.label("Cell at the centre");
            if let Some(cell) = cell_buttons(ui, &Cell::ALL, |cell| Some(view.is_centred(cell))) {
                view.centre(cell);
            }
        }
        controls.button(ui, "Reset the view", Command::ResetView);
        ui.collapsing("View presets", |ui| {
            if view_presets::show(ui, &mut edited.views, &mut controls) {
                keeps.write(KeepView);
            }
        });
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
            .on_hover_text("Twists and view changes happen at once, figures hold still, and there is no confetti.");
        ui.checkbox(&mut edited.muted, "Mute the sounds");
        ui.collapsing("Keys for speed", |ui| speed_keys(ui, &mut edited, puzzle, is_narrow));
        if ui.button("Change keys and mouse buttons").clicked() {
            help.open(Page::Controls);
        }
    });
    settings.set_if_neq(edited);
}

fn speed_keys(ui: &mut egui::Ui, settings: &mut Settings, puzzle: Puzzle, is_narrow: bool) {
    let sets = KeySet::all(puzzle).iter().map(|&set| (set, set.title()));
    if let Some(set) = choice_buttons(ui, Some(&settings.key_set.on(puzzle)), sets) {
        settings.key_set = set;
    }
    ui.weak(settings.key_set.description(puzzle));
    let label = if is_narrow { "Show the keyboard when this panel closes" } else { "Show the keyboard" };
    ui.checkbox(&mut settings.shows_keyboard, label);
    ui.spacing_mut().slider_width = 80.0;
    labelled_slider(
        ui,
        "Twist time",
        "In seconds. Twists that are waiting always go faster.",
        Slider::new(&mut settings.twist_seconds, Settings::TWIST_SECONDS),
    );
}

fn colours(ui: &mut egui::Ui, settings: &mut Settings, puzzle: Puzzle, palettes: &Palettes, paint: &Paint) {
    ui.horizontal_wrapped(|ui| {
        for palette in palettes.iter() {
            let is_chosen = settings.palette == palette.name && settings.custom_colours.is_empty();
            if ui.add(egui::Button::new(&palette.name).selected(is_chosen)).clicked() {
                settings.palette = palette.name.clone();
                settings.symbols = palette.symbols;
                settings.custom_colours.clear();
            }
        }
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().interact_size.x = 30.0;
        ui.spacing_mut().item_spacing.x = 4.0;
        for &cell in &Cell::ALL[..puzzle.cells().len()] {
            let mut colour = paint.colour(cell);
            if ui.color_edit_button_srgb(&mut colour).on_hover_text(format!("Change the colour of {cell}")).changed() {
                settings.custom_colours.insert(cell.letter(), Rgb(colour));
            }
        }
    });
    ui.checkbox(&mut settings.symbols, "Symbols on the stickers");
}
