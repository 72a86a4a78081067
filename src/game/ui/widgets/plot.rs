//! The frame that every plot has.

use bevy_egui::egui::Sense;
use egui_plot::{GridInput, GridMark, Plot};

/// A plot that cannot be panned or zoomed. It senses only clicks, so that a drag scrolls its panel.
pub fn plot<'a>(id: impl std::hash::Hash, x_axis: &str) -> Plot<'a> {
    let still = Plot::new(id).allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false);
    still
        .allow_axis_zoom_drag(false)
        .sense(Sense::CLICK)
        .x_grid_spacer(round_marks)
        .y_grid_spacer(round_marks)
        .show_grid(false)
        .include_y(0.0)
        .y_axis_min_width(30.0)
        .x_axis_label(x_axis.to_owned())
}

/// A few marks at round whole numbers, all of which get a label.
fn round_marks(GridInput { bounds: (least, most), .. }: GridInput) -> Vec<GridMark> {
    let mut steps = (0..18).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    let Some(step) = steps.find(|step| (most - least) / step <= 5.0) else { return Vec::new() };
    let multiples = (least / step).ceil() as i64..=(most / step).floor() as i64;
    multiples.map(|multiple| GridMark { value: multiple as f64 * step, step_size: most - least }).collect()
}
